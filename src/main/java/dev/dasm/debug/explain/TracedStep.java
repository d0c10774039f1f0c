package dev.dasm.debug.explain;

import dev.dasm.machine.Condition;
import dev.dasm.machine.inspection.Inspector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one run of one instruction did. A <i>mask</i> is a set of its reads: bit 0 for the first,
 * bit 1 for the second, and so on.
 */
final class TracedStep {
  /** Reads beyond these are recorded, but belong to no mask. */
  static final int MASK_BITS = Integer.SIZE - 1;

  /** Its index among the traced steps. */
  final int number;

  final int pc;

  /** The position that follows it, unless it jumps. */
  final int next;

  /** The newest unfinished call when it began, if that call was traced. */
  final @Nullable TracedStep caller;

  /** How deep in calls it began, counted from the first traced step. */
  final int depth;

  final int stackBefore;
  int stackAfter;

  final List<Access> reads = new ArrayList<>(3);
  final List<Access> writes = new ArrayList<>(2);

  Transfer transfer = Transfer.NONE;
  int target;
  int targetMask;

  /** For a call: whether it has returned. */
  boolean returned;

  /** The test of a conditional jump. */
  @Nullable HeldComparison branch;

  /** A comparison whose result became a value, as in DarkVM's {@code lt}. */
  @Nullable HeldComparison comparison;

  /** The reads in the last test that the core made, and in all of them. */
  int lastCheckMask;

  int checkMask;

  /** The values that the core gave to plain Java, such as the arguments of a system call. */
  List<TracedValue> arguments = List.of();

  boolean printsOrExits;
  boolean allocates;

  /** For an allocation: the step that had freed a block at the same address. */
  @Nullable TracedStep earlierFree;

  boolean usedHost;
  boolean readInput;
  boolean inputEnded;

  /** A system call that failed because of one of its arguments. */
  @Nullable Misuse misuse;

  /** Where control went. */
  enum Transfer {
    NONE,
    JUMP,
    CALL,
    RETURN
  }

  /** Two values, and a condition that held between them. */
  record HeldComparison(Condition held, long left, long right, int mask) {}

  /** A value, and the reads that it was computed from. */
  record TracedValue(long bits, int mask) {}

  /** A descriptor that is not open for the call, or else the address of an unmapped buffer. */
  record Misuse(long argument, boolean isDescriptor, String direction) {}

  TracedStep(int number, int pc, int next, @Nullable TracedStep caller, int depth, int stackSize) {
    this.number = number;
    this.pc = pc;
    this.next = next;
    this.caller = caller;
    this.depth = depth;
    this.stackBefore = stackSize;
    this.stackAfter = stackSize;
  }

  List<Access> reads(int mask) {
    List<Access> chosen = new ArrayList<>(Integer.bitCount(mask));
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      chosen.add(reads.get(Integer.numberOfTrailingZeros(rest)));
    }
    return chosen;
  }

  int argumentMask() {
    int mask = 0;
    for (TracedValue argument : arguments) {
      mask |= argument.mask;
    }
    return mask;
  }

  /** The reads that went into a write, an address, a decision or plain Java. */
  int usedMask() {
    int mask = argumentMask() | targetMask | (branch == null ? 0 : branch.mask());
    for (Access write : writes) {
      mask |= write.valueMask | write.addressMask;
    }
    for (Access read : reads) {
      mask |= read.addressMask;
    }
    return mask;
  }

  /** How many values it added to the stack. A pop gives -1. */
  int stackGrowth() {
    return stackAfter - stackBefore;
  }

  /** Whether it is no instruction, but the call of a routine by a grading case. */
  boolean isOutside() {
    return pc == Inspector.OUTSIDE;
  }

  boolean isCall() {
    return transfer == Transfer.CALL;
  }

  boolean isReturn() {
    return transfer == Transfer.RETURN;
  }

  boolean isJump() {
    return transfer == Transfer.JUMP;
  }
}
