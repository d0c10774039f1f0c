package dev.dasm.machine.inspection;

import dev.dasm.machine.Memory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Value;

/** The memory that a guest can point into, as a debugger sees it. */
public interface AddressSpace {
  /** What holds most of it. An address counts that memory's elements. */
  Memory memory();

  /** The elements in a register's worth. */
  int wordWidth();

  boolean isMapped(long address, long count);

  /** The mapped element at an address, with its sign extended. */
  long peek(long address);

  /** One, two, four or eight mapped elements, up to a word, as one value. */
  Probe cell(long address, int width);

  /** The lowest mapped address. All from there to the ceiling of {@link #memory} are mapped. */
  default long firstAddress() {
    return memory().floor();
  }

  /** Reads a mapped word as the instruction at {@code pc} would. */
  Value loadWord(MicroOps m, Value address, int pc);

  /** The value that a label at a position has in the program, or -1 if labels are not values. */
  default long codeAddress(int pc) {
    return -1;
  }

  /** The opposite of {@link #codeAddress}: the instruction of the image at an address, or -1. */
  default int positionAt(long address) {
    return -1;
  }

  /** The machine register in which the element at an address is kept, or -1. */
  default int registerAt(long address) {
    return -1;
  }

  /** Whether code is in this memory, so that a position is an address. */
  default boolean holdsCode() {
    return false;
  }

  /** The address of the image's data, or -1 if its pieces have no bounds to keep within. */
  long dataAddress();

  /** Whether an address is part of a stack that may be read only where it was written. */
  boolean isStack(long address);
}
