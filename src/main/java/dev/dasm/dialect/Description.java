package dev.dasm.dialect;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The plain facts about a dialect, which it gives to the constructor of {@link Dialect}. */
public final class Description {
  final String name;
  final String title;
  final String lineComment;
  final List<String> extensions;
  String signature = "(?!)";
  List<String> quirks = List.of();
  List<DialectFlag> flags = List.of();
  @Nullable String entryLine;
  boolean linksFiles;
  int defaultMemoryBytes = 64 << 20;

  public Description(String name, String title, String lineComment, String... extensions) {
    this.name = name;
    this.title = title;
    this.lineComment = lineComment;
    this.extensions = List.of(extensions);
  }

  public Description signature(String regex) {
    signature = regex;
    return this;
  }

  public Description quirks(String... names) {
    quirks = List.of(names);
    return this;
  }

  public Description flags(DialectFlag... own) {
    flags = List.of(own);
    return this;
  }

  /** A program may have several files, and starts at this line of one of them. */
  public Description linksFilesFrom(String line) {
    linksFiles = true;
    entryLine = line;
    return this;
  }

  public Description defaultMemoryBytes(int bytes) {
    defaultMemoryBytes = bytes;
    return this;
  }
}
