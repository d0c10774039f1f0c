package dev.dasm.cli;

import dev.dasm.BuildOptions;
import dev.dasm.grade.Mark;
import dev.dasm.grade.SafeText;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.report.JsonReport;
import dev.dasm.grade.report.JunitReport;
import dev.dasm.grade.tests.Expectations;
import dev.dasm.grade.tests.TestFile;
import dev.dasm.grade.tests.Tester;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.options.RunFlags;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.RunSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** {@code dasm test}. */
final class TestCommand implements Command {
  private static final Flag IMAGE = Flag.plain("--image", "build an image first, and run that");
  private static final int SOME_FAILED = 1;

  @Override
  public String synopsis() {
    return "[options] PATH...";
  }

  @Override
  public String summary() {
    return "Run programs that state their expectations in comments.";
  }

  @Override
  public List<Flag> flags() {
    return Command.join(
        List.of(MarkingOptions.FLAGS, List.of(IMAGE), RunFlags.MACHINE, BuildFlags.ALL));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    int jobs = MarkingOptions.jobs(arguments);
    MarkingOptions.checkReports(arguments, List.of(MarkingOptions.JUNIT, MarkingOptions.JSON));
    Tester tester = tester(arguments, terminal.directory());
    List<Scorecard> cards;
    try {
      List<TestFile> tests =
          TestFile.find(
              MarkingOptions.paths(arguments),
              terminal.directory(),
              warning -> MarkingOptions.warn(warning, terminal));
      if (tests.isEmpty()) {
        throw new Failure(
            SOME_FAILED,
            "no test was found; one has a comment such as `; expect-stdout: \"42\\n\"`");
      }
      Progress progress = new Progress(terminal, tests.size());
      cards = tester.run(tests, jobs, card -> show(card, progress, terminal));
    } catch (IOException e) {
      throw Failure.cannotRead(e);
    } catch (UncheckedIOException e) {
      throw MarkingOptions.noScratch(e);
    }
    long failed = cards.stream().filter(card -> !card.failures().isEmpty()).count();
    terminal.print((cards.size() - failed) + " passed, " + failed + " failed\n");
    MarkingOptions.save(MarkingOptions.JUNIT, () -> JunitReport.of(cards), arguments, terminal);
    MarkingOptions.save(MarkingOptions.JSON, () -> JsonReport.of(cards), arguments, terminal);
    return failed == 0 ? ExitStatus.OK : SOME_FAILED;
  }

  private static Tester tester(Arguments arguments, Path directory) {
    BuildSettings build = BuildFlags.read(arguments, directory).settings();
    RunSettings run = RunFlags.settings(arguments, Expectations.defaultLimits(), directory);
    boolean countsSteps = arguments.has(MarkingOptions.JSON);
    if (!arguments.has(IMAGE)) {
      return new Tester(null, commandLine(new RunCommand(build, run)), countsSteps);
    }
    // An image has its build options inside.
    RunCommand runImage = new RunCommand(BuildOptions.builder().build().settings(), run);
    return new Tester(commandLine(new BuildCommand(build)), commandLine(runImage), countsSteps);
  }

  static Tester.CommandLine commandLine(Command command) {
    return (words, folder, in, out, err) ->
        Main.run(command, words, Terminal.piped(in, out, err, folder));
  }

  private static void show(Scorecard card, Progress progress, Terminal terminal) {
    for (Mark mark : card.failures()) {
      progress.erase();
      terminal.print("FAIL " + SafeText.line(mark.name()) + "\n" + mark.detail().indent(2) + "\n");
    }
    progress.advance();
  }
}
