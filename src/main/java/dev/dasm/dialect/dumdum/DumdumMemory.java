package dev.dasm.dialect.dumdum;

import static dev.dasm.dialect.dumdum.DumdumRegister.RSP;

import dev.dasm.image.Image;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.machine.ByteMemory;
import dev.dasm.machine.Limits;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Value;

/**
 * The address space of DUMDUM: an unmapped page, the data, free memory from {@code RTP}, and the
 * stack up to the end. Code has addresses beyond any memory, so it cannot be read.
 */
final class DumdumMemory {
  static final int SLOT = Long.BYTES;
  static final int DATA = 4096;

  private static final long CODE = Limits.MAX_MEMORY_BYTES;

  /** Instructions lie apart, so that an address which is a little off starts none. */
  private static final int CODE_SHIFT = 4;

  private static final int MIN_FREE_BYTES = 1 << 20;
  private static final int MIN_STACK_BYTES = 8 << 20;
  private static final int PAGE_BYTES = 4096;

  /** The free memory is this share of all memory, which is 1 MiB by default. */
  private static final int FREE_SHARE = 64;

  final ByteMemory ram;
  final int stackBase;
  private int instructionCount;

  DumdumMemory(Image image, int size) {
    long free = Math.max(MIN_FREE_BYTES, size / FREE_SHARE);
    long base = ((long) DATA + image.data().length + free + PAGE_BYTES) / PAGE_BYTES * PAGE_BYTES;
    if (base + MIN_STACK_BYTES > size) {
      throw Stop.outOfMemory("the program's data leaves no room for its stack");
    }
    stackBase = (int) base;
    instructionCount = image.instructionCount();
    ram = new ByteMemory(DATA, size, DATA, stackBase + 4 * PAGE_BYTES);
    ram.copyIn(DATA, image.data(), image.data().length);
  }

  static long address(Operand.Place place) {
    return place.section() == Section.CODE
        ? codeAddress(place.offset())
        : DATA + (long) place.offset();
  }

  static long codeAddress(int index) {
    return CODE + ((long) index << CODE_SHIFT);
  }

  /** Lets RIP take one more position, after the last instruction, and returns that position. */
  int addPosition() {
    return instructionCount++;
  }

  /** The index of the instruction that starts at an address, or -1. */
  int instructionAt(long address) {
    long index = (address - CODE) >> CODE_SHIFT;
    return index >= 0 && index < instructionCount && codeAddress((int) index) == address
        ? (int) index
        : -1;
  }

  /** As {@link #instructionAt}, with a fault if there is none. */
  Value instructionAt(MicroOps m, Value address) {
    Value offset = address.plus(-CODE);
    if (!m.likely(offset.isWithin(0, (long) instructionCount << CODE_SHIFT))
        || !m.likely(m.apply(Operator.AND, offset, (1 << CODE_SHIFT) - 1).is(0))) {
      throw Stop.fault(
          Stop.Category.BAD_JUMP,
          "RIP is set to " + m.actual(address) + ", where no instruction starts",
          null);
    }
    return m.apply(Operator.SHIFT_RIGHT, offset, CODE_SHIFT);
  }

  /**
   * Tests the data and the stack apart, so the optimiser knows that one cannot change the other.
   */
  private boolean holds(MicroOps m, Value address, int width) {
    return m.likely(address.isWithin(DATA, stackBase - width + 1L))
        || m.likely(address.isWithin(stackBase, ram.high() - width + 1L));
  }

  Value load(MicroOps m, Value address, int width) {
    if (!holds(m, address, width)) {
      require(m.actual(address), width, "read");
    }
    return m.load(ram, address, width);
  }

  void store(MicroOps m, Value address, int width, Value value) {
    if (!holds(m, address, width)) {
      require(m.actual(address), width, "write");
    }
    m.store(ram, address, width, value);
  }

  /** Makes bytes accessible, or faults. */
  void require(long address, long count, String access) {
    if (!ram.reach(address, count)) {
      String reason =
          instructionAt(address) >= 0
              ? "that is code"
              : "memory goes from " + ram.floor() + " to " + (ram.ceiling() - 1);
      throw Stop.badAddress(
          address,
          "cannot %s %d %s at the unmapped address %d: %s"
              .formatted(access, count, count == 1 ? "byte" : "bytes", address, reason),
          "point into a variable, as `LEA RBX [name]` does, or at the stack or past `RTP`");
    }
  }

  void push(MicroOps m, Value value) {
    Value top = RSP.read(m);
    if (!m.likely(top.isWithin(stackBase, ram.high() - SLOT + 1L))
        && !m.likely(ram.holds(top, SLOT))) {
      if (m.actual(top) > ram.ceiling() - SLOT) {
        throw Stop.stackOverflow((ram.ceiling() - stackBase) / SLOT);
      }
      require(m.actual(top), SLOT, "write");
    }
    m.store(ram, top, SLOT, value);
    RSP.write(m, top.plus(SLOT));
  }

  Value pop(MicroOps m) {
    return m.load(ram, drop(m), SLOT);
  }

  /** Moves the stack down a slot, and returns that slot's address. */
  Value drop(MicroOps m) {
    Value slot = RSP.read(m).plus(-SLOT);
    if (!m.likely(slot.isWithin(stackBase, ram.high() - SLOT + 1L))) {
      if (m.actual(RSP.read(m)) < stackBase + SLOT) {
        throw Stop.emptyStack();
      }
      require(m.actual(slot), SLOT, "read");
    }
    RSP.write(m, slot);
    return slot;
  }
}
