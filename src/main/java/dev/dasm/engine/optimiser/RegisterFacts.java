package dev.dasm.engine.optimiser;

import dev.dasm.engine.region.Op;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Deferred writes: what one path knows of the registers. A write is only noted here, and is done
 * before a call or a return, or by an exit's table. So a flag or a tag that is overwritten is never
 * stored, and steps and stack pointers are added up once.
 */
final class RegisterFacts {
  /** Every exit must keep the values that are not stored, so only so many registers are known. */
  private static final int MAX_KNOWN = 64;

  private final List<Binding> bindings;
  private final Ranges ranges;

  /**
   * One register.
   *
   * @param stored what the machine's own register holds, if that is known
   */
  record Binding(int register, Value value, @Nullable Value stored) {}

  RegisterFacts(Ranges ranges) {
    this.bindings = new ArrayList<>();
    this.ranges = ranges;
  }

  RegisterFacts(RegisterFacts other, Ranges ranges) {
    this.bindings = new ArrayList<>(other.bindings);
    this.ranges = ranges;
  }

  List<Binding> all() {
    return bindings;
  }

  @Nullable Binding find(int register) {
    int index = indexOf(register);
    return index < 0 ? null : bindings.get(index);
  }

  void bind(int register, Value value, @Nullable Value stored) {
    int index = indexOf(register);
    if (index < 0) {
      bindings.add(new Binding(register, value, stored));
    } else {
      bindings.set(index, new Binding(register, value, stored));
    }
  }

  void set(int register, Value value) {
    int index = indexOf(register);
    if (index < 0) {
      bindings.add(new Binding(register, value, null));
    } else {
      bindings.set(index, new Binding(register, value, bindings.get(index).stored));
    }
  }

  /** Whether the machine's own register is behind. */
  boolean isDirty(Binding binding) {
    Value stored = binding.stored;
    return stored == null || !ranges.resolve(stored).equals(ranges.resolve(binding.value));
  }

  /** Adds the write of a register, if it is dirty, for a path that ends here. */
  void addWrite(Binding binding, List<Op> out) {
    if (isDirty(binding)) {
      out.add(new Op.Put(binding.register, ranges.resolve(binding.value)));
    }
  }

  /** Adds the writes of all dirty registers, for a path that ends here. */
  void addWrites(List<Op> out) {
    for (int i = 0; i < bindings.size(); i++) {
      addWrite(bindings.get(i), out);
    }
  }

  /** Writes and forgets the registers that were met first, if too many are known. */
  void trim(List<Op> out) {
    while (bindings.size() > MAX_KNOWN) {
      addWrite(bindings.remove(0), out);
    }
  }

  private int indexOf(int register) {
    int index = bindings.size() - 1;
    while (index >= 0 && bindings.get(index).register != register) {
      index--;
    }
    return index;
  }
}
