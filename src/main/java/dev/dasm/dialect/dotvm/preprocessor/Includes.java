package dev.dasm.dialect.dotvm.preprocessor;

import dev.dasm.frontend.BuildContext;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds and reads the files of a program, and knows which have been included. */
final class Includes {
  private final BuildContext context;
  private final Map<Path, SourceFile> byRealPath = new HashMap<>();
  private final Set<SourceFile> included = new LinkedHashSet<>();

  Includes(BuildContext context) {
    this.context = context;
  }

  /** Notes a file as included. False if it was already, under whatever name. */
  boolean markIncluded(SourceFile file) {
    return included.add(file);
  }

  /** A file from the command line, or the same file if it has been read before. */
  SourceFile named(SourceFile file) {
    try {
      Path real = context.loader().identify(FileNames.path(file.name()));
      return Objects.requireNonNullElse(byRealPath.putIfAbsent(real, file), file);
    } catch (IOException | InvalidPathException notOnDisk) {
      return file;
    }
  }

  List<SourceFile> files() {
    return new ArrayList<>(included);
  }

  /** The file that the directive at {@code span} names: beside its own, or in a {@code -I}. */
  SourceFile find(String name, Span span) {
    String reason = "there is no such file beside this one, or in a `-I` folder";
    try {
      Path path = FileNames.path(name.replace('\\', '/'));
      List<Path> candidates = new ArrayList<>();
      candidates.add(FileNames.path(span.file().name()).resolveSibling(path));
      for (Path folder : context.includeFolders()) {
        candidates.add(folder.resolve(path));
      }
      for (Path candidate : candidates) {
        SourceFile file = load(candidate);
        if (file != null) {
          return file;
        }
      }
    } catch (IOException e) {
      reason = FileErrors.describe(e);
    } catch (InvalidPathException e) {
      reason = "this system cannot name such a file";
    } catch (Mistake notText) {
      reason = notText.diagnostic().message();
    }
    // What the file would have defined is missing, so going on would only add errors.
    throw context
        .diagnostics()
        .abandon(
            Diagnostic.error(span, "cannot include `" + name + "`: " + reason)
                .withHelp("a path starts at the folder of this file; `-I DIR` adds another"));
  }

  private @Nullable SourceFile load(Path path) throws IOException {
    try {
      Path real = context.loader().identify(path);
      if (!byRealPath.containsKey(real)) {
        byRealPath.put(real, context.loader().load(path));
      }
      return byRealPath.get(real);
    } catch (NoSuchFileException e) {
      return null;
    }
  }
}
