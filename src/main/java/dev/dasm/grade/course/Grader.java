package dev.dasm.grade.course;

import dev.dasm.BuildException;
import dev.dasm.Problem;
import dev.dasm.Program;
import dev.dasm.Result;
import dev.dasm.RunOptions;
import dev.dasm.grade.Diff;
import dev.dasm.grade.Json;
import dev.dasm.grade.Mark;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.Scratch;
import dev.dasm.grade.Shown;
import dev.dasm.grade.Verdict;
import dev.dasm.grade.Workers;
import dev.dasm.toolchain.Heap;
import dev.dasm.toolchain.SettingException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds each submission once, and runs it on each case in an empty folder of its own. Whatever a
 * submission does ends in its own marks.
 */
public final class Grader {
  /** Far more than an exercise takes, and a moment's work for a loop that never ends. */
  public static final long DEFAULT_STEPS = 50_000_000;

  private static final long MIN_OUTPUT_BYTES = 1 << 20;
  private static final long FILE_BYTES = 16 << 20;

  /** The time limit allows a machine this slow, so that it is the step limit that decides. */
  private static final long SLOWEST_STEPS_PER_SECOND = 2_500_000;

  private static final long MIN_SECONDS = 20;

  /** What programs see as the time: the start of 2026. */
  private static final long CLOCK = 1_767_225_600;

  private final Cases cases;
  private final Roster roster;
  private final Supplier<RunOptions.Builder> options;
  private final SharedHeap heap = new SharedHeap();

  /** A program, or why there is none. */
  private record Built(@Nullable Program program, String error, boolean starved) {}

  private record Ran(Mark mark, boolean starved) {}

  /**
   * Makes a grader.
   *
   * @param options makes those of one run, starting from {@link #defaults}
   */
  public Grader(Cases cases, Roster roster, Supplier<RunOptions.Builder> options) {
    this.cases = cases;
    this.roster = roster;
    this.options = options;
  }

  /** The limits of a run that may take so many steps, and must be able to print so much. */
  public static RunOptions.Builder defaults(long steps, long answerLength) {
    return RunOptions.builder()
        .maxSteps(steps)
        .timeout(Duration.ofSeconds(Math.max(MIN_SECONDS, steps / SLOWEST_STEPS_PER_SECOND)))
        .maxOutput(Math.max(MIN_OUTPUT_BYTES, 4 * answerLength))
        .maxFileBytes(FILE_BYTES)
        .clock(CLOCK)
        .virtualSleep();
  }

  /** Grades the class. The listener hears of each submission in order, on the calling thread. */
  public List<Scorecard> run(int jobs, Consumer<Scorecard> listener) {
    try (Scratch scratch = new Scratch();
        Workers workers = new Workers(jobs)) {
      return Workers.collect(
          roster.submissions().stream().map(one -> grade(one, workers, scratch)).toList(),
          listener);
    }
  }

  private CompletableFuture<Scorecard> grade(Submission one, Workers workers, Scratch scratch) {
    return workers
        .startAll(() -> marking(build(one), scratch))
        .thenApply(marks -> new Scorecard(one.name(), marks));
  }

  private List<Supplier<Mark>> marking(Built built, Scratch scratch) {
    Program program = built.program();
    String error = Shown.excerpt(built.error());
    List<Supplier<Mark>> work = new ArrayList<>();
    for (Case each : cases.all()) {
      work.add(
          program == null
              ? () -> each.mark(Verdict.BUILD_ERROR, 0, error)
              : () -> mark(program, each, scratch));
    }
    return work;
  }

  private Built build(Submission submission) {
    try {
      return heap.run(() -> tryBuild(submission), Built::starved);
    } catch (RuntimeException | VirtualMachineError e) {
      return new Built(null, describe(e), false);
    }
  }

  private Built tryBuild(Submission submission) {
    try {
      return new Built(new SubmissionBuilder(roster, submission).build(), "", false);
    } catch (BuildException e) {
      List<Problem> errors = e.problems().stream().filter(Problem::isError).toList();
      String more = errors.size() > 1 ? "and " + (errors.size() - 1) + " more" : "";
      return new Built(
          null,
          errors.get(0) + more,
          errors.stream().map(Problem::diagnostic).anyMatch(Heap::ranOut));
    } catch (IOException e) {
      return new Built(null, String.valueOf(e.getMessage()), false);
    }
  }

  private Mark mark(Program program, Case each, Scratch scratch) {
    try {
      return heap.run(() -> scratch.lend(folder -> run(program, each, folder)), Ran::starved)
          .mark();
    } catch (UncheckedIOException noScratch) {
      throw noScratch;
    } catch (RuntimeException | VirtualMachineError e) {
      return each.mark(Verdict.FAULT, 0, describe(e));
    }
  }

  private Ran run(Program program, Case each, Path folder) {
    Result result =
        program.run(
            options
                .get()
                .workingDirectory(folder)
                .hideSourceFolder()
                .arguments(each.arguments())
                .input(each.input())
                .errorOutput(OutputStream.nullOutputStream())
                .build());
    Problem problem = result.problem().orElse(null);
    if (problem != null) {
      Verdict verdict = result.outcome() == Result.Outcome.LIMIT ? Verdict.LIMIT : Verdict.FAULT;
      return new Ran(
          each.mark(verdict, result.steps(), problem.toString()),
          Heap.ranOut(problem.diagnostic()));
    }
    String difference = difference(each, result);
    return new Ran(
        difference == null
            ? each.mark(Verdict.PASSED, result.steps(), "")
            : each.mark(Verdict.WRONG_OUTPUT, result.steps(), difference),
        false);
  }

  private @Nullable String difference(Case each, Result result) {
    if (each.answer() != null) {
      String output = cases.comparison().canonical(result.outputBytes());
      if (!output.equals(each.answer())) {
        return Diff.first(each.answer(), output);
      }
    }
    return each.state().isEmpty() ? null : Json.difference(each.state(), result.ending().state());
  }

  private static String describe(Throwable thrown) {
    if (thrown instanceof SettingException) {
      return String.valueOf(thrown.getMessage());
    }
    return thrown instanceof OutOfMemoryError
        ? Heap.TOO_SMALL + "; " + Heap.ADVICE
        : "dasm itself failed on this program, which is a bug: " + thrown;
  }
}
