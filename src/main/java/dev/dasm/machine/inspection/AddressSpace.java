package dev.dasm.machine.inspection;

import dev.dasm.machine.Memory;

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
