package dev.dasm.cli;

import dev.dasm.RunOptions;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.Scratch;
import dev.dasm.grade.cases.Cases;
import dev.dasm.grade.cases.Comparison;
import dev.dasm.grade.course.Assignment;
import dev.dasm.grade.course.Grader;
import dev.dasm.grade.intake.Roster;
import dev.dasm.grade.report.CsvReport;
import dev.dasm.grade.report.Feedback;
import dev.dasm.grade.report.GradescopeReport;
import dev.dasm.grade.report.JsonReport;
import dev.dasm.grade.report.JunitReport;
import dev.dasm.grade.report.TextReport;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.options.RunFlags;
import dev.dasm.source.FileErrors;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.RunSettings;
import dev.dasm.toolchain.SettingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** {@code dasm grade}. */
final class GradeCommand implements Command {
  private static final Flag GRADEBOOK =
      Flag.valued("--gradebook", "FILE", "write each student's score, for a spreadsheet");
  private static final Flag FEEDBACK =
      Flag.valued("--feedback", "DIR", "write a text to hand back to each student");
  private static final Flag CSV = Flag.valued("--csv", "FILE", "write a sheet of every verdict");
  private static final Flag GRADESCOPE =
      Flag.valued("--gradescope", "FILE", "write Gradescope's results.json, for one submission");

  private static final List<Flag> REPORT_FILES =
      List.of(MarkingOptions.JUNIT, MarkingOptions.JSON, GRADEBOOK, CSV, GRADESCOPE);

  @Override
  public String synopsis() {
    return "--cases DIR [options] PATH...";
  }

  @Override
  public String summary() {
    return "Run each submission on each case, and report the scores.";
  }

  @Override
  public List<Flag> flags() {
    List<Flag> machine = new ArrayList<>(RunFlags.MACHINE);
    machine.remove(RunFlags.ALLOW_DIR);
    return Command.join(
        List.of(
            GradeFlags.ALL,
            List.of(GRADEBOOK, FEEDBACK, CSV, GRADESCOPE),
            MarkingOptions.FLAGS,
            machine,
            BuildFlags.ALL));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    if (!arguments.has(GradeFlags.CASES)) {
      throw new SettingException("`--cases DIR` must say where the cases are");
    }
    MarkingOptions.checkReports(arguments, REPORT_FILES);
    List<Scorecard> cards;
    try {
      cards = grade(arguments, terminal);
    } catch (IOException e) {
      throw Failure.cannotRead(e);
    } catch (UncheckedIOException e) {
      throw MarkingOptions.noScratch(e);
    } catch (Mistake badCase) {
      terminal.report(badCase.diagnostic());
      return ExitStatus.BUILD_FAILED;
    } catch (OutOfMemoryError e) {
      throw Failure.heapExhausted(ExitStatus.FAULT);
    }
    try {
      terminal.print(TextReport.of(cards));
    } finally {
      // A pager that quits early must not cost the reports.
      MarkingOptions.save(MarkingOptions.JUNIT, () -> JunitReport.of(cards), arguments, terminal);
      MarkingOptions.save(MarkingOptions.JSON, () -> JsonReport.of(cards), arguments, terminal);
      MarkingOptions.save(CSV, () -> CsvReport.verdicts(cards), arguments, terminal);
      MarkingOptions.save(GRADEBOOK, () -> CsvReport.gradebook(cards), arguments, terminal);
      MarkingOptions.save(GRADESCOPE, () -> GradescopeReport.of(cards.get(0)), arguments, terminal);
      if (arguments.has(FEEDBACK)) {
        saveFeedback(cards, arguments.value(FEEDBACK), terminal);
      }
    }
    return ExitStatus.OK;
  }

