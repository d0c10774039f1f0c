package dev.dasm.dialect.darkvm;

import dev.dasm.assembler.Code;
import dev.dasm.ir.Operand;
import dev.dasm.machine.Host;
import dev.dasm.machine.Launch;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.inspection.Inspector;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * DarkVM's strings. A value holds an index into this table. Unused entries are collected when it
 * has grown.
 */
final class DarkVmStrings {
  /** What {@link #join} and {@link #repeat} give when there should be a sweep first. */
  static final long SWEEP_FIRST = -1;

  /** What each string costs beside its bytes, so that empty ones are not free. */
  private static final int OVERHEAD_BYTES = 16;

  private static final int MIN_BYTES_BETWEEN_SWEEPS = 1 << 20;
  private static final byte[] NONE = {};

  private final Host host;
  private final long limit;
  private final List<byte[]> table = new ArrayList<>();
  private final BitSet inUse = new BitSet();

  /** The literals come first in the table, and stay. This finds one by its offset in the image. */
  private final Map<Integer, Integer> literals = new HashMap<>();

  private int firstFree;
  private long bytesUsed;
  private long sweepAt = MIN_BYTES_BETWEEN_SWEEPS;

  DarkVmStrings(Code code, List<Operand.Place> places, Launch launch) {
    this.host = launch.host();
    this.limit = launch.memoryBytes();
    for (Operand.Place place : places) {
      if (literals.putIfAbsent(place.offset(), table.size()) == null) {
        table.add(code.text(place));
      }
    }
    inUse.set(0, table.size());
  }

  long literal(Operand.Place place) {
    return Objects.requireNonNull(literals.get(place.offset()));
  }

  byte[] get(long handle) {
    byte[] bytes = table.get((int) handle);
    host.didWork(bytes.length);
    return bytes;
  }

  /** What a value prints as. */
  byte[] text(DarkVmType type, long bits) {
    if (type == DarkVmType.STRING) {
      return get(bits);
    }
    String text =
        switch (type) {
          case INT -> Long.toString(bits);
          case FLOAT -> DarkVmNumbers.format(Double.longBitsToDouble(bits));
          case BOOLEAN -> Boolean.toString(bits != 0);
          default -> "Void";
        };
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** A string for a debugger, which must not be stopped by the run's time limit. */
  String peek(long handle) {
    return new String(table.get((int) handle), StandardCharsets.UTF_8);
  }

  long compare(long first, long second) {
    return Arrays.compareUnsigned(get(first), get(second));
  }

  /** One text after another, or {@link #SWEEP_FIRST} unless there was one just now. */
  long join(byte[] first, byte[] second, boolean swept) {
    if (!hasRoom((long) first.length + second.length, swept)) {
      return SWEEP_FIRST;
    }
    byte[] joined = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    return add(joined);
  }

  /** A text repeated, or {@link #SWEEP_FIRST} unless there was one just now. */
  long repeat(byte[] text, long times, boolean swept) {
    long count = times < -limit || times > limit ? limit + 1 : Math.abs(times);
    if (!hasRoom(text.length * count, swept)) {
      return SWEEP_FIRST;
    }
    byte[] repeated = Arrays.copyOf(text, (int) (text.length * count));
    for (int done = text.length; done < repeated.length; done *= 2) {
      System.arraycopy(repeated, 0, repeated, done, Math.min(done, repeated.length - done));
    }
    return add(repeated);
  }

  /** Marks the strings among the tagged values from {@code start} up to {@code end}. */
  static void mark(long[] words, int start, long end, BitSet live) {
    for (int at = start; at < end; at += Tagged.WORDS) {
      if (words[at] == DarkVmType.STRING.ordinal()) {
        live.set((int) words[at + 1]);
      }
    }
  }

  /**
   * Drops every string that is not marked.
   *
   * @param scannedWords what marking had to look at; the next sweep waits until it is worth that
   */
  void sweep(BitSet live, long scannedWords) {
    for (int at = inUse.nextSetBit(literals.size()); at >= 0; at = inUse.nextSetBit(at + 1)) {
      if (!live.get(at)) {
        bytesUsed -= table.set(at, NONE).length + OVERHEAD_BYTES;
        inUse.clear(at);
      }
    }
    firstFree = 0;
    long wait = Math.max(MIN_BYTES_BETWEEN_SWEEPS, bytesUsed + scannedWords * Long.BYTES);
    sweepAt = Math.min(limit, bytesUsed + wait);
  }

  /** The table as it is now. Strings never change, so the copy shares them. */
  Inspector.Saved save() {
    List<byte[]> savedTable = List.copyOf(table);
    BitSet savedInUse = (BitSet) inUse.clone();
    long savedBytes = bytesUsed;
    long savedSweepAt = sweepAt;
    return new Inspector.Saved(
        bytesUsed + (long) table.size() * Long.BYTES,
        () -> {
          table.clear();
          table.addAll(savedTable);
          inUse.clear();
          inUse.or(savedInUse);
          firstFree = 0;
          bytesUsed = savedBytes;
          sweepAt = savedSweepAt;
        });
  }

  private boolean hasRoom(long length, boolean swept) {
    long needed = bytesUsed + length + OVERHEAD_BYTES;
    if (swept && needed > limit) {
      throw Stop.outOfMemory("the strings in use outgrow the memory of " + limit + " bytes");
    }
    return swept || needed <= sweepAt;
  }

  /** Adds a string, whether or not there is room. */
  long add(byte[] bytes) {
    firstFree = inUse.nextClearBit(firstFree);
    inUse.set(firstFree);
    if (firstFree == table.size()) {
      table.add(bytes);
    } else {
      table.set(firstFree, bytes);
    }
    bytesUsed += bytes.length + OVERHEAD_BYTES;
    return firstFree;
  }
}
