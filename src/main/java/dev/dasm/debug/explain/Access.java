package dev.dasm.debug.explain;

import dev.dasm.machine.Memory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One read or write of a register or of memory, by one step. */
final class Access {
  final TracedStep step;

  /** Null for a register. */
  final @Nullable Memory memory;

  /** The address, or the register's number. */
  final long index;

  final long bits;

  /** The step's reads that the address was computed from. */
  int addressMask;

  /** For a write: the step's reads that the value was computed from. */
  int valueMask;

  /** For a read: the write that it sees, if that was traced. */
  @Nullable Access writer;

  /** For a read without a writer: whether it is sure to see what the program started with. */
  boolean isInitial;

  Access(TracedStep step, @Nullable Memory memory, long index, long bits) {
    this.step = step;
    this.memory = memory;
    this.index = index;
    this.bits = bits;
  }

  boolean isRegister() {
    return memory == null;
  }

  boolean isSamePlace(Access other) {
    return index == other.index
        && (memory == null ? other.memory == null : memory.equals(other.memory));
  }

  List<Access> valueSources() {
    return step.reads(valueMask);
  }

  List<Access> addressSources() {
    return step.reads(addressMask);
  }

  /** For a write: the read whose value it passes on unchanged, or null if it makes a new one. */
  @Nullable Access copiedFrom() {
    Access found = null;
    for (Access source : valueSources()) {
      // In `mul r1 r0` with both 0, r0 was 0 first.
      if (source.bits == bits && (found == null || source.isSamePlace(this))) {
        found = source;
      }
    }
    return step.usedHost ? null : found;
  }
}
