package dev.dasm.options;

import dev.dasm.RunOptions;
import dev.dasm.toolchain.RunSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The options of every command that runs a program, and those of {@code run} itself. */
public final class RunFlags {
  public static final Flag ENGINE =
      Flag.valued("--engine", "NAME", "auto, interpreter or jit")
          .oneOf(List.of("auto", "interpreter", "jit"));
  public static final Flag MAX_STEPS = Flag.valued("--max-steps", "N", "stop after N steps");
  public static final Flag MAX_OUTPUT =
      Flag.valued("--max-output", "SIZE", "stop after that many bytes of output, such as 10K");
  public static final Flag TIMEOUT = Flag.valued("--timeout", "SECONDS", "stop after that long");
  public static final Flag MEMORY =
      Flag.valued("--memory", "SIZE", "the program's memory, from 16M to 1G (64M; DART: 16M)");
  public static final Flag ALLOW_DIR =
      Flag.valued("--allow-dir", "DIR", "let the program use the files under DIR too");
  public static final Flag NO_FILES = Flag.plain("--no-files", "let the program use no files");
  public static final Flag CLOCK =
      Flag.valued("--clock", "SECONDS", "fix the time that the program sees");

  /** What shapes the machine and its world, whichever command runs it. */
  public static final List<Flag> MACHINE =
      List.of(ENGINE, MAX_STEPS, MAX_OUTPUT, TIMEOUT, MEMORY, ALLOW_DIR, NO_FILES, CLOCK);

  public static final Flag NO_WARNINGS =
      Flag.plain("--no-warnings", "do not warn of likely mistakes before the program starts");

  public static final Flag DUMP_STATE =
      Flag.optionallyValued(
          "--dump-state", "FILE", "write the final state as JSON (to standard error)");
  public static final Flag TRACE = Flag.plain("--trace", "write a line for each step");
  public static final Flag STATS = Flag.plain("--stats", "write the steps, time and speed");
  public static final Flag DUMP_REGIONS =
      Flag.plain("--dump-regions", "write the optimised form of hot code");
  public static final Flag DEBUG = Flag.plain("-debug", "the same as --trace");
  public static final Flag LIST = Flag.plain("-parse-and-print", "DTVM: list instead of running");
  public static final Flag SHOW_DATA = Flag.plain("-show-data", "DTVM: list the strings too");
  public static final Flag NO_COLOUR = Flag.plain("-no-acc", "use no colour");
  public static final Flag NO_COLOUR_CODES = Flag.plain("-no-ansi-color-codes", "the same");

  /** What {@code run} says about a run, beside the program's output. */
  public static final List<Flag> REPORTS =
      List.of(
          NO_WARNINGS,
          DUMP_STATE,
          TRACE,
          STATS,
          DUMP_REGIONS,
          DEBUG,
          LIST,
          SHOW_DATA,
          NO_COLOUR,
          NO_COLOUR_CODES);

  public static final Flag CHECK_MEMORY =
      Flag.plain("--check-memory", "warn of overruns, use after free, leaks and unwritten stack");
  public static final Flag PROFILE =
      Flag.plain("--profile", "write the steps of each line and each routine");
  public static final Flag COVERAGE =
      Flag.valued("--coverage", "FILE", "write how often each line ran, as LCOV");

  /** The tools that watch a run. */
  public static final List<Flag> ANALYSES = List.of(CHECK_MEMORY, PROFILE, COVERAGE);

  private RunFlags() {}

  /** Sets what some words give, and leaves the other options as they are. */
  public static RunOptions.Builder read(Arguments arguments, RunOptions.Builder options) {
    options.arguments(arguments.programArguments());
    if (arguments.has(ENGINE)) {
      options.engine(
          switch (arguments.value(ENGINE)) {
            case "auto" -> RunOptions.Engine.AUTO;
            case "interpreter" -> RunOptions.Engine.INTERPRETER;
            case "jit" -> RunOptions.Engine.JIT;
            default -> throw arguments.invalid(ENGINE, ENGINE.help());
          });
    }
    if (arguments.has(MAX_STEPS)) {
      options.maxSteps(arguments.number(MAX_STEPS, Long.MAX_VALUE));
    }
    if (arguments.has(MAX_OUTPUT)) {
      options.maxOutput(arguments.size(MAX_OUTPUT));
    }
    if (arguments.has(TIMEOUT)) {
      options.timeout(duration(arguments));
    }
    if (arguments.has(MEMORY)) {
      options.memory(arguments.size(MEMORY));
    }
    for (String folder : arguments.values(ALLOW_DIR)) {
      options.allowFolder(Arguments.path(folder));
    }
    if (arguments.has(NO_FILES)) {
      options.noFiles();
    }
    if (arguments.has(CLOCK)) {
      options.clock(arguments.number(CLOCK, Long.MAX_VALUE));
    }
    return arguments.has(TRACE) || arguments.has(DEBUG) ? options.trace() : options;
  }

  /**
   * The settings that some words give on top of some defaults, for a run in a working directory.
   */
  public static RunSettings settings(
      Arguments arguments, RunOptions.Builder defaults, Path directory) {
    return read(arguments, defaults).workingDirectory(directory).build().settings();
  }

  private static Duration duration(Arguments arguments) {
    String seconds = arguments.value(TIMEOUT);
    if (!seconds.matches("[0-9]+\\.?[0-9]*|\\.[0-9]+")) {
      throw arguments.invalid(TIMEOUT, "a number of seconds");
    }
    return Duration.ofNanos((long) Math.ceil(Double.parseDouble(seconds) * 1e9));
  }
}
