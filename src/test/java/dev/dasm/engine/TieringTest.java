package dev.dasm.engine;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import dev.dasm.Dasm;
import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Region;
import dev.dasm.testing.Corpus;
import dev.dasm.testing.RandomPrograms;
import dev.dasm.testing.StructuredPrograms;
import dev.dasm.toolchain.Executable;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** When code is optimised and compiled, when it is thrown away, and how much work that is. */
class TieringTest {
  private static final String COUNTING = "a:\ninc 0\njmp a";

  static List<Path> benchmarks() {
    return Stream.of("bench/workloads", "bench/programs")
        .flatMap(folder -> Corpus.sources(Path.of(folder)).stream())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("benchmarks")
  void everyBenchmarkIsCompiledAndKeepsItsState(Path file) throws Exception {
    Executable program = Dasm.open(file).executable();
    Runs.Machine compiled = Runs.machine(program, Runs.JIT);
    Runs.Machine stepwise = Runs.machine(program, Mode.STEPWISE);
    compiled.engine().run(300_000);
    stepwise.engine().run(300_000);
    assertThat(
        compiled.core().inspector().registerValues(),
        equalTo(stepwise.core().inspector().registerValues()));
    assertThat(compiled.engine().evaluated(), lessThan(100_000L));
    assertThat(compiled.stages(), everyItem(equalTo(Region.Stage.COMPILED)));
  }

  @ParameterizedTest
  @MethodSource("benchmarks")
  void everyBenchmarkIsOptimisedAboutOnce(Path file) throws Exception {
    Executable program = Dasm.open(file).executable();
    Runs.Machine machine = Runs.machine(program, Mode.INTERPRETER);
    machine.engine().run(5_000_000);
    assertThat(machine.work(), lessThan(300 + 8L * program.code().size()));
    assertThat(machine.engine().evaluated(), lessThan(500_000L));
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void regionsAreDisjointAndTheirWorkIsInProportionToTheProgram(
      @ForAll(supplier = RandomPrograms.AnyDialect.class) String dialect,
      @ForAll(supplier = RandomPrograms.AnySeed.class) long seed) {
    Executable program = Runs.build(dialect, StructuredPrograms.generate(dialect, seed));
    Runs.Machine machine = Runs.machine(program, Mode.eager(null));
    machine.engine().run(300_000);
    List<CodeSite> owned =
        machine.regions().stream().flatMap(each -> each.members.stream()).toList();
    assertThat(Set.copyOf(owned), hasSize(owned.size()));
    assertThat(machine.work(), lessThan(5000 + 30L * program.code().size()));
  }

  @Test
  void tenTimesTheRoutinesAreTenTimesTheWork() {
    assertThat(workFor(500), lessThan(11 * workFor(50)));
  }

  private static long workFor(int routines) {
    StringBuilder calls = new StringBuilder("a:\n");
    StringBuilder bodies = new StringBuilder("jmp a\n");
    for (int i = 0; i < routines; i++) {
      calls.append("call f" + i + "\n");
      bodies.append("f" + i + ":\n" + "inc 0\n".repeat(60) + "ret\n");
    }
    Runs.Machine machine =
        Runs.machine(Runs.build("dtvm", calls + bodies.toString()), Mode.INTERPRETER);
    machine.engine().run(routines * 20_000L);
    assertThat(machine.engine().evaluated(), lessThan(routines * 10_000L));
    return machine.work();
  }

  @Test
  void autoLeavesAShortRunAloneAndCompilesALongOne() {
    Runs.Machine machine = Runs.machine(Runs.build("dtvm", COUNTING), Runs.AUTO);
    machine.engine().run(1000);
    assertThat(machine.regions(), empty());
    machine.engine().run(200_000_000);
    assertThat(machine.stages(), hasItem(Region.Stage.COMPILED));
  }

  @Test
  void theInterpreterNeverMakesAClass() {
    Runs.Machine machine = Runs.machine(Runs.build("dtvm", COUNTING), Mode.INTERPRETER);
    machine.engine().run(20_000_000);
    assertThat(machine.stages(), equalTo(List.of(Region.Stage.INTERPRETED)));
  }

  @Test
  void aLongLoopIsSplitIntoMethodsThatHotSpotCompiles() {
    String body = "ADD r0 RBX\nAND r0 255\nMOV QWORD [RTP + r0] RAX\nADD RAX 3\nMOV RBX RAX\n";
    Runs.Machine machine =
        Runs.machine(Runs.build("dumdum", "TAG MAIN\n" + body.repeat(1000) + "JMP MAIN"), Runs.JIT);
    machine.engine().run(500_000);
    assertThat(machine.stages(), everyItem(equalTo(Region.Stage.COMPILED)));
    assertThat(machine.engine().evaluated(), lessThan(100_000L));
  }

  @Test
  void recursionDeeperThanTheJvmStackStaysInCompiledCode() throws InterruptedException {
    String mutual =
        "a:\ncil 100000 0\ncall f\njmp a\n"
            + "f:\ndec 0\ncmpz 0\njeq out\ncall g\ninc 1\nout:\nret\n"
            + "g:\n"
            + "inc 2\n".repeat(50)
            + "call f\ninc 3\nret";
    Runs.Machine machine = Runs.machine(Runs.build("dtvm", mutual), Runs.JIT);
    Thread small = new Thread(null, () -> machine.engine().run(20_000_000), "small", 512 << 10);
    small.start();
    small.join();
    assertThat(machine.core().steps(), equalTo(20_000_000L));
    assertThat(machine.engine().evaluated(), lessThan(20_000L));
  }

  @Test
  void aLoopThatPatchesItselfSettlesDown() {
    String patching =
        "MOV @R2, p:\nADD @R2, 7\n: a:\nMOV R2, R0\n: p:\nXOR @R1, 0\nADD @R0, 1\nJMP a";
    Runs.Machine machine = Runs.machine(Runs.build("dart", patching), Runs.JIT);
    machine.engine().run(100_000);
    List<Region> settled = machine.regions();
    machine.engine().run(300_000);
    assertThat(settled, not(empty()));
    assertThat(machine.regions(), equalTo(settled));
  }

  @Test
  void aWrongGuessIsNotMadeTwice() {
    // The divisor is constant in the inner loop, and is changed where the optimiser cannot follow.
    String nest =
        "TAG MAIN\nADD r1 1\nMOV r0 0\n"
            + "TAG a\nMOV RAX r0\nDIV RAX r1\nADD r0 1\nCMP r0 3000\nJL a\n"
            + "MOV RAX 9\nCALL READ\nJMP MAIN";
    StringBuilder log = new StringBuilder();
    Runs.Machine machine =
        Runs.machine(Runs.build("dumdum", nest), Mode.INTERPRETER.withLog(log::append));
    machine.engine().run(2_000_000);
    assertThat(log.toString().split("a guess was wrong", -1).length - 1, equalTo(1));
  }

  @Test
  void aDiscardedClassCanBeCollected() {
    Runs.Machine machine = Runs.machine(Runs.build("dtvm", COUNTING), Runs.JIT);
    machine.engine().run(10_000);
    WeakReference<Class<?>> compiled = new WeakReference<>(machine.lastRegion().code.getClass());
    machine.engine().allCodeChanged();
    machine.engine().run(20_000);
    for (int tries = 0; tries < 10 && compiled.get() != null; tries++) {
      System.gc();
    }
    assertThat(compiled.get(), nullValue());
    assertThat(machine.core().steps(), equalTo(20_000L));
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
