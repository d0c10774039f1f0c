package dev.dasm.cli;

import dev.dasm.debug.explain.Explainer;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.options.Arguments;
import dev.dasm.source.AtomicFiles;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.DiagnosticRenderer;
import dev.dasm.source.FileNames;
import dev.dasm.source.SourceLoader;
import dev.dasm.source.TerminalText;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.ExitStatus;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The standard streams and the working directory of one command.
 *
 * @param interactive whether standard output is a terminal
 * @param colour whether messages on standard error are coloured
 */
public record Terminal(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Path directory,
    boolean interactive,
    boolean colour,
    OpenLine line) {

  /** One whose output and errors go to the same place if {@code interactive}, and else apart. */
  public Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Path directory,
      boolean interactive,
      boolean colour) {
    this(in, out, err, directory, interactive, colour, new OpenLine(interactive));
  }

  /** One whose streams are pipes or files. */
  public static Terminal piped(InputStream in, OutputStream out, OutputStream err, Path directory) {
    return new Terminal(in, out, err, directory, false, false);
  }

  /** The process's own. Its streams are unbuffered, and unlike Java's they report errors. */
  static Terminal system() {
    return new Terminal(
        standardInput(),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        workingDirectory(),
        isTerminal(1),
        isTerminal(2) && allowsColour(System.getenv()),
        new OpenLine(isSameFile("/dev/stdout", "/dev/stderr") || (isTerminal(1) && isTerminal(2))));
  }

  /**
   * If standard input is closed, as by {@code <&-}, descriptor 0 goes to the first file that the
   * JVM keeps open, which is its class library.
   */
  private static InputStream standardInput() {
    return isSameFile("/dev/stdin", System.getProperty("java.home") + "/lib/modules")
        ? InputStream.nullInputStream()
        : SourceLoader.sequential(new FileInputStream(FileDescriptor.in));
  }

  private static boolean isSameFile(String first, String second) {
    try {
      return Files.isSameFile(Path.of(first), Path.of(second));
    } catch (IOException | InvalidPathException noSuchFile) {
      return false;
    }
  }

  /** Follows no-color.org, where an empty value counts as none. */
  static boolean allowsColour(Map<String, String> environment) {
    return environment.getOrDefault("NO_COLOR", "").isEmpty()
        && !"dumb".equals(environment.get("TERM"));
  }

  /** The standard streams of a program that it runs. */
  SystemHost.Streams streams() {
    return new SystemHost.Streams(
        in, line.output(out), line.errors(err), line.messages(err), interactive);
  }

  Terminal withoutColour() {
    return new Terminal(in, out, err, directory, interactive, false, line);
  }

  /** Writes to standard output. */
  void print(String text) {
    try {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw Failure.cannotWrite("the output", e);
    }
  }

  /** Writes to standard error. */
  void complain(String text) {
    new PrintStream(line.messages(err), true, StandardCharsets.UTF_8).print(text);
  }

  /** Says why a command failed, unless that has been said. */
  void report(Failure failure) {
    if (!"".equals(failure.getMessage())) {
      complain("dasm: error: " + TerminalText.escape(String.valueOf(failure.getMessage())) + "\n");
    }
  }

  void report(Diagnostic diagnostic) {
    complain(DiagnosticRenderer.render(diagnostic, colour));
  }

  /** Writes all that a build has to say, and returns the exit status that it calls for. */
  int report(List<Diagnostic> diagnostics) {
    int errors = 0;
    for (Diagnostic diagnostic : diagnostics) {
      report(diagnostic);
      errors += diagnostic.isError() ? 1 : 0;
    }
    if (errors >= BuildLimits.MAX_ERRORS) {
      complain("dasm: stopped after " + errors + " errors; there may be more\n");
    }
    return errors == 0 ? ExitStatus.OK : ExitStatus.BUILD_FAILED;
  }

  /** Says what went wrong in a run, unless it only lost the reader of its output. */
  void report(Ending ending) {
    report(ending, true, List.of());
  }

  /**
   * As {@link #report(Ending)}, with or without the warnings that a replay finds. One is left out
   * if its line has been warned of.
   */
  void report(Ending ending, boolean withWarnings, List<Diagnostic> shown) {
    if (ending.stop() != null && ending.status() == ExitStatus.PIPE_CLOSED) {
      return;
    }
    // An ordinary run must not even load the explainer.
    if (ending.stop() != null || (withWarnings && ending.isWorthReplaying())) {
      Explainer.explainAfter(shown, ending, withWarnings).forEach(this::report);
    }
  }

  /** Replaces a file that the user named. */
  void save(String file, byte[] content) {
    try {
      AtomicFiles.write(directory.resolve(Arguments.path(file)), content);
    } catch (IOException e) {
      throw Failure.cannotWrite("`" + file + "`", e);
    }
  }

  /** Java resolves paths against the directory's name, which the locale may have garbled. */
  private static Path workingDirectory() {
    try {
      boolean garbled = FileNames.isGarbled(System.getProperty("user.dir"));
      return garbled ? Files.readSymbolicLink(Path.of("/proc/self/cwd")) : Path.of("");
    } catch (IOException notLinux) {
      return Path.of("");
    }
  }

  /** Java only tells if input and output both are terminals. Linux tells for each. */
  @SuppressWarnings("SystemConsoleNull") // Only Java 22 to 24 have a console without a terminal.
  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }
}