  private static List<Scorecard> grade(Arguments arguments, Terminal terminal) throws IOException {
    int jobs = MarkingOptions.jobs(arguments);
    Path directory = terminal.directory();
    List<Path> paths = MarkingOptions.paths(arguments);
    BuildSettings settings = BuildFlags.read(arguments, directory).settings();
    long steps =
        RunFlags.settings(arguments, RunOptions.builder().maxSteps(Grader.DEFAULT_STEPS), directory)
            .limits()
            .steps();
    Roster.Reading reading = GradeFlags.reading(arguments);
    Comparison comparison = GradeFlags.comparison(arguments);
    List<SourceFile> companions = GradeFlags.companions(arguments, settings);
    List<Path> includeFolders = realPaths(settings.includeFolders(), directory);
    Path casesFolder = Arguments.path(arguments.value(GradeFlags.CASES));

    // The teacher's own files may lie among the cases or among the submissions, and are neither.
    Set<Path> teachers = ownFiles(arguments, directory);
    Set<Path> notCases = new HashSet<>(realPaths(paths, directory));
    Path realCases = realPaths(List.of(casesFolder), directory).get(0);
    if (teachers.contains(realCases) || !Collections.disjoint(teachers, notCases)) {
      throw new SettingException(
          "a report, the feedback or a `--with` file cannot be the cases or a submission too");
    }
    notCases.addAll(teachers);
    Cases cases = Cases.read(casesFolder, directory, comparison, notCases);
    teachers.addAll(includeFolders);
    teachers.addAll(cases.files());
    teachers.add(realCases);

    try (Scratch scratch = new Scratch();
        Roster roster = new Roster(settings, reading, teachers, scratch)) {
      roster.addAll(paths);
      if (arguments.has(GRADESCOPE) && roster.rows().size() > 1) {
        throw new SettingException(
            "`--gradescope` is for one submission, not %s; `--single` takes a folder as one"
                .formatted(roster.rows().size()));
      }
      cases.warnings().forEach(warning -> MarkingOptions.warn(warning, terminal));
      roster.warnings().forEach(warning -> MarkingOptions.warn(warning, terminal));
      for (String system : roster.systems()) {
        terminal.complain(
            "dasm: note: files are grouped by student as "
                + system
                + " names them; `--layout plain` turns that off\n");
      }
      Assignment assignment =
          new Assignment(
              settings,
              GradeFlags.main(arguments),
              companions,
              cases.calledLabels(),
              includeFolders,
              arguments.has(FEEDBACK) || arguments.has(GRADESCOPE));
      RunSettings run =
          RunFlags.settings(arguments, Grader.defaults(steps, cases.longestAnswer()), directory);
      Progress progress = new Progress(terminal, roster.rows().size());
      return new Grader(cases, roster, assignment, run, scratch)
          .run(jobs, card -> progress.advance());
    }
  }

  /** The real paths of the drivers, and of the reports of an earlier run. */
  private static Set<Path> ownFiles(Arguments arguments, Path directory) throws IOException {
    List<Path> existing =
        Stream.concat(REPORT_FILES.stream(), Stream.of(FEEDBACK, GradeFlags.WITH))
            .flatMap(flag -> arguments.values(flag).stream())
            .map(Arguments::path)
            .filter(
                path ->
                    Files.isRegularFile(directory.resolve(path))
                        || Files.isDirectory(directory.resolve(path)))
            .toList();
    return new HashSet<>(realPaths(existing, directory));
  }

  private static List<Path> realPaths(List<Path> paths, Path directory) throws IOException {
    List<Path> real = new ArrayList<>();
    for (Path path : paths) {
      try {
        real.add(directory.resolve(path).toRealPath());
      } catch (IOException e) {
        throw FileErrors.unreadable(path, e);
      }
    }
    return real;
  }

  private static void saveFeedback(List<Scorecard> cards, String folder, Terminal terminal) {
    try {
      Files.createDirectories(terminal.directory().resolve(Arguments.path(folder)));
    } catch (IOException e) {
      throw Failure.cannotWrite("the folder `" + folder + "`", e);
    }
    Feedback.files(cards)
        .forEach(
            (name, text) ->
                terminal.save(folder + "/" + name, text.getBytes(StandardCharsets.UTF_8)));
  }
}
