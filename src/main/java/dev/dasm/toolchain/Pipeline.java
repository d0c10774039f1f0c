package dev.dasm.toolchain;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.ExecutionEngine;
import dev.dasm.engine.Instrument;
import dev.dasm.flow.FlowAnalysis;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.frontend.BuildContext;
import dev.dasm.image.Image;
import dev.dasm.ir.Assembly;
import dev.dasm.machine.Host;
import dev.dasm.machine.Launch;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The way from source text to an exit status: parse, lower, assemble, load, run. {@link Builder}
 * adds the reading of files and images, and {@link Execution} the host and the reports.
 */
public final class Pipeline {
  private Pipeline() {}

  /** Parses each line, and lowers it to the IR. Null if the front end gave up. */
  static @Nullable Assembly lower(Dialect dialect, List<SourceFile> files, BuildContext context) {
    try {
      return dialect.lower(files, context);
    } catch (Diagnostics.Abandoned e) {
      return null;
    }
  }

  /** Resolves names, and encodes the instructions. Null if this or the lowering found an error. */
  static @Nullable Code assemble(
      Dialect dialect, @Nullable Assembly assembly, BuildContext context) {
    Image image = assembly == null ? null : dialect.assemble(assembly, context);
    return image == null ? null : new Code(image, dialect.instructions());
  }

  /** Warns of likely mistakes. A program must still run if there is no memory for this. */
  static void analyse(Dialect dialect, Assembly assembly, Code code, Diagnostics diagnostics) {
    try {
      FlowAnalysis.run(dialect.warnings(new LinkedProgram(assembly, code), diagnostics));
    } catch (OutOfMemoryError e) {
      diagnostics.report(
          Diagnostic.warning(
                  assembly.files().get(0).top(),
                  "Java's heap is too small to search this program for mistakes")
              .withHelp(Heap.ADVICE));
    }
  }

  /**
   * Makes a machine with a program loaded.
   *
   * @throws Stop if it does not fit its memory
   * @throws SettingException if it is given too many arguments
   */
  public static ImageCore load(Executable program, RunSettings settings, Host host) {
    Dialect dialect = program.dialect();
    if (settings.arguments().size() > dialect.maxArguments()) {
      throw new SettingException(
          "a %s program takes at most %s arguments"
              .formatted(dialect.title(), dialect.maxArguments()));
    }
    List<String> words = new ArrayList<>(settings.arguments());
    words.add(0, program.path());
    int memory = settings.memoryBytes().orElse(dialect.defaultMemoryBytes());
    return dialect.load(program.code(), new Launch(host, memory, words));
  }

  /**
   * Runs a machine, and returns the program's exit status. That is empty at the step limit.
   *
   * @throws Stop at a fault or any other limit
   */
  static OptionalInt run(ImageCore core, RunSettings settings, Host host, Instrument instrument) {
    return new ExecutionEngine(core, host, settings.mode(), instrument)
        .run(settings.limits().steps());
  }
}
