package dev.dasm.dialect.dart;

import dev.dasm.machine.inspection.Inspector;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;

/** The allocator behind {@code ALLC}. It takes the smallest gap that fits, and joins freed ones. */
final class DartHeap {
  /** Each live block's size by its address, with the unused cell that follows it. */
  private final Map<Integer, Integer> blocks = new HashMap<>();

  private final NavigableMap<Integer, Integer> gapsByAddress = new TreeMap<>();

  /** Each gap's size in the high half, and its address in the low. */
  private final NavigableSet<Long> gapsBySize = new TreeSet<>();

  DartHeap(int start, int end) {
    addGap(start, end - start);
  }

  /** The address of a new block with one cell to spare, or -1 if there is no room. */
  int allocate(int cells) {
    Long gap = cells == Integer.MAX_VALUE ? null : gapsBySize.ceiling(key(0, cells + 1));
    if (gap == null) {
      return -1;
    }
    int address = gap.intValue();
    int size = removeGap(address);
    addGap(address + cells + 1, size - cells - 1);
    blocks.put(address, cells + 1);
    return address;
  }

  /** Releases the block at an address, if one starts there. */
  void free(int address) {
    Integer size = blocks.remove(address);
    if (size == null) {
      return;
    }
    int start = address;
    int end = address + size;
    Map.Entry<Integer, Integer> before = gapsByAddress.lowerEntry(address);
    if (before != null && before.getKey() + before.getValue() == address) {
      start -= removeGap(before.getKey());
    }
    if (gapsByAddress.containsKey(end)) {
      end += removeGap(end);
    }
    addGap(start, end - start);
  }

  /** The blocks and the gaps as they are now. */
  Inspector.Saved save() {
    long[] savedBlocks = keys(blocks);
    long[] savedGaps = keys(gapsByAddress);
    return new Inspector.Saved(
        (long) (savedBlocks.length + savedGaps.length) * Long.BYTES,
        () -> {
          blocks.clear();
          gapsByAddress.clear();
          gapsBySize.clear();
          for (long block : savedBlocks) {
            blocks.put((int) block, (int) (block >>> Integer.SIZE));
          }
          for (long gap : savedGaps) {
            addGap((int) gap, (int) (gap >>> Integer.SIZE));
          }
        });
  }

  private static long[] keys(Map<Integer, Integer> sizes) {
    return sizes.entrySet().stream().mapToLong(e -> key(e.getKey(), e.getValue())).toArray();
  }

  private void addGap(int address, int size) {
    if (size > 0) {
      gapsByAddress.put(address, size);
      gapsBySize.add(key(address, size));
    }
  }

  private int removeGap(int address) {
    int size = Objects.requireNonNull(gapsByAddress.remove(address));
    gapsBySize.remove(key(address, size));
    return size;
  }

  private static long key(int address, int size) {
    return (long) size << Integer.SIZE | address;
  }
}
