package dev.dasm.engine;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.greaterThan;

import dev.dasm.machine.Limits;
import dev.dasm.testing.RandomPrograms;
import dev.dasm.testing.RandomPrograms.AnyDialect;
import dev.dasm.testing.RandomPrograms.AnySeed;
import dev.dasm.testing.StructuredPrograms;
import dev.dasm.toolchain.Executable;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.LongRange;

/** Output, final state, step count and the place of a fault are the same in every mode. */
class EnginesAgreeTest {
  private static final long LONG_RUN = 80_000_000;

  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void onRandomPrograms(
      @ForAll(supplier = AnyDialect.class) String dialect,
      @ForAll(supplier = AnySeed.class) long seed,
      @ForAll @LongRange(min = 20_000, max = 40_000) long steps) {
    check(dialect, seed, steps, Limits.NONE, Mode.INTERPRETER, Mode.eager(null), Runs.JIT);
  }

  @Property(tries = 50, seed = "2", shrinking = ShrinkingMode.OFF)
  void whenAHelperStopsTheRun(
      @ForAll(supplier = AnyDialect.class) String dialect,
      @ForAll(supplier = AnySeed.class) long seed,
      @ForAll @LongRange(min = 500, max = 9000) long outputBytes) {
    check(dialect, seed, 40_000, outputBytes, Mode.INTERPRETER, Runs.JIT);
  }

  /** Long enough for HotSpot's own optimising compiler to take the generated classes. */
  @Property(tries = 15, seed = "3", shrinking = ShrinkingMode.OFF)
  void onLongRuns(
      @ForAll(supplier = AnyDialect.class) String dialect,
      @ForAll(supplier = AnySeed.class) long seed) {
    check(dialect, seed, 3_000_000, Limits.NONE, Runs.AUTO);
  }

  @Property(tries = 60, seed = "4", shrinking = ShrinkingMode.OFF)
  void onStructuredPrograms(
      @ForAll(supplier = AnyDialect.class) String dialect,
      @ForAll(supplier = AnySeed.class) long seed,
      @ForAll @LongRange(min = 100_000, max = 200_000) long steps) {
    compare(
        dialect,
        StructuredPrograms.generate(dialect, seed),
        steps,
        Limits.NONE,
        Mode.INTERPRETER,
        Runs.JIT);
  }

  /** The evaluator would take too long over these, so the interpreter is the reference. */
  @Property(tries = 5, seed = "5", shrinking = ShrinkingMode.OFF)
  void onLongStructuredPrograms(
      @ForAll(supplier = AnyDialect.class) String dialect,
      @ForAll(supplier = AnySeed.class) long seed) {
    Executable program = Runs.build(dialect, StructuredPrograms.generate(dialect, seed));
    Runs.Seen expected = Runs.run(program, Mode.INTERPRETER, LONG_RUN, Limits.NONE);
    assertThat(expected.problem(), containsString("step limit"));
    assertThat(Runs.run(program, Runs.AUTO, LONG_RUN, Limits.NONE), equalTo(expected));
  }

  /** Guards the properties above against programs that all fault at once. */
  @Property
  void mostRandomProgramsGetHot(@ForAll(supplier = AnyDialect.class) String dialect) {
    long hot =
        IntStream.range(0, 20)
            .mapToObj(seed -> Runs.build(dialect, RandomPrograms.generate(dialect, seed)))
            .map(program -> Runs.run(program, Mode.STEPWISE, 15_000, Limits.NONE))
            .filter(seen -> seen.problem().contains("step limit"))
            .count();
    assertThat(hot, greaterThan(8L));
  }

  static void check(String dialect, long seed, long steps, long outputBytes, Mode... modes) {
    compare(dialect, RandomPrograms.generate(dialect, seed), steps, outputBytes, modes);
  }

  static void compare(String dialect, String text, long steps, long outputBytes, Mode... modes) {
    Executable program = Runs.build(dialect, text);
    Runs.Seen expected = Runs.run(program, Mode.STEPWISE, steps, outputBytes);
    for (Mode mode : modes) {
      assertThat(mode.toString(), Runs.run(program, mode, steps, outputBytes), equalTo(expected));
    }
  }
}
