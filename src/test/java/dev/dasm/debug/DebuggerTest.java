package dev.dasm.debug;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.lessThan;

import dev.dasm.BuildException;
import dev.dasm.Dasm;
import dev.dasm.Program;
import dev.dasm.Result;
import dev.dasm.RunOptions;
import dev.dasm.debug.StopEvent.Reason;
import dev.dasm.debug.history.RecordingHost;
import dev.dasm.debug.history.Timeline;
import dev.dasm.dialect.ImageCore;
import dev.dasm.machine.Stop;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.Pipeline;
import dev.dasm.toolchain.RunSettings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The debugger's core, where it meets the outside world and long runs. */
@Timeout(120)
class DebuggerTest {
  private static final String COUNTING =
      """
      : LOOP:
      ADD @R0, 1
      CMP R0, 3000000
      JL LOOP:
      PRINTD R0
      """;

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  @TempDir private Path folder;

  @Test
  void goingBackRepeatsNoOutsideEffect() throws BuildException, IOException {
    Debugger debugger =
        debug(
            "a.dart1",
            """
            ALLC @R0, 20
            INS R0
            FSAVES "note", R0
            FSIZE @R1, "note"
            PRINT R0
            """,
            "first\nsecond\n");
    debugger.resume();
    Files.delete(folder.resolve("note"));
    debugger.goTo(0);
    debugger.resume();

    assertThat(debugger.expressions().evaluate("R1"), is(5L));
    assertThat(Files.exists(folder.resolve("note")), is(false));
    assertThat(printed.toString(StandardCharsets.UTF_8), is("first"));
  }

  @Test
  void aChangeInThePastDropsTheFutureButKeepsTheInput() throws BuildException {
    Debugger debugger = debug("a.dta", "cil 1 r1\niiv r0\nadd r1 r0\nofv r0\nhalt\n", "10\n20\n");
    debugger.resume();
    debugger.goTo(1);
    debugger.set(debugger.expressions().find("r1"), 5L);
    assertThat(debugger.furthest(), is(1L));
    debugger.resume();
    // The change is now part of the run.
    debugger.goTo(0);
    debugger.resume();

    assertThat(debugger.expressions().evaluate("r0"), is(15L));
    assertThat(printed.toString(StandardCharsets.UTF_8), is("11 15 "));
    assertThat(new String(debugger.output(0), StandardCharsets.UTF_8), is("15 "));
  }

  @Test
  void aNewFutureFindsItsFilesWhereItLeftThem() throws BuildException, IOException {
    Files.writeString(folder.resolve("data"), "abc");
    Debugger debugger =
        debug(
            "a.dotvm",
            """
            : main
            push 0, "data"
            syscall 2, 2
            push 1, rax, 3
            syscall 3, 0
            push 1, rcx, 3
            syscall 3, 0
            push 3
            syscall 1, 3
            """,
            "");
    debugger.resume();
    debugger.goTo(5);
    debugger.set(debugger.expressions().find("reg"), 1L);
    debugger.resume();

    assertThat(debugger.expressions().evaluate("rcx"), is((long) 'b'));
    assertThat(debugger.expressions().evaluate("sys"), is(0L));
  }

  @Test
  void aPauseInTheMiddleOfAStepLosesNoInput() throws BuildException {
    InputStream hesitant =
        new ByteArrayInputStream("12\n".getBytes(StandardCharsets.UTF_8)) {
          private boolean paused;

          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            if (pos == 1 && !paused) {
              paused = true;
              throw new Stop(Stop.Kind.INTERRUPTED, "paused", null);
            }
            return super.read(bytes, offset, 1);
          }
        };
    Debugger debugger =
        new Debugger(
            Dasm.build("a.dta", "iiv r0\nhalt\n").executable(),
            RunOptions.builder().build().settings(),
            new SystemHost.Streams(hesitant, printed, printed, false));

