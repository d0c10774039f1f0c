package dev.dasm.engine;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import dev.dasm.Dasm;
import dev.dasm.testing.Corpus;
import dev.dasm.toolchain.Executable;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** When code is compiled, and when it is thrown away. */
class TiersTest {
  private static final String COUNTING = "a:\ninc 0\njmp a";

  static List<Path> workloads() {
    return Corpus.sources(Path.of("bench/workloads"));
  }

  @ParameterizedTest
  @MethodSource("workloads")
  void everyWorkloadIsCompiledAndKeepsItsState(Path file) throws Exception {
    Executable program = Dasm.open(file).executable();
    Runs.Machine compiled = Runs.machine(program, Runs.JIT);
    Runs.Machine stepwise = Runs.machine(program, Mode.STEPWISE);
    compiled.engine().run(300_000);
    stepwise.engine().run(300_000);
    assertThat(
        compiled.core().inspector().registerValues(),
        equalTo(stepwise.core().inspector().registerValues()));
    assertThat(compiled.stepsInLiveRegions(), greaterThan(100_000L));
    assertThat(compiled.areCompiled(), everyItem(equalTo(true)));
  }

  @Test
  void autoLeavesAShortRunAloneAndCompilesALongOne() {
    Runs.Machine machine = Runs.machine(Runs.build("dtvm", COUNTING), Runs.AUTO);
    machine.engine().run(1000);
    assertThat(machine.engine().regions(), empty());
    machine.engine().run(200_000_000);
    assertThat(machine.areCompiled(), hasItem(true));
  }

  @Test
  void theInterpreterNeverMakesAClass() {
    Runs.Machine machine = Runs.machine(Runs.build("dtvm", COUNTING), Mode.INTERPRETER);
    machine.engine().run(20_000_000);
    assertThat(machine.areCompiled(), equalTo(List.of(false)));
  }

  @Test
  void aLongLoopIsSplitIntoMethodsThatHotSpotCompiles() {
    String body = "ADD r0 RBX\nAND r0 255\nMOV QWORD [RTP + r0] RAX\nADD RAX 3\nMOV RBX RAX\n";
    Runs.Machine machine =
        Runs.machine(Runs.build("dumdum", "TAG MAIN\n" + body.repeat(1000) + "JMP MAIN"), Runs.JIT);
    machine.engine().run(500_000);
    List<Integer> sizes =
        machine.engine().regions().stream()
            .map(region -> new Jit(region.plan, machine.core().registers()).methodBytes)
            .toList();
    assertThat(sizes, everyItem(lessThanOrEqualTo(Jit.MAX_METHOD_BYTES)));
    assertThat(machine.stepsInLiveRegions(), greaterThan(400_000L));
  }

  @Test
  void aLoopThatPatchesItselfSettlesDown() {
    String patching =
        "MOV @R2, p:\nADD @R2, 7\n: a:\nMOV R2, R0\n: p:\nXOR @R1, 0\nADD @R0, 1\nJMP a";
    Runs.Machine machine = Runs.machine(Runs.build("dart", patching), Runs.JIT);
    machine.engine().run(30_000);
    List<Region> settled = machine.engine().regions();
    machine.engine().run(90_000);
    assertThat(settled, not(empty()));
    assertThat(machine.engine().regions(), equalTo(settled));
  }

  @Test
  void aWrongGuessIsNotMadeTwice() {
    // The divisor is constant in the inner loop, and changes in the outer.
    String nest =
        "TAG MAIN\nADD RBX 1\nMOV r0 0\n"
            + "TAG a\nMOV RAX r0\nDIV RAX RBX\nADD r0 1\nCMP r0 3000\nJL a\nJMP MAIN";
    Runs.Machine machine = Runs.machine(Runs.build("dumdum", nest), Mode.INTERPRETER);
    machine.engine().run(10_000);
    assertThat(machine.lastRegion().plan.guesses().values(), hasItem(1L));
    machine.engine().run(200_000);
    assertThat(machine.lastRegion().plan.guesses().values(), empty());
  }

  @Test
  void aDiscardedClassCanBeCollected() {
    Runs.Machine machine = Runs.machine(Runs.build("dtvm", COUNTING), Runs.JIT);
    machine.engine().run(1000);
    WeakReference<Class<?>> compiled = new WeakReference<>(machine.lastRegion().routine.getClass());
    machine.engine().allCodeChanged();
    machine.engine().run(2000);
    for (int tries = 0; tries < 10 && compiled.get() != null; tries++) {
      System.gc();
    }
    assertThat(compiled.get(), nullValue());
    assertThat(machine.core().steps(), equalTo(2000L));
  }

  @Test
  void aRunPausesExactlyWhereverItIsToldTo() {
    Runs.Machine machine = Runs.machine(Runs.build("dtvm", COUNTING), Runs.JIT);
    for (long limit = 1; limit < 1_000_000; limit += limit / 3 + 1) {
      machine.engine().run(limit);
      assertThat(machine.core().steps(), equalTo(limit));
      assertThat(machine.core().inspector().registerValues().get("r0"), equalTo((limit + 1) / 2));
    }
  }
}
