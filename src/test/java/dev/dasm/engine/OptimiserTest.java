package dev.dasm.engine;

import static dev.dasm.machine.Temporaries.addendOf;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.not;

import dev.dasm.engine.region.Exit;
import dev.dasm.engine.region.Op;
import dev.dasm.engine.region.Plan;
import dev.dasm.machine.Condition;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Value;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What each pass leaves of a hot loop. That the results stay right is for other tests to show. */
class OptimiserTest {
  private static final int STEPS = 50_000;

  @Test
  void aCallThatWasNeverMadeIsAnExit() {
    Plan plan = run("dtvm", "a:\ninc 0\ncmpz 0\njgt a\ncall a").lastRegion().plan;
    List<Exit> outside =
        plan.exits().stream().filter(exit -> exit.cause == Exit.Cause.OUTSIDE).toList();
    assertThat(outside, not(empty()));
    assertThat(outside.stream().map(exit -> exit.site.pc).toList(), everyItem(equalTo(3)));
  }

  @Test
  void anOperationThatChangesNothingIsFolded() {
    List<Op> loop = loop("dumdum", "TAG MAIN\nADD RAX 1\nMUL RAX 1\nOR RAX 0\nJMP MAIN");
    assertThat(
        "only the fuel's sign is computed",
        all(Op.Apply.class, loop).stream().map(Op.Apply::operator).toList(),
        equalTo(List.of(Operator.AND)));
  }

  @Test
  void tagChecksVanishFromALoop() {
    List<Op> loop = loop("dtvm", "cil 1 1\ncfl 1 2\na:\nadd 1 0\nadd 2 2\nmul 0 0\njmp a");
    assertThat("only the fuel is tested", all(Op.Guard.class, loop), hasSize(1));
  }

  @Test
  void aRegisterThatALoopOnlyReadsIsAConstant() {
    List<Op> loop = loop("dtvm", "cil 7 1\na:\ninc 0\nmov 0 2\ndiv 1 2\njmp a");
    List<Value> divisors =
        all(Op.Apply.class, loop).stream()
            .filter(apply -> apply.operator() == Operator.DIV)
            .map(Op.Apply::right)
            .toList();
    assertThat(divisors, not(empty()));
    assertThat(divisors, everyItem(equalTo(Value.of(7))));
  }

  @Test
  void aValueThatIsPushedAndPoppedNeverReachesMemory() {
    List<Op> loop = loop("darkvm", "set n 0 push 1 push n set n add jmp 3");
    assertThat(all(Op.Store.class, loop), empty());
    assertThat(all(Op.Load.class, loop), empty());
  }

  @Test
  void aStoreThatThePointersCanSeeStaysButItsLoadGoes() {
    List<Op> loop = loop("dotvm", ": main\nadd $rax, 1\npop rax\njump main");
    assertThat(all(Op.Store.class, loop), not(empty()));
    assertThat(all(Op.Load.class, loop), empty());
  }

  @Test
  void aComparisonIsFusedWithItsJump() {
    List<Op> loop =
        loop("darkvm", "set n 0 push true pop push 1 push n set n add push lt n 9999999 jmpt 5");
    assertThat(all(Op.SetIf.class, loop), empty());
    assertThat(conditions(loop), hasItem(Condition.LT));
  }

  @Test
  void anInlinedCallNeedsNoReturnAddress() {
    List<Op> loop = loop("dtvm", "a:\ncall f\ncall f\njmp a\nf:\ninc 0\nret");
    assertThat(all(Op.Store.class, loop), empty());
    assertThat(all(Op.Load.class, loop), empty());
  }

  @Test
  void aSmallRecursiveRoutineIsInlinedIntoItselfAndALargeOneIsNot() {
    String routine = "cil 99999999 0\nf:\n%sdec 0\ncmpz 0\njeq done\ncall f\ndone:\nret";
    assertThat(
        run("dtvm", routine.formatted("")).lastRegion().plan.instructions(), greaterThan(2 * 4));
    String padding = "inc 1\n".repeat(100);
    assertThat(
        run("dtvm", routine.formatted(padding)).lastRegion().plan.instructions(),
        lessThan(2 * 100));
  }

