package dev.dasm.toolchain;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Dialect;
import dev.dasm.frontend.BuildContext;
import dev.dasm.image.DamagedImageException;
import dev.dasm.image.Image;
import dev.dasm.image.ImageFormat;
import dev.dasm.ir.Assembly;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Encoding;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.source.Span;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes an executable of source files or of an image. */
public final class Builder {
  /** Well over what the largest program within the build limits makes. */
  private static final int MAX_IMAGE_BYTES = 1 << 30;

  private final BuildSettings settings;
  private final SourceLoader loader;
  private final CrossReferences references;
  private final Purpose purpose;

  private enum Purpose {
    PLAIN,
    WARNINGS,
    WARNINGS_AND_ASSEMBLY
  }

  /** A builder that reads from the disk. */
  public Builder(BuildSettings settings) {
    this(settings, SourceLoader.disk(settings.directory()), CrossReferences.IGNORED);
  }

  public Builder(BuildSettings settings, SourceLoader loader, CrossReferences references) {
    this(settings, loader, references, Purpose.PLAIN);
  }

  private Builder(
      BuildSettings settings, SourceLoader loader, CrossReferences references, Purpose purpose) {
    this.settings = settings;
    this.loader = loader;
    this.references = references;
    this.purpose = purpose;
  }

  /** A builder that also warns of what is legal but almost surely wrong. */
  public Builder withWarnings() {
    return new Builder(settings, loader, references, Purpose.WARNINGS);
  }

  /** As {@link #withWarnings}, and each build keeps its assembly, for an editor. */
  public Builder checking() {
    return new Builder(settings, loader, references, Purpose.WARNINGS_AND_ASSEMBLY);
  }

  /**
   * Builds source files, or loads one image.
   *
   * @throws IOException if one cannot be read, with a message for the user
   * @throws SettingException if the settings do not go with the program
   */
  public Build open(List<Path> paths) throws IOException {
    Path first = paths.get(0);
    Path folder = settings.directory().resolve(first).toAbsolutePath().getParent();
    try {
      List<SourceFile> files = new ArrayList<>();
      for (Path path : paths) {
        try {
          if (!isImage(path)) {
            files.add(loader.load(path));
          } else if (paths.size() == 1) {
            return load(FileNames.name(first), readImage(path), folder);
          } else {
            throw new SettingException("`" + path + "` is an image, which cannot be linked");
          }
        } catch (IOException e) {
          throw FileErrors.unreadable(path, e);
        }
      }
      return build(files, folder);
    } catch (Mistake notText) {
      return Build.failed(notText.diagnostic());
    } catch (OutOfMemoryError e) {
      return heapExhausted(FileNames.name(first));
    }
  }

  /** Builds source, or loads an image, that is in no folder. */
  public Build open(String name, byte[] content) {
    try {
      return ImageFormat.isImage(content)
          ? load(name, content, null)
          : build(List.of(Encoding.decode(name, content)), null);
    } catch (Mistake notText) {
      return Build.failed(notText.diagnostic());
    } catch (OutOfMemoryError e) {
      return heapExhausted(name);
    }
  }

  /** Builds files that have been read. The program may read under {@code folder}. */
  public Build build(List<SourceFile> files, @Nullable Path folder) {
    String name = files.get(0).name();
    try {
      Dialect dialect = settings.dialect();
      dialect = dialect == null ? Recogniser.recognise(files.get(0)) : dialect;
      checkSettings(dialect, files.size());
      BuildContext context = settings.context(loader, references, new Diagnostics());
      Assembly assembly = Pipeline.lower(dialect, files, context);
      Code code = Pipeline.assemble(dialect, assembly, context);
      if (assembly != null && code != null && purpose != Purpose.PLAIN) {
        Pipeline.analyse(dialect, assembly, code, context.diagnostics());
      }
      Executable executable =
          assembly == null || code == null
              ? null
              : new Executable(dialect, code, name, folder, assembly.aliases());
      List<Diagnostic> diagnostics = context.diagnostics().sorted();
      if (executable == null && settings.dialect() == null) {
        diagnostics = withLikelyDialect(diagnostics, files.get(0), dialect);
      }
      return new Build(
          executable, diagnostics, purpose == Purpose.WARNINGS_AND_ASSEMBLY ? assembly : null);
    } catch (Mistake unrecognised) {
      return Build.failed(unrecognised.diagnostic());
    } catch (OutOfMemoryError e) {
      return heapExhausted(name);
    }
  }

  /** A file that is named for the wrong language has many errors, and one cause. */
  private static List<Diagnostic> withLikelyDialect(
      List<Diagnostic> errors, SourceFile file, Dialect assumed) {
    Dialect likely = Recogniser.betterThan(assumed, file);
    if (likely == null) {
      return errors;
    }

    String remark =
        "this file builds as %s: end its name with `%s`, or give `--dialect %s`"
            .formatted(likely.title(), likely.extensions().get(0), likely.name());
    Diagnostic first = errors.stream().filter(Diagnostic::isError).findFirst().orElseThrow();
    return List.of(first.withHelp(remark));
  }

  private void checkSettings(Dialect dialect, int fileCount) {
    if (fileCount > 1 && !dialect.linksFiles()) {
      throw new SettingException(
          "a " + dialect.title() + " program is one file; its arguments go after `--`");
    }
    for (String option : settings.options().keySet()) {
      if (!dialect.options().contains(option)) {
        throw new SettingException(dialect.title() + " has no option `" + option + "`");
      }
    }
  }

  private Build load(String name, byte[] bytes, @Nullable Path folder) {
    try {
      Image image = ImageFormat.read(bytes);
      Dialect dialect = Dialects.named(image.dialect());
      if (dialect == null) {
        throw new DamagedImageException("the image is in a dialect that needs a newer dasm");
      }
      Code code = new Code(image, dialect.instructions());
      dialect.verify(code);
      if ((settings.dialect() != null && !dialect.equals(settings.dialect()))
          || !image.options().entrySet().containsAll(settings.options().entrySet())) {
        throw new SettingException(
            "`" + name + "` was built with other options; give these to `dasm build`");
      }
      return new Build(new Executable(dialect, code, name, folder, Map.of()), List.of());
    } catch (DamagedImageException e) {
      return Build.failed(
          Diagnostic.error(Span.topOf(name), Objects.requireNonNull(e.getMessage()))
              .withHelp("build it again from its source"));
    }
  }

  /** Only a regular file is looked into, since a pipe can be read but once. */
  private boolean isImage(Path path) throws IOException {
    Path file = settings.directory().resolve(path);
    if (path.toString().endsWith(ImageFormat.EXTENSION) || !Files.isRegularFile(file)) {
      return path.toString().endsWith(ImageFormat.EXTENSION);
    }
    try (InputStream in = Files.newInputStream(file)) {
      return ImageFormat.isImage(in.readNBytes(ImageFormat.MAGIC_LENGTH));
    }
  }

  private byte[] readImage(Path path) throws IOException {
    try (InputStream in =
        SourceLoader.sequential(Files.newInputStream(settings.directory().resolve(path)))) {
      return in.readNBytes(MAX_IMAGE_BYTES);
    }
  }

  private static Build heapExhausted(String name) {
    return Build.failed(
        Diagnostic.outOfHeap(Span.topOf(name), "the program is too large for Java's heap")
            .withHelp(Heap.ADVICE));
  }
}
