package dev.dasm.dialect.dart;

/** A hash table from addresses to sizes, both above zero, that boxes nothing. */
final class AddressMap {
  private static final int FIRST_CAPACITY = 16;

  /** Each entry has its size in the high half and its address in the low. At most half are used. */
  private long[] entries = new long[FIRST_CAPACITY];

  private int count;

  /** Adds an address that the table does not have. */
  void put(int address, int size) {
    if (++count > entries.length / 2) {
      long[] old = entries;
      entries = new long[2 * old.length];
      for (long entry : old) {
        if (entry != 0) {
          entries[slot(addressOf(entry))] = entry;
        }
      }
    }
    entries[slot(address)] = entry(address, size);
  }

  /** Removes an address, and returns its size, or 0 if it had none. */
  int remove(int address) {
    int hole = slot(address);
    int size = sizeOf(entries[hole]);
    if (size != 0) {
      count--;
      // A search stops at an empty slot, so the entries that were placed past this one move back.
      int mask = entries.length - 1;
      for (int at = (hole + 1) & mask; entries[at] != 0; at = (at + 1) & mask) {
        if (((at - home(addressOf(entries[at]))) & mask) >= ((at - hole) & mask)) {
          entries[hole] = entries[at];
          hole = at;
        }
      }
      entries[hole] = 0;
    }
    return size;
  }

  /** The entries, in no order. */
  long[] toArray() {
    long[] all = new long[count];
    int found = 0;
    for (long entry : entries) {
      if (entry != 0) {
        all[found++] = entry;
      }
    }
    return all;
  }

  /** Empties the table, and makes room for so many entries. */
  void clear(int room) {
    entries = new long[Math.max(FIRST_CAPACITY, 4 * Integer.highestOneBit(room))];
    count = 0;
  }

  /** An address and a size as one number. Such numbers sort by size, and then by address. */
  static long entry(int address, int size) {
    return (long) size << Integer.SIZE | address;
  }

  static int addressOf(long entry) {
    return (int) entry;
  }

  static int sizeOf(long entry) {
    return (int) (entry >> Integer.SIZE);
  }

  /** Where an address is, or would go. */
  private int slot(int address) {
    int slot = home(address);
    while (entries[slot] != 0 && addressOf(entries[slot]) != address) {
      slot = (slot + 1) & (entries.length - 1);
    }
    return slot;
  }

  private int home(int address) {
    return (address * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(entries.length - 1);
  }
}
