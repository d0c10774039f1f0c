package dev.dasm.debug;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;

import dev.dasm.BuildException;
import dev.dasm.BuildOptions;
import dev.dasm.Dasm;
import dev.dasm.Program;
import dev.dasm.Result;
import dev.dasm.RunOptions;
import dev.dasm.testing.RandomPrograms;
import dev.dasm.testing.RandomPrograms.AnyDialect;
import dev.dasm.testing.RandomPrograms.AnySeed;
import dev.dasm.testing.StructuredPrograms;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** Holds the debugger to plain runs of random programs. */
class TimeTravelTest {
  private static final int STEPS = 60_000;

  @Property(tries = 40, seed = "6", shrinking = ShrinkingMode.OFF)
  void goingBackToAStepGivesTheStateOfRunningThatFar(
      @ForAll(supplier = AnyDialect.class) String dialect,
      @ForAll(supplier = AnySeed.class) long seed)
      throws BuildException {
    Program program =
        seed % 3 != 0
            ? RandomPrograms.build(dialect, seed)
            : Dasm.build(
                "program",
                StructuredPrograms.generate(dialect, seed),
                BuildOptions.builder().dialect(dialect).build());
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Result whole = program.run(options(STEPS).build());
    try (Debugger debugger = Sessions.debug(program, options(STEPS), "", printed)) {
      debugger.resume();
      assertThat(debugger.ending().state(), is(whole.ending().state()));
      Random random = new Random(seed);
      for (int jump = 0; jump < 4 && whole.steps() > 0; jump++) {
        long step = random.nextLong(whole.steps());
        Result expected = program.run(options(step).build());
        debugger.goTo(step);
        assertThat(Sessions.state(debugger.core()), is(Sessions.state(expected.ending().core())));
        assertThat(debugger.output(0), is(expected.outputBytes()));
      }
      debugger.resume();
      assertThat(debugger.ending().state(), is(whole.ending().state()));
    }
    assertThat(printed.toByteArray(), is(whole.outputBytes()));
  }

  @Property(tries = 25, seed = "7", shrinking = ShrinkingMode.OFF)
  void aWatchpointStopsAtEachChangeInBothDirections(
      @ForAll(supplier = AnyDialect.class) String dialect,
      @ForAll(supplier = AnySeed.class) long seed,
      @ForAll @IntRange(max = 3) int choice)
      throws BuildException {
    Program program = RandomPrograms.build(dialect, seed);
    try (Debugger debugger =
        Sessions.debug(program, options(2000), "", new ByteArrayOutputStream())) {
      debugger.goTo(200);
      List<String> names = new ArrayList<>(List.of("stack[0]"));
      names.addAll(debugger.inspector().registerValues().keySet());
      Lvalue place = debugger.expressions().find(names.get(choice % names.size()));
      List<Long> changes = new ArrayList<>();
      debugger.goTo(0);
      while (debugger.ending() == null) {
        Object before = debugger.expressions().read(place);
        debugger.stepAndTell();
        if (debugger.ending() == null
            && !Objects.equals(before, debugger.expressions().read(place))) {
          changes.add(debugger.core().steps());
        }
      }
      long end = debugger.core().steps();
      // The end of the run is reported in the place of its last step's change.
      changes.remove(Long.valueOf(end));
      debugger.breakpoints().addWatchpoint(place, "");

      debugger.goTo(0);
      List<Long> forwards = new ArrayList<>();
      while (debugger.resume().reason() == StopEvent.Reason.WATCHPOINT) {
        forwards.add(debugger.core().steps());
      }
      forwards.remove(Long.valueOf(end));
      assertThat(forwards, is(changes));

      debugger.goTo(Math.max(0, end - 1));
      for (int i = changes.size() - 1; i >= Math.max(0, changes.size() - 5); i--) {
        assertThat(debugger.resumeBack().reason(), is(StopEvent.Reason.WATCHPOINT));
        assertThat(debugger.core().steps(), is(changes.get(i) - 1));
      }
    }
  }

  private static RunOptions.Builder options(long steps) {
    return RunOptions.builder().maxSteps(steps).noFiles().clock(1);
  }
}
