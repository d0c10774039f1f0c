package dev.dasm.debug.explain;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import dev.dasm.BuildException;
import dev.dasm.RunOptions;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.source.Diagnostic;
import dev.dasm.testing.Cli;
import dev.dasm.testing.RandomPrograms;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Execution;
import dev.dasm.toolchain.RunSettings;
import dev.dasm.toolchain.StateJson;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a replay may and may not do. {@code MistakesTest} has the words of its notes. */
class ExplainerTest {
  /** Counts r1 down from the number that it reads, and then divides by it. */
  private static final String COUNTDOWN = "iiv r1\nl:\ndec r1\ncmpz r1\njgt l\ndiv r1 r0\n";

  @TempDir Path folder;

  private Cli.Outcome run(String file, String text, String input) throws IOException {
    Files.writeString(folder.resolve(file), text);
    return Cli.runWithInput(folder, input, file, "--no-warnings");
  }

  @Test
  void repeatsNoOutputAndNoChangeToAFile() throws IOException {
    Files.writeString(folder.resolve("old.txt"), "abc");
    String appends =
        """
        : main
        print "once"
        push 420, 1089, "log.txt"
        syscall 3, 2
        push 1, "x", $sys
        syscall 3, 1
        push "old.txt"
        syscall 1, 87
        div 1, $sys
        """;

    Cli.Outcome outcome = run("p.dotvm", appends, "");

    assertThat(outcome.out(), is("once"));
    assertThat(Files.readString(folder.resolve("log.txt")), is("x"));
    // A second deletion would have failed, and left another result.
    assertThat(outcome.err(), containsString("p.dotvm:8:1: note: this call leaves its result, 0"));
  }

  @Test
  void findsAWriteLongBeforeTheTracedSteps() throws IOException {
    String text = "cil 5 r2\nsub r2 r2\n" + COUNTDOWN.replace("div r1", "div r2");

    String err = run("p.dta", text, "" + 10 * Replayer.TRACED_STEPS).err();

    assertThat(err, containsString("p.dta:2:1: note: `r2` becomes 0 here"));
  }

  @Test
  void leavesTheNoteOutPastTheRecordedInput() throws IOException {
    assertThat(run("p.dta", COUNTDOWN, "  3").err(), containsString("note: `r1` becomes 0"));

    Cli.Outcome outcome = run("p.dta", COUNTDOWN, " ".repeat(5 << 20) + "3");

    assertThat(outcome.status(), is(70));
    assertThat(outcome.err(), allOf(containsString("by zero"), not(containsString("note"))));
  }

  @Test
  void aLineIsWarnedOfOnce() throws IOException {
    Files.writeString(folder.resolve("p.dotvm"), ": main\npush 1, \"hi\\n\", 3\nsyscall 3, 1\n");

    assertThat(Cli.run(folder, "p.dotvm").err().split("warning: ").length, is(2));
  }

  /** Each of these ends, so a higher limit does help. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        // A routine decides, and returns a constant.
        "cil 900000 r1\nl:\ncall done\ncmpz r2\njeq l\nhalt\ndone:\ninc r0\ncil 0 r2\ncmp r0 r1\njlt no\ncil 1 r2\nno:\nret\n",
        // A routine ends the program.
        "cil 900000 r1\nl:\ncall tick\njmp l\ntick:\ninc r0\ncmp r0 r1\njlt on\nhalt\non:\nret\n",
        // A branch that has not been taken yet sets the flag that the loop tests.
        "cil 900000 r1\nl:\ninc r0\ncmp r0 r1\njlt on\ncil 1 r2\non:\ncmpz r2\njeq l\n",
        // The inner loop is the same on every turn of the outer one.
        "cil 90000 r1\no:\ncil 9 r2\ni:\ndec r2\ncmpz r2\njgt i\ndec r1\ncmpz r1\njgt o\n",
        // The tested digit goes round, and the count that it comes from does not.
        "cil 900000 r1\ncil 7 r3\nl:\ndec r1\nmov r1 r2\nmod r3 r2\ncmpz r2\njlt e\njmp l\ne:\n"
      })
  void aLongLoopIsNotCalledEndless(String text) throws IOException {
    assertThat(run("p.dta", text, "").status(), is(0));

    String err = Cli.run(folder, "p.dta", "--no-warnings", "--max-steps=100000").err();

    assertThat(err, allOf(containsString("raises the limit"), containsString("in the loop of")));
  }

  @Property(tries = 150)
  void onlyAddsToTheErrorOfAnyProgram(
      @ForAll(supplier = RandomPrograms.AnyDialect.class) String dialect,
      @ForAll(supplier = RandomPrograms.AnySeed.class) long seed)
      throws BuildException {
    RunSettings settings =
        RunOptions.builder().maxSteps(1 + Math.floorMod(seed, 3000)).noFiles().build().settings();
    OutputStream nowhere = OutputStream.nullOutputStream();
    Ending ending =
        Execution.record(
            RandomPrograms.build(dialect, seed).executable(),
            settings,
            new SystemHost.Streams(InputStream.nullInputStream(), nowhere, nowhere, false));
    String state = StateJson.of(ending.state());

    List<Diagnostic> errors =
        Explainer.explain(ending).stream().filter(Diagnostic::isError).toList();

    Diagnostic plain = ending.diagnostic();
    assertThat(
        errors.stream().map(Diagnostic::message).toList(),
        is(plain == null ? List.of() : List.of(plain.message())));
    assertThat(StateJson.of(ending.state()), is(state));
  }
}
