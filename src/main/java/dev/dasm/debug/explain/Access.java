package dev.dasm.debug.explain;

import dev.dasm.machine.Memory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One read or write of a register or of memory, by one step. */
final class Access {
  /** The bits of what plain Java writes, which are not seen. They equal no copied value. */
  static final long UNSEEN = Long.MIN_VALUE;

  final TracedStep step;

  /** Null for a register. */
  final @Nullable Memory memory;

  /** The address, or the register's number. */
  final long index;

  /** How many elements of memory it covers. */
  final long width;

  final long bits;

  /** The step's reads that the address was computed from. */
  int addressMask;

  /** For a write: the step's reads that the value was computed from. */
  int valueMask;

  /** For a read: the write that it sees, if that was traced. */
  @Nullable Access writer;

  /** For a read without a writer: whether it is sure to see what the program started with. */
  boolean isInitial;

  Access(TracedStep step, @Nullable Memory memory, long index, long width, long bits) {
    this.width = width;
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

  /** For a read: whether it sees only part of a stored value, or that and something else. */
  boolean isSkewed() {
    return writer != null
        && writer.bits != UNSEEN
        && !writer.step.allocates
        && (writer.index != index || (writer.width != width && writer.bits != bits));
  }

  List<Access> valueSources() {
    return step.reads(valueMask);
  }

  List<Access> addressSources() {
    return step.reads(addressMask);
  }

  /** For a read: the traced write that made its value, before any copies. */
  @Nullable Access origin() {
    Access write = writer;
    for (Access source = write == null ? null : write.copiedFrom();
        source != null && source.writer != null;
        source = source.writer.copiedFrom()) {
      write = source.writer;
    }
    return write;
  }

  /** For a write: the read whose value it passes on unchanged, or null if it makes a new one. */
  @Nullable Access copiedFrom() {
    Access source = Integer.bitCount(valueMask) == 1 ? valueSources().get(0) : null;
    return source != null && source.bits == bits && !step.usedHost ? source : null;
  }

  /** For a write of 0: the read of 0 that is to blame for it, as in {@code 0 * 7}, or null. */
  @Nullable Access zeroFrom() {
    List<Access> sources = valueSources();
    // `XOR RAX RAX` makes a 0 out of anything.
    if (bits != 0 || step.usedHost || sources.stream().allMatch(this::isSamePlace)) {
      return null;
    }
    Access found = null;
    for (Access source : sources) {
      found = source.bits == 0 && (found == null || source.isSamePlace(this)) ? source : found;
    }
    return found;
  }
}