    assertThat(debugger.resume().reason(), is(Reason.PAUSED));
    assertThat(debugger.core().steps(), is(0L));
    debugger.resume();
    assertThat(debugger.expressions().evaluate("r0"), is(12L));
  }

  @Test
  void aLimitEndsTheRunAtTheSameStepEachTime() throws BuildException {
    Program program = Dasm.build("a.dta", "loop:\nofv r0\njmp loop\n");
    Debugger debugger = Sessions.debug(program, RunOptions.builder().maxOutput(7), "", printed);
    for (int pass = 0; pass < 2; pass++) {
      debugger.goTo(0);
      assertThat(debugger.resume().reason(), is(Reason.END));
      assertThat(debugger.ending().status(), is(ExitStatus.LIMIT));
      assertThat(debugger.core().steps(), is(6L));
    }
    assertThat(printed.toString(StandardCharsets.UTF_8), is("0 0 0 0"));
  }

  @Test
  void goesBackToTheLastOfMillionsOfHits() throws BuildException {
    Debugger debugger = debug("a.dart1", COUNTING, "");
    debugger.resume();
    debugger.breakpoints().addBreakpoint("", debugger.source().label("loop"), "R0 < 1234567");

    assertThat(debugger.resumeBack().reason(), is(Reason.BREAKPOINT));
    assertThat(debugger.core().steps(), is(1_234_566L * 4));
    debugger.breakpoints().delete(1);
    assertThat(debugger.resumeBack().reason(), is(Reason.START));
  }

  @Test
  void rewrittenCodeIsPutBack() throws BuildException {
    String text = ": LOOP:\nADD @R0, 1\nCMP R0, 50000\nJL LOOP:\nCMP R1, 1\nJE OUT:\n";
    text += "MOV @R1, 1\nMOV @R2, LOOP:\nADD @R2, 7\nMOV R2, 7\nMOV @R0, 0\nJMP LOOP:\n: OUT:\n";
    Debugger debugger = debug("a.dart1", text, "");
    debugger.resume();
    assertThat(debugger.core().describe(debugger.core().position(1)), is("ADD @R0, 7"));

    debugger.goTo(40_000);
    assertThat(debugger.expressions().evaluate("R0"), is(10_000L));
  }

  @Test
  void tellsTheMemoryThatAStepTouched() throws BuildException {
    Debugger debugger = debug("a.dum", "SET a 1\nSET b 2\nTAG MAIN\nMOV WORD [b] [a]\n", "");
    assertThat(
        debugger.stepAndTell(),
        contains(new MemoryAccess(4096, 2, false), new MemoryAccess(4104, 2, true)));
  }

  @Test
  void snapshotsStayWithinTheirBudget() throws BuildException {
    String text = "ALLC @R0, 200000\n: PASS:\nMOV @R1, R0\nADD @R2, 1\nMOV @R3, 0\n: FILL:\n";
    text += "MOV R1, R2\nADD @R1, 1000\nADD @R3, 1\nCMP R3, 200\nJL FILL:\nJMP PASS:\n";
    Program program = Dasm.build("a.dart1", text);
    RunSettings settings = RunOptions.builder().build().settings();
    SystemHost.Streams streams =
        new SystemHost.Streams(InputStream.nullInputStream(), printed, printed, false);
    RecordingHost host = new RecordingHost(settings.host(program.executable(), streams, s -> {}));
    ImageCore core = Pipeline.load(program.executable(), settings, host);
    long budget = 4 << 20;
    Timeline timeline = new Timeline(program.executable(), core, host, settings, budget);
    // Each snapshot has 800 KB of its own, so twelve would be twice too many.
    for (int taken = 0; taken < 12; ) {
      long latest = timeline.snapshotUpTo(core.steps());
      timeline.goTo(core.steps() + 100_000);
      taken += timeline.snapshotUpTo(core.steps()) == latest ? 0 : 1;
    }

    assertThat(timeline.snapshotBytes(), lessThan(budget));
    timeline.goTo(777_777);
    Result expected = program.run(RunOptions.builder().maxSteps(777_777).build());
    assertThat(Sessions.state(core), is(Sessions.state(expected.ending().core())));
  }

  private Debugger debug(String name, String text, String input) throws BuildException {
    RunOptions.Builder options = RunOptions.builder().workingDirectory(folder);
    return Sessions.debug(Dasm.build(name, text), options, input, printed);
  }
}
