package dev.dasm.dialect.dart;

import static dev.dasm.dialect.dart.AddressMap.addressOf;
import static dev.dasm.dialect.dart.AddressMap.entry;
import static dev.dasm.dialect.dart.AddressMap.sizeOf;

import dev.dasm.machine.inspection.Inspector;
import java.util.NavigableSet;
import java.util.TreeSet;

/** The allocator behind {@code ALLC}. It takes the smallest gap that fits, and joins freed ones. */
final class DartHeap {
  /** Each live block's size, with the unused cell that follows it. */
  private final AddressMap blocks = new AddressMap();

  // The gaps between blocks.
  private final AddressMap gapsByStart = new AddressMap();
  private final AddressMap gapsByEnd = new AddressMap();
  private final NavigableSet<Long> gapsBySize = new TreeSet<>();

  /** The start of the gap after the last block. Most blocks come from it, so it is in no table. */
  private int top;

  private final int end;

  DartHeap(int start, int end) {
    this.top = start;
    this.end = end;
  }

  /** The address of a new block with one cell to spare, or -1 if there is no room. */
  int allocate(int cells) {
    if (cells == Integer.MAX_VALUE) {
      return -1;
    }
    int size = cells + 1;
    Long gap = gapsBySize.isEmpty() ? null : gapsBySize.ceiling(entry(0, size));
    int address;
    if (size <= end - top && (gap == null || end - top < sizeOf(gap))) {
      address = top;
      top += size;
    } else if (gap != null) {
      address = addressOf(gap);
      addGap(address + size, takeGapFrom(address) - size);
    } else {
      return -1;
    }
    blocks.put(address, size);
    return address;
  }

  /** Releases the block at an address, if one starts there. */
  void free(int address) {
    int size = blocks.remove(address);
    if (size == 0) {
      return;
    }
    int start = address - takeGapUpTo(address);
    int after = address + size;
    if (after == top) {
      top = start;
    } else {
      addGap(start, after + takeGapFrom(after) - start);
    }
  }

  /** The blocks and the gaps as they are now. */
  Inspector.Saved save() {
    long[] savedBlocks = blocks.toArray();
    long[] savedGaps = gapsByStart.toArray();
    int savedTop = top;
    return new Inspector.Saved(
        (long) (savedBlocks.length + savedGaps.length) * Long.BYTES,
        () -> {
          blocks.clear(savedBlocks.length);
          gapsByStart.clear(savedGaps.length);
          gapsByEnd.clear(savedGaps.length);
          gapsBySize.clear();
          top = savedTop;
          for (long block : savedBlocks) {
            blocks.put(addressOf(block), sizeOf(block));
          }
          for (long gap : savedGaps) {
            addGap(addressOf(gap), sizeOf(gap));
          }
        });
  }

  private void addGap(int start, int size) {
    if (size > 0) {
      gapsByStart.put(start, size);
      gapsByEnd.put(start + size, size);
      gapsBySize.add(entry(start, size));
    }
  }

  /** Removes the gap that starts at an address, and returns its size, or 0 if there is none. */
  private int takeGapFrom(int start) {
    int size = gapsByStart.remove(start);
    if (size > 0) {
      gapsByEnd.remove(start + size);
      gapsBySize.remove(entry(start, size));
    }
    return size;
  }

  /** As {@link #takeGapFrom}, for the gap that ends at an address. */
  private int takeGapUpTo(int after) {
    int size = gapsByEnd.remove(after);
    if (size > 0) {
      gapsByStart.remove(after - size);
      gapsBySize.remove(entry(after - size, size));
    }
    return size;
  }
}
