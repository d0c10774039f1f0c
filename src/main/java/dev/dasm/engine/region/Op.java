package dev.dasm.engine.region;

import dev.dasm.machine.Memory;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import java.util.List;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A micro-op, as recorded from a core or as optimised. Each reads at most two values and sets at
 * most one temporary. {@link Fork}, {@link Done} and {@link Bail} occur only in recordings, and
 * those from {@link Assign} on only in a {@link Plan}.
 */
public sealed interface Op {
  /** The temporary that it sets, or 0. */
  default int result() {
    return 0;
  }

  /** The first value that it reads, or zero. */
  default Value left() {
    return Value.ZERO;
  }

  /** The second value that it reads, or zero. */
  default Value right() {
    return Value.ZERO;
  }

  /** The exit that it may take. */
  default @Nullable Exit exit() {
    return null;
  }

  /** Reads a register. */
  record Get(int result, int register) implements Op {}

  /** Writes a register. */
  record Put(int register, Value value) implements Op {
    @Override
    public Value left() {
      return value;
    }
  }

  /** Does arithmetic. */
  record Apply(int result, Operator operator, Value left, Value right) implements Op {}

  /** An op that makes a test. */
  sealed interface Testing extends Op {
    Relation test();

    @Override
    default Value left() {
      return test().left();
    }

    @Override
    default Value right() {
      return test().right();
    }
  }

  /** Gives 1 if the test holds, else 0. */
  record SetIf(int result, Relation test) implements Testing {}

  /** Reads memory. */
  record Load(int result, Memory memory, Value address, int width, AddressFacts facts)
      implements Op {
    @Override
    public Value left() {
      return address;
    }
  }

  /** Writes memory. */
  record Store(Memory memory, Value address, int width, Value value, AddressFacts facts)
      implements Op {
    @Override
    public Value left() {
      return address;
    }

    @Override
    public Value right() {
      return value;
    }
  }

  /** Calls plain Java. In a plan, it takes the exit if that throws a {@link Stop}. */
  record CallHelper(
      int result, LongBinaryOperator helper, Value left, Value right, @Nullable Exit exit)
      implements Op {}

  /** Goes on if the test holds, and else with {@code otherwise}. */
  record Fork(Relation test, List<Op> otherwise) implements Testing {}

  /**
   * Ends a path through one instruction.
   *
   * @param leaf the profile of this path
   * @param rest the site for the rest of the instruction, if this was not all of it
   */
  record Done(Value target, ControlTransfer transfer, PathProfile leaf, @Nullable CodeSite rest)
      implements Op {}

  /** How control gets to the next instruction. */
  enum ControlTransfer {
    JUMP,
    CALL,
    RETURN
  }

  /**
   * Ends a path that is left to the evaluator, from the start of its instruction.
   *
   * @param unseen whether that is only because the path has not been taken yet
   */
  record Bail(boolean unseen) implements Op {}

  /** Sets a temporary in which paths that join hand over a value. No other is set twice. */
  record Assign(int result, Value left) implements Op {}

  /** Goes on if the test holds, and else takes the exit. */
  record Guard(Relation test, Exit exit) implements Testing {}

  /** Goes on if the test holds, and else to another block. */
  record Branch(Relation test, OpBlock otherwise) implements Testing {}

  /**
   * Runs the code at the start of a routine, and goes on if that comes back to {@code returnPc}.
   * All state is in the machine before it, and no temporary outlives it.
   */
  record CallRoutine(CodeSite callee, int returnPc) implements Op {}

  /** Ends a block by going on in another region. All state is in the machine before it. */
  record JumpTo(CodeSite site) implements Op {}

  /** Ends a block by telling whoever ran this region that the guest returns to a position. */
  record ReturnTo(Value left) implements Op {}

  /** Ends a block by going to another. */
  record Goto(OpBlock block) implements Op {}

  /** Ends a block by taking an exit. */
  record Leave(Exit exit) implements Op {}
}
