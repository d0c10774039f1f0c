package dev.dasm.machine;

import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;

/**
 * The vocabulary in which a core states what an instruction means.
 *
 * <p>A core is written like a plain interpreter, with Java's own {@code if}, over {@link Value}s
 * that it cannot look into. For cold code the engine does each micro-op as it is named, and notes
 * which way each test went. For hot code it runs the same method again, once for each way that it
 * has seen, and records the micro-ops. So the method must do nothing but through this interface,
 * until it calls {@link #interpretOnly}.
 *
 * <p>Compiled code leaves by handing a whole instruction back, so a path is compiled only if its
 * tests come before its effects ({@link #store} and {@link #perform}). Register writes are no
 * effects: if the instruction throws a {@link Stop}, they are undone.
 */
public interface MicroOps {
  Value get(int register);

  void set(int register, Value value);

  Value apply(Operator operator, Value left, Value right);

  default Value apply(Operator operator, Value left, long right) {
    return apply(operator, left, Value.of(right));
  }

  default Value apply(Operator operator, Value operand) {
    return apply(operator, operand, Value.ZERO);
  }

  /** 1 if the test holds, else 0. */
  Value flag(Relation test);

  /** Loads {@code width} elements as one signed value. The memory must hold them. */
  Value load(Memory memory, Value address, int width);

  default Value load(Memory memory, Value address) {
    return load(memory, address, 1);
  }

  /** Stores the low part of a value in {@code width} elements. The memory must hold them. */
  void store(Memory memory, Value address, int width, Value value);

  default void store(Memory memory, Value address, Value value) {
    store(memory, address, 1, value);
  }

  /** Whether a test holds, when either answer is an ordinary one. */
  boolean branch(Relation test);

  /** Whether a test holds, when it nearly always does. */
  boolean likely(Relation test);

  /** Whether a test holds, when it hardly ever does. */
  default boolean unlikely(Relation test) {
    return !likely(test.negated());
  }

  /**
   * Calls a helper that may be called twice with no harm. It may throw a {@link Stop}. It must not
   * touch registers or stacks, which compiled code holds in locals, nor change any memory.
   */
  Value compute(LongBinaryOperator helper, Value first, Value second);

  /** As {@link #compute}, for a helper with an effect: output, or a write inside a window. */
  Value perform(LongBinaryOperator helper, Value first, Value second);

  /**
   * Keeps the rest of this path out of compiled code. From here on the core may use plain Java on
   * any of its state.
   */
  void interpretOnly();

  /** The bits of a value. This implies {@link #interpretOnly}. */
  long actual(Value value);

  /** Goes on at {@code target} when this instruction is done. */
  void jump(Value target);

  default void jump(int target) {
    jump(Value.of(target));
  }

  /** As {@link #jump}, with the hint that control will come back to the next instruction. */
  void call(Value target);

  /** As {@link #jump}, with the hint that this comes back from the latest {@link #call}. */
  void returnTo(Value target);

  /** Ends the program when this instruction is done. This implies {@link #interpretOnly}. */
  void halt(int status);

  /**
   * Makes what was done so far final and goes on with {@code rest}, which may test afresh. Every
   * path through this part of the instruction must name the same rest.
   */
  void continueWith(Consumer<MicroOps> rest);
}
