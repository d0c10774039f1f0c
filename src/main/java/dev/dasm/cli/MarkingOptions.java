package dev.dasm.cli;

import dev.dasm.grade.SafeText;
import dev.dasm.options.Arguments;
import dev.dasm.options.Flag;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.SettingException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** The options that {@code test} and {@code grade} share: jobs, paths and reports. */
final class MarkingOptions {
  static final Flag JOBS = Flag.valued("--jobs", "N", "run at most N at once (one for each core)");
  static final Flag JUNIT = Flag.valued("--junit", "FILE", "write a report in JUnit XML");
  static final Flag JSON = Flag.valued("--json", "FILE", "write a report in JSON");
  static final List<Flag> FLAGS = List.of(JOBS, JUNIT, JSON);

  private MarkingOptions() {}

  /** More jobs than cores would be no faster, and would only bring the time limit nearer. */
  static int jobs(Arguments arguments) {
    int cores = Runtime.getRuntime().availableProcessors();
    long jobs = arguments.has(JOBS) ? arguments.number(JOBS, Long.MAX_VALUE) : cores;
    if (jobs == 0) {
      throw arguments.invalid(JOBS, "a whole number from 1");
    }
    return (int) Math.min(jobs, cores);
  }

  static List<Path> paths(Arguments arguments) {
    if (arguments.operands().isEmpty()) {
      throw new SettingException("no file or folder is given");
    }
    if (!arguments.programArguments().isEmpty()) {
      throw new SettingException("a program's arguments belong to its case, not after `--`");
    }
    return arguments.operands().stream().map(Arguments::path).toList();
  }

  /** Refuses a report named like a program, as when the FILE of {@code --json} is forgotten. */
  static void checkReports(Arguments arguments, List<Flag> flags) {
    for (Flag flag : flags) {
      if (arguments.has(flag) && Dialects.ofFile(arguments.value(flag)) != null) {
        throw arguments.invalid(flag, "the name of a report to write");
      }
    }
  }

  /** Writes a report, if its flag was given. */
  static void save(Flag flag, Supplier<String> report, Arguments arguments, Terminal terminal) {
    if (arguments.has(flag)) {
      terminal.save(arguments.value(flag), report.get().getBytes(StandardCharsets.UTF_8));
    }
  }

  static void warn(String message, Terminal terminal) {
    terminal.complain("dasm: warning: " + SafeText.line(message) + "\n");
  }

  static Failure noScratch(UncheckedIOException error) {
    return Failure.cannotWrite("a scratch folder", Objects.requireNonNull(error.getCause()));
  }
}
