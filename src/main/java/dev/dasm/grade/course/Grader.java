package dev.dasm.grade.course;

import dev.dasm.RunOptions;
import dev.dasm.grade.GradedWork;
import dev.dasm.grade.Mark;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.Scratch;
import dev.dasm.grade.Verdict;
import dev.dasm.grade.Workers;
import dev.dasm.grade.cases.Case;
import dev.dasm.grade.cases.Cases;
import dev.dasm.grade.intake.Roster;
import dev.dasm.grade.intake.Submission;
import dev.dasm.grade.intake.SubmissionFiles;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.Heap;
import dev.dasm.toolchain.RunSettings;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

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
  private final Assignment assignment;
  private final RunSettings settings;
  private final Scratch scratch;
  private final SharedHeap heap = new SharedHeap();

  /**
   * Makes a grader.
   *
   * @param settings those of every run, starting from {@link #defaults}
   */
  public Grader(
      Cases cases, Roster roster, Assignment assignment, RunSettings settings, Scratch scratch) {
    this.cases = cases;
    this.roster = roster;
    this.assignment = assignment;
    this.settings = settings;
    this.scratch = scratch;
  }

  /** The limits of a run that may take so many steps, and must be able to print so much. */
  public static RunOptions.Builder defaults(long steps, long answerLength) {
    return RunOptions.builder()
        .maxSteps(steps)
        .timeout(Duration.ofSeconds(Math.max(MIN_SECONDS, steps / SLOWEST_STEPS_PER_SECOND)))
        .maxOutput(Math.max(MIN_OUTPUT_BYTES, 4 * answerLength))
        .maxFileBytes(FILE_BYTES)
        .hideSourceFolder()
        .clock(CLOCK)
        .virtualSleep();
  }

  /** Grades the class. The listener hears of each submission in order, on the calling thread. */
  public List<Scorecard> run(int jobs, Consumer<Scorecard> listener) {
    try (Workers workers = new Workers(jobs)) {
      return withUniqueNames(
          Workers.collect(
              roster.rows().stream().map(row -> grade(row.submission(), workers)).toList(),
              listener));
    }
  }

  /** A submission goes by its own name, or by its path if another has that name too. */
  private List<Scorecard> withUniqueNames(List<Scorecard> cards) {
    Map<String, Long> uses =
        cards.stream().collect(Collectors.groupingBy(Scorecard::submission, Collectors.counting()));
    List<Scorecard> named = new ArrayList<>();
    for (Roster.Row row : roster.rows()) {
      Scorecard card = cards.get(named.size());
      boolean unique = uses.getOrDefault(card.submission(), 0L) == 1;
      named.add(
          unique
              ? card
              : new Scorecard(card.work().renamed(row.pathOf(card.submission())), card.marks()));
    }
    return named;
  }

  private CompletableFuture<Scorecard> grade(Submission submission, Workers workers) {
    return workers
        .start(() -> build(submission))
        .thenCompose(
            built -> {
              GradedWork work = built.work();
              return workers
                  .startAll(
                      cases.all().stream()
                          .<Supplier<Mark>>map(each -> () -> mark(built, each))
                          .toList())
                  .thenApply(marks -> new Scorecard(work, marks));
            });
  }

  private BuiltSubmission build(Submission submission) {
    try {
      return heap.run(() -> tryBuild(submission), BuiltSubmission::ranOutOfHeap);
    } catch (UncheckedIOException noScratch) {
      throw noScratch;
    } catch (RuntimeException | VirtualMachineError e) {
      return BuiltSubmission.failed(submission, describe(e), false);
    }
  }

  private BuiltSubmission tryBuild(Submission submission) {
    Predicate<Path> mayRead =
        file ->
            !cases.files().contains(file)
                && roster.mayRead(submission, file, assignment.includeFolders());
    try (SubmissionFiles files = new SubmissionFiles(submission, roster, scratch)) {
      return new SubmissionBuilder(assignment, submission, files, mayRead).build();
    }
  }

  private Mark mark(BuiltSubmission built, Case each) {
    BuiltSubmission.Outcome outcome = each.call() == null ? built.program() : built.routines();
    Executable program = outcome.executable();
    if (program == null) {
      return each.mark(Verdict.BUILD_ERROR, 0, outcome.error());
    }
    boolean explains = assignment.warnings() && !each.summary().hidden();
    Function<Path, CaseRun.Marked> run =
        folder ->
            new CaseRun(program, each, cases.comparison(), explains)
                .run(settings.forRun(folder, each.arguments()));
    try {
      return heap.run(() -> scratch.lend(run), CaseRun.Marked::ranOutOfHeap).mark();
    } catch (UncheckedIOException noScratch) {
      throw noScratch;
    } catch (RuntimeException | VirtualMachineError e) {
      return each.mark(Verdict.FAULT, 0, describe(e));
    }
  }

  private static String describe(Throwable thrown) {
    return thrown instanceof OutOfMemoryError
        ? Heap.TOO_SMALL + "\n  help: " + Heap.ADVICE
        : "dasm itself failed on this program, which is a bug: " + thrown;
  }
}
