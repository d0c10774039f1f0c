package dev.dasm.cli;

import dev.dasm.RunOptions;
import dev.dasm.grade.Mark;
import dev.dasm.grade.SafeText;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.report.JsonReport;
import dev.dasm.grade.report.JunitReport;
import dev.dasm.grade.tests.TestFile;
import dev.dasm.grade.tests.Tester;
import dev.dasm.options.Arguments;
import dev.dasm.options.BuildFlags;
import dev.dasm.options.Flag;
import dev.dasm.options.RunFlags;
import dev.dasm.toolchain.ExitStatus;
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
    // A wrong option is reported once, here, and not by every test.
    BuildFlags.read(arguments, directory);
    RunFlags.read(arguments, RunOptions.builder());
    return new Tester(
        (words, folder, in, out, err) -> Main.run(words, Terminal.piped(in, out, err, folder)),
        arguments.respell(BuildFlags.ALL, directory),
        arguments.respell(RunFlags.MACHINE, directory),
        arguments.has(IMAGE),
        arguments.has(MarkingOptions.JSON));
  }

  private static void show(Scorecard card, Progress progress, Terminal terminal) {
    for (Mark mark : card.failures()) {
      progress.erase();
      terminal.print("FAIL " + SafeText.line(mark.name()) + "\n" + mark.detail().indent(2) + "\n");
    }
    progress.advance();
  }
}
