package dev.dasm.source;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a file, from {@code start} up to {@code end}.
 *
 * @param origin the macro expansion or include that brought this text into the program
 */
public record Span(SourceFile file, int start, int end, @Nullable Origin origin) {
  /** The place of what was decoded from bytes rather than read from text. */
  public static final Span NONE = topOf("");

  /** One link in a chain of expansions: {@code description} happened at {@code site}. */
  public record Origin(String description, Span site) {}

  /** The place of what is wrong with a whole file, whose text is not to be had. */
  public static Span topOf(String name) {
    return new SourceFile(name, "").top();
  }

  public int line() {
    return file.lineOf(start);
  }

  public int column() {
    return file.columnOf(start);
  }

  public String text() {
    return file.text().substring(start, end);
  }

  public String fileAndLine() {
    return file.name() + ":" + line();
  }

  /** The form that terminals and editors turn into a link: {@code FILE:LINE:COLUMN}. */
  public String location() {
    return fileAndLine() + ":" + column();
  }

  /** Where its text is written, whatever expansion brought that into the program. */
  public Span written() {
    return origin == null ? this : file.span(start, end);
  }

  /** The expansions and includes that led to it, innermost first. */
  public List<Origin> origins() {
    List<Origin> origins = new ArrayList<>();
    for (Origin link = origin; link != null; link = link.site().origin()) {
      origins.add(link);
    }
    return origins;
  }

  /** Itself, and then the site of each of its {@link #origins}. */
  public List<Span> chain() {
    List<Span> chain = new ArrayList<>(List.of(this));
    origins().forEach(link -> chain.add(link.site()));
    return chain;
  }

  /** Whether another span is the same stretch of the same file, by whatever expansion. */
  public boolean isSameText(Span other) {
    return file.equals(other.file) && start == other.start && end == other.end;
  }
}
