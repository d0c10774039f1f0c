package dev.dasm.cli;

import dev.dasm.Dasm;
import dev.dasm.options.Arguments;
import dev.dasm.options.RunFlags;
import dev.dasm.source.FileNames;
import dev.dasm.source.Spelling;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.SettingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the command that some words name, runs it, and turns its failures into statuses. */
public final class Main {
  private Main() {}

  public static void main(String[] given) {
    List<String> words = asTyped(List.of(given));
    Terminal terminal = Terminal.system();
    // The other commands end at once on Ctrl-C, or have their own use for it.
    boolean runs = !words.isEmpty() && commandOf(words).equals("run");
    Interruption interruption = runs ? Interruption.watch() : null;
    int status;
    try {
      status = run(words, terminal);
    } catch (RuntimeException | StackOverflowError bug) {
      StackTraceElement[] trace = bug.getStackTrace();
      String place =
          trace.length == 0 ? "" : " at " + trace[0].getFileName() + ":" + trace[0].getLineNumber();
      String message = "dasm itself failed" + place + "; please report this, with the program";
      status = report(new Failure(ExitStatus.FAULT, message), terminal);
    } finally {
      if (interruption != null) {
        interruption.release();
      }
    }
    System.exit(status);
  }

  /** The words as UTF-8, if the locale garbled them and Linux still has their bytes. */
  private static List<String> asTyped(List<String> words) {
    if (!FileNames.isGarbled(String.join("", words))) {
      return words;
    }
    try {
      List<String> all = List.of(Files.readString(Path.of("/proc/self/cmdline")).split("\0", -1));
      int end = all.size() - 1;
      return end < words.size() ? words : all.subList(end - words.size(), end);
    } catch (IOException notLinuxOrNotUtf8) {
      return words;
    }
  }

  private static String commandOf(List<String> words) {
    return Commands.NAMES.contains(words.get(0)) ? words.get(0) : "run";
  }

  /** Runs a command line, and returns its exit status. */
  public static int run(List<String> words, Terminal terminal) {
    if (words.isEmpty()) {
      terminal.complain(Help.overview());
      return ExitStatus.USAGE;
    }
    return run(null, words, terminal);
  }

  /** As {@link #run(List, Terminal)}, with a prepared command in place of a new one. */
  static int run(@Nullable Command prepared, List<String> words, Terminal terminal) {
    boolean named = Commands.NAMES.contains(words.get(0));
    String name = commandOf(words);
    try {
      if (!named && answersItself(words, terminal)) {
        return ExitStatus.OK;
      }
      Command command = prepared == null ? Commands.named(name) : prepared;
      return parseAndRun(command, name, named ? words.subList(1, words.size()) : words, terminal);
    } catch (SettingException e) {
      String help = named ? "dasm " + name + " --help" : "dasm --help";
      terminal.report(new Failure(ExitStatus.USAGE, String.valueOf(e.getMessage())));
      terminal.complain("  help: see `" + help + "`\n");
      return ExitStatus.USAGE;
    } catch (Failure failure) {
      return report(failure, terminal);
    } catch (OutOfMemoryError e) {
      boolean builds = name.equals("build") || name.equals("check");
      return report(
          Failure.heapExhausted(builds ? ExitStatus.BUILD_FAILED : ExitStatus.FAULT), terminal);
    }
  }

  private static int report(Failure failure, Terminal terminal) {
    terminal.report(failure);
    return failure.status();
  }

  private static int parseAndRun(
      Command command, String name, List<String> words, Terminal terminal) {
    List<String> own = words.contains("--") ? words.subList(0, words.indexOf("--")) : words;
    if (own.contains("--help") || own.contains("-h")) {
      terminal.print(Help.of(name, command));
      return ExitStatus.OK;
    }
    Arguments arguments = Arguments.parse(words, command.flags());
    boolean plain = arguments.has(RunFlags.NO_COLOUR) || arguments.has(RunFlags.NO_COLOUR_CODES);
    return command.run(arguments, plain ? terminal.withoutColour() : terminal);
  }

  /** Handles a first word that is neither a command nor the start of a run. */
  private static boolean answersItself(List<String> words, Terminal terminal) {
    String first = words.get(0);
    switch (first) {
      case "--version" -> terminal.print("dasm " + Dasm.version() + "\n");
      case "--help", "-h", "help" -> {
        String topic = words.size() > 1 ? words.get(1) : "";
        terminal.print(
            Commands.NAMES.contains(topic)
                ? Help.of(topic, Commands.named(topic))
                : Help.overview());
      }
      default -> {
        boolean mayBeFile = first.startsWith("-") || first.contains(".") || first.contains("/");
        if (mayBeFile || Files.exists(terminal.directory().resolve(Arguments.path(first)))) {
          return false;
        }
        String nearest = Spelling.nearest(first, Commands.NAMES);
        throw new SettingException(
            "`%s` is no command and no file%s"
                .formatted(first, nearest == null ? "" : "; did you mean `" + nearest + "`?"));
      }
    }
    return true;
  }
}
