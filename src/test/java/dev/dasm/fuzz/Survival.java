package dev.dasm.fuzz;

import dev.dasm.BuildOptions;
import dev.dasm.RunOptions;
import dev.dasm.dialect.Notation;
import dev.dasm.dialect.dotvm.preprocessor.Preprocessor;
import dev.dasm.frontend.BuildContext;
import dev.dasm.image.ImageFormat;
import dev.dasm.machine.Limits;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.DiagnosticRenderer;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.testing.NoFiles;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Builder;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.Execution;
import dev.dasm.toolchain.RunSettings;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.CRC32;

/**
 * What must hold for any input at all: it builds or gets a diagnostic, each diagnostic can be
 * shown, and whatever builds can be saved, loaded and run. Anything else is thrown.
 */
final class Survival {
  /** A fuzzer soon finds a macro bomb, and the full limit takes seconds to reach. */
  private static final SourceLoader NO_FILES = new NoFiles(1 << 16);

  private Survival() {}

  /** Builds bytes as source in a dialect, and runs the result. */
  static void source(String dialect, byte[] content) {
    BuildSettings settings = BuildOptions.builder().dialect(dialect).build().settings();
    if (ImageFormat.isImage(content)) {
      return;
    }
    Builder builder = new Builder(settings, NO_FILES, CrossReferences.IGNORED);
    Executable program = explained(builder.checking().open("input", content));
    if (program != null) {
      Build reloaded = builder.open("input.dimg", ImageFormat.write(program.image()));
      require(reloaded.executable() != null, "the image is refused: " + reloaded.diagnostics());
      run(reloaded.executable());
    }
  }

  /** Expands bytes as Dot-VM, without assembling the result. */
  static void preprocess(byte[] content) {
    BuildContext context =
        BuildOptions.builder().build().settings().context(NO_FILES, CrossReferences.IGNORED);
    SourceFile file = new SourceFile("input", new String(content, StandardCharsets.UTF_8));
    try {
      new Preprocessor(context, line -> line.span(0, line.text().length()).text())
          .run(List.of(file));
    } catch (Diagnostics.Abandoned e) {
      require(context.diagnostics().hasErrors(), "a build is abandoned without an error");
    }
    context.diagnostics().sorted().forEach(Survival::show);
  }

  /** Loads bytes as an image, with the checksum made right so that they get past it. */
  static void image(byte[] content) {
    byte[] sealed = content.clone();
    int end = sealed.length - Integer.BYTES;
    if (end < 0 || !ImageFormat.isImage(sealed)) {
      return;
    }
    CRC32 checksum = new CRC32();
    checksum.update(sealed, 0, end);
    ByteBuffer.wrap(sealed).order(ByteOrder.LITTLE_ENDIAN).putInt(end, (int) checksum.getValue());
    Executable program =
        explained(
            new Builder(BuildOptions.builder().build().settings()).open("input.dimg", sealed));
    if (program != null) {
      Notation notation = program.dialect().notation(program.code());
      for (int index = 0; index < program.code().size(); index++) {
        notation.instruction(index);
      }
      run(program);
    }
  }

  private static Executable explained(Build build) {
    boolean hasError = build.diagnostics().stream().anyMatch(Diagnostic::isError);
    require(hasError == (build.executable() == null), "a build fails exactly if it has an error");
    build.diagnostics().forEach(Survival::show);
    return build.executable();
  }

  private static void run(Executable program) {
    RunSettings settings =
        RunOptions.builder()
            .engine(RunOptions.Engine.INTERPRETER)
            .maxSteps(300)
            .maxOutput(1 << 16)
            .memory(Limits.MIN_MEMORY_BYTES)
            .noFiles()
            .virtualSleep()
            .build()
            .settings();
    OutputStream sink = OutputStream.nullOutputStream();
    InputStream input = new ByteArrayInputStream("12\n".getBytes(StandardCharsets.UTF_8));
    Ending ending =
        Execution.run(program, settings, new SystemHost.Streams(input, sink, sink, false));
    if (ending.stop() != null) {
      show(ending.diagnostic());
    }
  }

  private static void show(Diagnostic diagnostic) {
    String text = DiagnosticRenderer.render(diagnostic);
    boolean safe = text.chars().noneMatch(c -> Character.isISOControl(c) && c != '\n' && c != '\t');
    require(safe, "a message holds a control character");
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError(what);
    }
  }
}
