package dev.dasm.cli;

import dev.dasm.BuildOptions;
import dev.dasm.RunOptions;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.Shown;
import dev.dasm.grade.course.Cases;
import dev.dasm.grade.course.Comparison;
import dev.dasm.grade.course.Grader;
import dev.dasm.grade.course.Roster;
import dev.dasm.grade.report.CsvReport;
import dev.dasm.grade.report.GradescopeReport;
import dev.dasm.grade.report.JsonReport;
import dev.dasm.grade.report.JunitReport;
import dev.dasm.grade.report.TextReport;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.options.RunFlags;
import dev.dasm.source.FileNames;
import dev.dasm.source.Mistake;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.SettingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code dasm grade}. */
final class GradeCommand implements Command {
  private static final Flag CASES =
      Flag.valued("--cases", "DIR", "the cases: NAME.in, NAME.ans and the like");
  private static final Flag EXACT =
      Flag.plain("--exact", "let trailing blanks and line-end styles count");
  private static final Flag SINGLE =
      Flag.plain("--single", "each PATH is one submission, not a folder of them");
  private static final Flag CSV = Flag.valued("--csv", "FILE", "write a sheet of the scores");
  private static final Flag GRADESCOPE =
      Flag.valued("--gradescope", "FILE", "write Gradescope's results.json, for one submission");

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
            List.of(CASES, EXACT, SINGLE),
            Judging.FLAGS,
            List.of(CSV, GRADESCOPE),
            machine,
            BuildFlags.ALL));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    if (!arguments.has(CASES)) {
      throw new SettingException("`--cases DIR` must say where the cases are");
    }
    Judging.checkReports(arguments, List.of(Judging.JUNIT, Judging.JSON, CSV, GRADESCOPE));
    List<Scorecard> cards;
    try {
      cards = grade(arguments, terminal);
    } catch (IOException e) {
      throw Failure.cannotRead(e);
    } catch (UncheckedIOException e) {
      throw Judging.noScratch(e);
    } catch (Mistake badCase) {
      terminal.report(badCase.diagnostic());
      return ExitStatus.BUILD_FAILED;
    }
    try {
      terminal.print(TextReport.of(cards));
    } finally {
      // A pager that quits early must not cost the reports.
      Judging.save(Judging.JUNIT, () -> JunitReport.of(cards), arguments, terminal);
      Judging.save(Judging.JSON, () -> JsonReport.of(cards), arguments, terminal);
      Judging.save(CSV, () -> CsvReport.of(cards), arguments, terminal);
      Judging.save(GRADESCOPE, () -> GradescopeReport.of(cards.get(0)), arguments, terminal);
    }
    return ExitStatus.OK;
  }

  private static List<Scorecard> grade(Arguments arguments, Terminal terminal) throws IOException {
    int jobs = Judging.jobs(arguments);
    List<Path> paths = Judging.paths(arguments);
    BuildOptions options = BuildFlags.read(arguments, terminal.directory());
    long steps =
        RunFlags.read(arguments, RunOptions.builder().maxSteps(Grader.DEFAULT_STEPS))
            .build()
            .settings()
            .limits()
            .steps();
    Comparison comparison = arguments.has(EXACT) ? Comparison.EXACT : Comparison.LENIENT;
    Cases cases =
        Cases.read(Arguments.path(arguments.value(CASES)), terminal.directory(), comparison);
    Roster roster = Roster.find(paths, arguments.has(SINGLE), cases, options);
    if (arguments.has(GRADESCOPE) && roster.size() > 1) {
      throw new SettingException(
          "`--gradescope` is for one submission, not %s; `--single` takes a folder as one"
              .formatted(roster.size()));
    }
    for (String name : cases.incomplete()) {
      warn("the case `" + name + "` is left out: it has no .ans, .out or .state", terminal);
    }
    for (Path stray : roster.strays()) {
      warn("`" + FileNames.name(stray) + "` is passed over: it is no program", terminal);
    }
    long answerLength = cases.longestAnswer();
    Progress progress = new Progress(terminal, roster.size());
    return new Grader(
            cases, roster, () -> RunFlags.read(arguments, Grader.defaults(steps, answerLength)))
        .run(jobs, card -> progress.advance());
  }

  private static void warn(String message, Terminal terminal) {
    terminal.complain("dasm: warning: " + Shown.line(message) + "\n");
  }
}
