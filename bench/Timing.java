import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Times whole processes in alternation, so that a change in the machine's load hits all alike. */
final class Timing {
  static final int ROUNDS = Integer.getInteger("rounds", 5);

  /** So much of a process's output is kept, to check it by. */
  private static final int KEPT_BYTES = 200;

  /** The JVM that the benchmark itself runs on. */
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Timing() {}

  /** A command, the first line that it must print, and the file of its input or null. */
  record Job(List<String> command, String expected, Path input) {
    Job(List<String> command, String expected) {
      this(command, expected, null);
    }
  }

  /** The median seconds of each job. A job that is null takes NaN. */
  static double[] medians(int rounds, Job... jobs) {
    double[][] seconds = new double[jobs.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int job = 0; job < jobs.length; job++) {
        seconds[job][round] = jobs[job] == null ? Double.NaN : time(jobs[job]);
      }
    }
    return Arrays.stream(seconds).mapToDouble(Timing::median).toArray();
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  private static double time(Job job) {
    long start = System.nanoTime();
    String output = output(job.command(), job.input());
    double seconds = secondsSince(start);
    if (!output.equals(job.expected())) {
      throw new IllegalStateException(
          job.command() + " printed `" + output + "`, not `" + job.expected() + "`");
    }
    return seconds;
  }

  /** The first line that a command prints. The rest is read from the pipe and dropped. */
  static String output(List<String> command) {
    return output(command, null);
  }

  private static String output(List<String> command, Path input) {
    try {
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      Process process = (input == null ? builder : builder.redirectInput(input.toFile())).start();
      process.getOutputStream().close();
      InputStream in = process.getInputStream();
      String start = new String(in.readNBytes(KEPT_BYTES), StandardCharsets.UTF_8);
      in.transferTo(OutputStream.nullOutputStream());
      if (process.waitFor() != 0) {
        throw new IllegalStateException(command + " failed: " + start);
      }
      return start.lines().findFirst().orElse("").strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Whether a program is installed. If not, this says so. */
  static boolean has(String program) {
    try {
      new ProcessBuilder(program, "-v").start().destroy();
      return true;
    } catch (IOException e) {
      System.out.println(program + " is missing, so its columns are empty.\n");
      return false;
    }
  }

  /** Starts a Markdown table. */
  static void header(String... titles) {
    System.out.println("\n| " + String.join(" | ", titles) + " |");
    System.out.println("| ---" + " | ---:".repeat(titles.length - 1) + " |");
  }

  /** Prints a row of names and figures. */
  static void row(Object... cells) {
    List<String> texts = new ArrayList<>();
    for (Object cell : cells) {
      if (cell instanceof Double figure) {
        texts.add(figure.isNaN() ? "" : String.format(Locale.ROOT, "%.2f", figure));
      } else {
        texts.add(cell.toString());
      }
    }
    System.out.println("| " + String.join(" | ", texts) + " |");
  }

  static double geometricMean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }
}
