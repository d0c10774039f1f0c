import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Times the debugger beside a plain run: to a breakpoint at the end of a long workload, the same
 * with a watchpoint, and a step back from there. Times to the breakpoint include the JVM's start.
 */
final class Debug {
  private static final long MIN_STEPS = 1_000_000_000;
  private static final Pattern PRINTS = Pattern.compile("(?i)^\\s*(print|ofv|call prnum)");
  private static final Pattern STOP = Pattern.compile("Step (\\d+) at .*");
  private static final List<String> WORKLOADS =
      List.of(
          "collatz.dart1",
          "collatz.dark",
          "collatz.dotvm",
          "collatz.dum",
          "collatz.dta",
          "sieve.dart1",
          "sieve.dotvm",
          "sieve.dum",
          "fib.dta");

  private Debug() {}

  /** The steps to the breakpoint, the seconds that they took, and those of a step back. */
  private record Session(long steps, double there, double back) {}

  /** Takes the names of some workloads, or none for the usual ones. */
  public static void main(String[] names) throws IOException, InterruptedException {
    Timing.header(
        "workload",
        "steps",
        "`run`, s",
        "to the breakpoint, s",
        "ratio",
        "with a watchpoint, s",
        "a step back, ms");
    for (String name : names.length == 0 ? WORKLOADS : List.of(names)) {
      Path file = Path.of("bench", "workloads", name);
      double[][] seconds = new double[4][Timing.ROUNDS];
      long steps = 0;
      for (int round = 0; round < Timing.ROUNDS; round++) {
        seconds[0][round] = run(file);
        Session session = debug(file, "");
        seconds[1][round] = session.there();
        // No workload's stack gets this deep, so the watchpoint is tested but never hit.
        seconds[2][round] = debug(file, "watch stack[5000]\n").there();
        seconds[3][round] = session.back();
        steps = session.steps();
      }
      double[] median = Arrays.stream(seconds).mapToDouble(Timing::median).toArray();
      Timing.row(
          name,
          String.format(Locale.ROOT, "%,d", steps),
          median[0],
          median[1],
          median[1] / median[0],
          median[2],
          Math.round(median[3] * 1e3));
    }
  }

  private static double run(Path file) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = dasm("run", file);
    process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
      throw new IllegalStateException(file + " failed");
    }
    return Timing.secondsSince(start);
  }

  private static Session debug(Path file, String before) throws IOException, InterruptedException {
    List<String> lines = Files.readAllLines(file);
    int line = 1;
    while (!PRINTS.matcher(lines.get(line - 1)).find()) {
      line++;
    }
    long start = System.nanoTime();
    Process process = dasm("debug", file);
    try (PrintStream in = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
        BufferedReader out = process.inputReader()) {
      long steps = ask(before + "break " + line + "\ncontinue", in, out);
      long arrived = System.nanoTime();
      long back = ask("reverse-step", in, out);
      if (steps < MIN_STEPS || back != steps - 1) {
        throw new IllegalStateException(file + " stopped at " + steps + ", then at " + back);
      }
      return new Session(steps, (arrived - start) / 1e9, Timing.secondsSince(arrived));
    } finally {
      process.waitFor();
    }
  }

  /** Does some commands, waits for all of their answer, and returns the step of the last stop. */
  private static long ask(String commands, PrintStream in, BufferedReader out) throws IOException {
    in.println(commands + "\nprint 1");
    long step = -1;
    for (String line = out.readLine();
        line != null && !line.equals("1 = 1");
        line = out.readLine()) {
      Matcher stop = STOP.matcher(line);
      step = stop.matches() ? Long.parseLong(stop.group(1)) : step;
    }
    return step;
  }

  private static Process dasm(String command, Path file) throws IOException {
    return new ProcessBuilder(
            Timing.JAVA, "-Xmx512m", "-jar", "target/dasm.jar", command, file.toString())
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }
}
