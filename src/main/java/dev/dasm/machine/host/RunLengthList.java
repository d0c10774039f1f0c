package dev.dasm.machine.host;

import java.util.Arrays;

/** A list of numbers that stores each run of equal ones once: 0 0 0 7 is three 0s and one 7. */
public final class RunLengthList {
  private long[] values = new long[8];

  /** The index after each run of equal values. */
  private long[] ends = new long[8];

  private int runs;

  public long size() {
    return runs == 0 ? 0 : ends[runs - 1];
  }

  /** How many runs of equal numbers it holds. Its memory grows with these. */
  int runs() {
    return runs;
  }

  public long get(long index) {
    return values[runOf(index)];
  }

  public void add(long value) {
    if (runs > 0 && values[runs - 1] == value) {
      ends[runs - 1]++;
      return;
    }
    if (runs == values.length) {
      values = Arrays.copyOf(values, 2 * runs);
      ends = Arrays.copyOf(ends, 2 * runs);
    }
    values[runs] = value;
    ends[runs] = size() + 1;
    runs++;
  }

  public void truncate(long size) {
    runs = size == 0 ? 0 : runOf(size - 1) + 1;
    if (runs > 0) {
      ends[runs - 1] = size;
    }
  }

  private int runOf(long index) {
    int found = Arrays.binarySearch(ends, 0, runs, index);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
