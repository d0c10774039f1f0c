package dev.dasm.engine;

import dev.dasm.machine.Memory;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Value;
import java.util.List;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A recorded micro-op. A list of them runs from its start to the {@link End} that closes it, unless
 * a {@link Guard} sends control down a list of its own. So code is a tree, in which each temporary
 * is set once and paths never join; they meet only at the heads of trees, with all values in
 * registers.
 */
sealed interface Op {
  /** The temporary that it sets, or 0. */
  default int result() {
    return 0;
  }

  /** The values that it reads. */
  default List<Value> inputs() {
    return List.of();
  }

  /** The code that may run in the place of what follows. */
  default List<Op> side() {
    return List.of();
  }

  record Get(int result, int register) implements Op {}

  record Put(int register, Value value) implements Op {
    @Override
    public List<Value> inputs() {
      return List.of(value);
    }
  }

  record Apply(int result, Operator operator, Value left, Value right) implements Op {
    @Override
    public List<Value> inputs() {
      return List.of(left, right);
    }
  }

  record Flag(int result, Relation test) implements Op {
    @Override
    public List<Value> inputs() {
      return List.of(test.left(), test.right());
    }
  }

  record Load(int result, Memory memory, Value address, int width) implements Op {
    @Override
    public List<Value> inputs() {
      return List.of(address);
    }
  }

  record Store(Memory memory, Value address, int width, Value value) implements Op {
    @Override
    public List<Value> inputs() {
      return List.of(address, value);
    }
  }

  /** Calls a helper, and goes down {@code side} if that throws a {@link Stop}. */
  record Call(int result, LongBinaryOperator helper, Value first, Value second, List<Op> side)
      implements Op {
    @Override
    public List<Value> inputs() {
      return List.of(first, second);
    }
  }

  /** Goes on if the test holds, and else down {@code side}. */
  record Guard(Relation test, List<Op> side) implements Op {
    @Override
    public List<Value> inputs() {
      return List.of(test.left(), test.right());
    }
  }

  /** What closes a list. */
  sealed interface End extends Op {}

  /**
   * Ends a path through one instruction.
   *
   * @param leaf the profile of this path
   * @param rest the site for the rest of the instruction, if this was not all of it
   */
  record Done(Value target, Transfer transfer, Profile leaf, @Nullable Site rest) implements End {}

  /** How control gets to the next instruction. */
  enum Transfer {
    JUMP,
    CALL,
    RETURN
  }

  /**
   * Ends a path that is left to the {@link Evaluator}, from the start of its instruction.
   *
   * @param forNow whether that is only because the path has not been taken yet
   */
  record Bail(boolean forNow) implements End {}

  /** Goes to the head of another tree of the region. */
  record Goto(int tree) implements End {}

  /** Leaves the region by one of its exits. */
  record Leave(int exit) implements End {}
}
