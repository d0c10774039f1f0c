package dev.dasm.debug.explain;

import dev.dasm.machine.Core;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.Memory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Temporaries;
import dev.dasm.machine.Value;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;

/**
 * What an instruction would do, found without running it. Its meaning is stated over unknown
 * values, with every check passing.
 */
final class DryRun implements MicroOps {
  /** The successor of a return, a halt or a computed jump, or where plain Java hides it. */
  static final int UNKNOWN = -1;

  private static final Value ANY = Temporaries.temporary(1);

  /** The registers that it writes. */
  final BitSet written = new BitSet();

  /** Where control goes on. After a call that is the next instruction. */
  int successor;

  /** The routine that it calls, or {@link #UNKNOWN}. */
  int callee = UNKNOWN;

  boolean isConditional;

  private final boolean conditionHolds;

  private DryRun(boolean conditionHolds) {
    this.conditionHolds = conditionHolds;
  }

  /** Takes the answer to give if the instruction is a conditional jump. */
  static DryRun of(Core core, int pc, boolean conditionHolds) {
    DryRun run = new DryRun(conditionHolds);
    try {
      Decoded instruction = core.decode(pc);
      run.successor = instruction.next();
      instruction.meaning().accept(run);
    } catch (Stop leftMicroOps) {
      run.successor = UNKNOWN;
    }
    return run;
  }

  @Override
  public Value get(int register) {
    return ANY;
  }

  @Override
  public void set(int register, Value value) {
    written.set(register);
  }

  @Override
  public Value apply(Operator operator, Value left, Value right) {
    return ANY;
  }

  @Override
  public Value flag(Relation test) {
    return ANY;
  }

  @Override
  public Value load(Memory memory, Value address, int width) {
    return ANY;
  }

  @Override
  public void store(Memory memory, Value address, int width, Value value) {}

  @Override
  public boolean branch(Relation test) {
    isConditional = true;
    return conditionHolds;
  }

  @Override
  public boolean likely(Relation test) {
    return true;
  }

  @Override
  public Value compute(LongBinaryOperator helper, Value first, Value second) {
    return ANY;
  }

  @Override
  public Value perform(LongBinaryOperator helper, Value first, Value second) {
    return ANY;
  }

  @Override
  public void interpretOnly() {
    throw Stop.fault("a dry run cannot follow plain Java");
  }

  @Override
  public long actual(Value value) {
    interpretOnly();
    return 0;
  }

  @Override
  public void jump(Value target) {
    successor = position(target);
  }

  @Override
  public void call(Value target) {
    callee = position(target);
  }

  @Override
  public void returnTo(Value target) {
    successor = UNKNOWN;
  }

  @Override
  public void halt(int status) {
    successor = UNKNOWN;
  }

  @Override
  public void continueWith(Consumer<MicroOps> rest) {
    rest.accept(this);
  }

  private static int position(Value target) {
    return target.isConstant() ? (int) target.constant() : UNKNOWN;
  }
}
