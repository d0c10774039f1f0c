package dev.dasm.grade.tests;

import dev.dasm.grade.CaseSummary;
import dev.dasm.grade.GradedWork;
import dev.dasm.grade.Json;
import dev.dasm.grade.Mark;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.Scratch;
import dev.dasm.grade.Verdict;
import dev.dasm.grade.Workers;
import dev.dasm.image.ImageFormat;
import dev.dasm.source.DiagnosticRenderer;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.toolchain.ExitStatus;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs programs that state their own expectations. Each goes through the command line, in a scratch
 * copy of its folder, so a test can expect whatever a user can see.
 *
 * @param build {@code dasm build} to make an image first and run that, or null to run the source
 * @param run {@code dasm run}, which has the settings for all tests; a test's own options win
 * @param countsSteps whether the marks need their steps, which costs a dump of each final state
 */
public record Tester(@Nullable CommandLine build, CommandLine run, boolean countsSteps) {

  /** Runs a command line of dasm. */
  public interface CommandLine {
    /** Runs it in a folder, and returns its exit status. */
    int run(List<String> words, Path folder, InputStream in, OutputStream out, OutputStream err);
  }

  /** Runs tests side by side. The listener hears of each in order, on the calling thread. */
  public List<Scorecard> run(List<TestFile> tests, int jobs, Consumer<Scorecard> listener) {
    try (Scratch scratch = new Scratch();
        Workers workers = new Workers(jobs)) {
      Map<Thread, Workbench> benches = new ConcurrentHashMap<>();
      Supplier<Workbench> bench =
          () -> benches.computeIfAbsent(Thread.currentThread(), own -> new Workbench(scratch));
      return Workers.collect(
          tests.stream().map(test -> workers.start(() -> score(test, bench.get()))).toList(),
          listener);
    }
  }

  private Scorecard score(TestFile test, Workbench bench) {
    Mark mark;
    try {
      Expectations expected = Expectations.of(test.source());
      mark = judge(test, expected, execute(test, expected, bench));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (Mistake malformed) {
      String detail = DiagnosticRenderer.render(malformed.diagnostic());
      mark = new Mark(CaseSummary.named(test.source().name()), Verdict.BUILD_ERROR, 0, detail);
    }
    return new Scorecard(
        GradedWork.ofTest(FileNames.name(test.name()), test.source().name()), List.of(mark));
  }

  private Transcript execute(TestFile test, Expectations expected, Workbench bench)
      throws IOException {
    Path folder = bench.prepare(test);
    String name = FileNames.name(test.name());
    List<String> program = new ArrayList<>();
    program.add(name.startsWith("-") ? "./" + name : name);
    program.addAll(expected.args());

    InputStream in = new ByteArrayInputStream(expected.stdin().getBytes(StandardCharsets.UTF_8));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = ExitStatus.OK;
    String image = ".test" + ImageFormat.EXTENSION;
    if (build != null) {
      status =
          build.run(join(List.of(List.of("build", "-o", image), program)), folder, in, out, err);
      program = List.of(image);
    }
    Path dump = folder.resolve(".state.json").toAbsolutePath();
    if (status == ExitStatus.OK) {
      boolean dumps = countsSteps || !expected.states().isEmpty();
      List<String> command = dumps ? List.of("run", "--dump-state=" + dump) : List.of("run");
      status = run.run(join(List.of(command, program, expected.runArgs())), folder, in, out, err);
    }
    Object dumped = Files.exists(dump) ? Json.parse(Files.readString(dump)) : null;
    Map<?, ?> state = dumped instanceof Map<?, ?> keys ? keys : Map.of();
    Files.deleteIfExists(dump);
    Files.deleteIfExists(folder.resolve(image));
    return new Transcript(status, out.toByteArray(), err.toString(StandardCharsets.UTF_8), state);
  }

  private Mark judge(TestFile test, Expectations expected, Transcript actual) {
    String difference = expected.difference(actual);
    Verdict verdict = Verdict.PASSED;
    if (difference != null) {
      verdict = actual.status() == expected.status() ? Verdict.WRONG_OUTPUT : of(actual.status());
      if (!test.surroundings().whole()) {
        difference += "\nnote: its folder is too large, and was copied only in part";
      }
    }
    return new Mark(
        CaseSummary.named(test.source().name()),
        verdict,
        countsSteps ? actual.steps() : 0,
        Objects.requireNonNullElse(difference, ""));
  }

  /** The verdict on an exit status that was not expected. */
  private static Verdict of(int status) {
    return switch (status) {
      case ExitStatus.USAGE, ExitStatus.BUILD_FAILED, ExitStatus.CANNOT_READ -> Verdict.BUILD_ERROR;
      case ExitStatus.FAULT -> Verdict.FAULT;
      case ExitStatus.LIMIT -> Verdict.LIMIT;
      default -> Verdict.WRONG_OUTPUT;
    };
  }

  private static List<String> join(List<List<String>> parts) {
    return parts.stream().flatMap(List::stream).toList();
  }
}