  @Test
  void stepsAreChargedOnceForAWholePath() {
    Runs.Machine machine = run("dumdum", "TAG MAIN\n" + "XOR RAX RBX\n".repeat(39) + "JMP MAIN");
    List<Long> charges =
        all(Op.Assign.class, mainPath(machine)).stream()
            .map(move -> addendOf(move.left()))
            .filter(addend -> addend != 0)
            .toList();
    assertThat(charges, equalTo(List.of(-40L)));
  }

  @Test
  void anUnrolledLoopTestsItsFuelOnceForSeveralTurns() {
    String wipe =
        "TAG MAIN\nLEA r1 [RTP + 900000]\nMOV r0 RTP\n"
            + "TAG a\nMOV BYTE [r0] 1\nADD r0 1\nCMP r0 r1\nJL a";
    List<Op> loop = loop("dumdum", wipe);
    assertThat(all(Op.Store.class, loop).size(), greaterThan(1));
    assertThat(conditions(loop).stream().filter(Condition.EQ::equals).toList(), hasSize(1));
  }

  @Test
  void severalPushesCheckTheStackOnce() {
    Plan plan =
        run(
                "dumdum",
                "TAG MAIN\nPUSH 1\nPUSH 2\nPUSH 3\nSUB RSP 24\nMOV RAX RTP\nCALL OPEN\nJMP MAIN")
            .lastRegion()
            .plan;
    List<Op> ops = plan.blocks().stream().flatMap(block -> block.ops.stream()).toList();
    assertThat(all(Op.Store.class, ops), hasSize(3));
    assertThat(conditions(ops).stream().filter(Condition.BELOW::equals).toList(), hasSize(1));
  }

  @Test
  void aStoreToTheDataLeavesWhatIsKnownOfTheStack() {
    List<Op> loop =
        loop(
            "dumdum",
            "TAG MAIN\nPUSH r1\nADD r0 8\nAND r0 248\nMOV QWORD [RTP + r0] 7\nPOP r2\nADD r1 r2\nJMP MAIN");
    assertThat(all(Op.Load.class, loop), empty());
  }

  @Test
  void aResultThatIsOverwrittenIsNotComputed() {
    List<Op> loop =
        loop("dumdum", "TAG MAIN\nADD RAX 1\nMOV r0 RAX\nMUL r0 r0\nMOV r0 1\nJMP MAIN");
    assertThat(
        all(Op.Apply.class, loop).stream().map(Op.Apply::operator).toList(),
        not(hasItem(Operator.MUL)));
  }

  @Test
  void aLoopNestIsOneRegion() {
    String nest =
        "TAG MAIN\nMOV r0 0\nTAG inner\nADD RAX r0\nADD r0 1\nCMP r0 20\nJL inner\nJMP MAIN";
    Runs.Machine machine = run("dumdum", nest);
    assertThat(machine.regions(), hasSize(1));
    assertThat(machine.lastRegion().members, hasSize(6));
  }

  @Test
  void aLargerRoutineIsInlinedIntoItsOnlyCaller() {
    Runs.Machine machine = run("dtvm", "a:\ncall f\njmp a\nf:\n" + "inc 0\n".repeat(100) + "ret");
    assertThat(
        machine.regions().stream().map(region -> region.plan.instructions()).toList(),
        hasItem(103));
  }

  @Test
  void aLargeRoutineIsCalledAndHasARegionOfItsOwn() {
    Runs.Machine machine =
        run("dtvm", "a:\ncall f\ncall f\njmp a\nf:\n" + "inc 0\n".repeat(100) + "ret");
    assertThat(
        machine.regions().stream().map(region -> region.plan.instructions()).toList(),
        containsInAnyOrder(3, 101));
  }

  private static Runs.Machine run(String dialect, String text) {
    Runs.Machine machine = Runs.machine(Runs.build(dialect, text), Mode.INTERPRETER);
    machine.engine().run(STEPS);
    return machine;
  }

  /** The micro-ops on the likeliest path from the head of the loop. */
  private static List<Op> loop(String dialect, String text) {
    return mainPath(run(dialect, text));
  }

  private static List<Op> mainPath(Runs.Machine machine) {
    return machine.lastRegion().plan.blocks().stream()
        .filter(block -> block.ops.get(block.ops.size() - 1).equals(new Op.Goto(block)))
        .findFirst()
        .orElseThrow()
        .ops;
  }

  private static <T> List<T> all(Class<T> kind, List<Op> ops) {
    return ops.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private static List<Condition> conditions(List<Op> ops) {
    return all(Op.Testing.class, ops).stream().map(op -> op.test().condition()).toList();
  }
}
