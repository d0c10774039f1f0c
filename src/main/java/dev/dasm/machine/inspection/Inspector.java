package dev.dasm.machine.inspection;

import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A core's state in its language's terms. A value is a Long, a Double, a Boolean, a String or null;
 * by default all are integers.
 */
public interface Inspector {
  /** The call site of {@link #callFromOutside}: a position beyond any program and any memory. */
  int OUTSIDE = 1 << 30;

  /**
   * A copy of some state.
   *
   * @param bytes about how much of Java's heap it keeps
   */
  record Saved(long bytes, Runnable restore) {}

  /** The registers or the variables, by name. */
  Map<String, @Nullable Object> registerValues();

  /** Whatever else belongs to the dialect's visible state. */
  default Map<String, @Nullable Object> otherValues() {
    return Map.of();
  }

  /** Whether each call has variables of its own, rather than all sharing the registers. */
  default boolean hasLocalVariables() {
    return false;
  }

  /** Whether a string is a value, rather than bytes in memory. */
  default boolean hasStrings() {
    return false;
  }

  /**
   * The registers or the variables as a call sees them. Frame 0 is the newest call, 1 its caller.
   */
  default Map<String, @Nullable Object> frameValues(int frame) {
    return registerValues();
  }

  /** What a conditional jump would go by now, or null if the language does not keep that. */
  default @Nullable ComparisonResult lastComparison() {
    return null;
  }

  /** The registers that hold the last comparison, in a language that names them. */
  default List<String> comparisonFlags() {
    return List.of();
  }

  int stackSize();

  /** A value on the stack, counted from its bottom. */
  @Nullable Object stackValue(int index);

  /** The whole stack, bottom first. */
  default List<@Nullable Object> stackValues() {
    int size = stackSize();
    List<@Nullable Object> values = new ArrayList<>(size);
    for (int index = 0; index < size; index++) {
      values.add(stackValue(index));
    }
    return values;
  }

  /** The positions of the calls that have not returned, newest first. */
  int[] callSites();

  /** The register or the variable that a name means at a position, or null. */
  @Nullable Probe named(String name, int pc);

  /**
   * As {@link #named}, in one of the calls that have not returned. {@code pc} is where it waits.
   */
  default @Nullable Probe namedInFrame(String name, int pc, int frame) {
    return named(name, pc);
  }

  /** An operand in a form that only this language has, such as Dot-VM's {@code $sp}; or null. */
  default @Nullable Probe operand(String text) {
    return null;
  }

  /** A slot of the stack, counted from its bottom, or null if it can never be that deep. */
  @Nullable Probe slot(int index);

  /** Pushes a value, as the program would. */
  void push(MicroOps m, Tagged value);

  /**
   * Calls the routine at a position from outside the program.
   *
   * @return the position that the routine returns to, which nothing else leads to
   */
  int callFromOutside(MicroOps m, int routine);

  /** The names of the parameters that the routine at a position declares. */
  default List<String> parameters(int routine) {
    return List.of();
  }

  /** A measure that a call raises and its return lowers. */
  Value depth(MicroOps m);

  /** The least {@link #depth} at which the newest call has not returned, given the present one. */
  default long frameDepth(long depth) {
    return depth;
  }

  /** The value that a probe's constants stand for. */
  default @Nullable Object box(Tagged value) {
    return value.bits().constant();
  }

  /** The opposite of {@link #box}, or null if the language has no such value. */
  default @Nullable Tagged unbox(@Nullable Object value) {
    return value instanceof Long integer ? new Tagged(0, Value.of(integer)) : null;
  }

  /** Null if the language has no addresses. */
  default @Nullable AddressSpace addresses() {
    return null;
  }

  /** Copies the state that is in neither the core's registers nor its memories. */
  default Saved save() {
    return new Saved(0, () -> {});
  }

  /** Makes a change straight to the arrays of the core's memories. */
  default void overwrite(Runnable change) {
    change.run();
  }
}
