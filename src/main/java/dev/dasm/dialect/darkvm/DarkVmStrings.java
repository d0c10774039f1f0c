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

  /** About what a saved entry takes, beside its text. */
  private static final int BYTES_PER_COPY = 48;

  private static final int MIN_BYTES_BETWEEN_SWEEPS = 1 << 20;

  private final Host host;
  private final long limit;
  private final List<StringSlot> table = new ArrayList<>();

  /** Holds the text of the last value that was no string. */
  private final StringSlot scratch = new StringSlot();

  private final BitSet inUse = new BitSet();

  /** The literals come first in the table, and stay. This finds one by its offset in the image. */
  private final Map<Integer, Integer> literals = new HashMap<>();

  private int firstFree;

  /** No entry from here on is in use. */
  private int usedUpTo;

  private long bytesUsed;
  private long sweepAt = MIN_BYTES_BETWEEN_SWEEPS;

  DarkVmStrings(Code code, List<Operand.Place> places, Launch launch) {
    this.host = launch.host();
    this.limit = launch.memoryBytes();
    for (Operand.Place place : places) {
      if (literals.putIfAbsent(place.offset(), table.size()) == null) {
        table.add(new StringSlot().set(code.text(place)));
      }
    }
    inUse.set(0, table.size());
  }

  long literal(Operand.Place place) {
    return Objects.requireNonNull(literals.get(place.offset()));
  }

  StringSlot get(long handle) {
    StringSlot string = table.get((int) handle);
    host.didWork(string.length());
    return string;
  }

  /** What a value prints as. If it is no string, that lasts only until the next call. */
  StringSlot text(DarkVmType type, long bits) {
    if (type == DarkVmType.STRING) {
      return get(bits);
    }
    if (type == DarkVmType.INT) {
      return scratch.setDecimal(bits);
    }
    String text =
        switch (type) {
          case FLOAT -> DarkVmNumbers.format(Double.longBitsToDouble(bits));
          case BOOLEAN -> Boolean.toString(bits != 0);
          default -> "Void";
        };
    return scratch.set(text.getBytes(StandardCharsets.UTF_8));
  }

  /** A string for a debugger, which must not be stopped by the run's time limit. */
  String peek(long handle) {
    return table.get((int) handle).decode(Integer.MAX_VALUE);
  }

  long compare(long first, long second) {
    return get(first).compare(get(second));
  }

  /** One text after another, or {@link #SWEEP_FIRST} unless there was one just now. */
  long join(StringSlot first, StringSlot second, boolean swept) {
    if (!hasRoom((long) first.length() + second.length(), swept)) {
      return SWEEP_FIRST;
    }
    int handle = claim(first.length() + second.length());
    table.get(handle).setJoined(first, second);
    return handle;
  }

  /** A text repeated, or {@link #SWEEP_FIRST} unless there was one just now. */
  long repeat(StringSlot text, long times, boolean swept) {
    long count = times < -limit || times > limit ? limit + 1 : Math.abs(times);
    if (!hasRoom(text.length() * count, swept)) {
      return SWEEP_FIRST;
    }
    byte[] repeated = new byte[(int) (text.length() * count)];
    System.arraycopy(text.array(), 0, repeated, 0, Math.min(text.length(), repeated.length));
    for (int done = text.length(); done < repeated.length; done *= 2) {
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
    live.set(0, literals.size());
    inUse.and(live);
    bytesUsed = 0;
    for (int at = literals.size(); at < usedUpTo; at++) {
      if (inUse.get(at)) {
        bytesUsed += table.get(at).length() + OVERHEAD_BYTES;
      } else {
        table.get(at).release();
      }
    }
    usedUpTo = inUse.length();
    firstFree = 0;
    long wait = Math.max(MIN_BYTES_BETWEEN_SWEEPS, bytesUsed + scannedWords * Long.BYTES);
    sweepAt = Math.min(limit, bytesUsed + wait);
  }

  /** The table as it is now. The copy shares the bytes of long strings. */
  Inspector.Saved save() {
    List<StringSlot> savedTable = copies(table.subList(0, inUse.length()));
    BitSet savedInUse = (BitSet) inUse.clone();
    long savedBytes = bytesUsed;
    long savedSweepAt = sweepAt;
    return new Inspector.Saved(
        bytesUsed + (long) savedTable.size() * BYTES_PER_COPY,
        () -> {
          table.clear();
          table.addAll(copies(savedTable));
          usedUpTo = table.size();
          inUse.clear();
          inUse.or(savedInUse);
          firstFree = 0;
          bytesUsed = savedBytes;
          sweepAt = savedSweepAt;
        });
  }

  private static List<StringSlot> copies(List<StringSlot> slots) {
    List<StringSlot> copies = new ArrayList<>(slots.size());
    for (StringSlot slot : slots) {
      copies.add(slot.copy());
    }
    return copies;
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
    int handle = claim(bytes.length);
    table.get(handle).set(bytes);
    return handle;
  }

  /** Takes a free entry, for a string of a length. */
  private int claim(int length) {
    firstFree = inUse.nextClearBit(firstFree);
    inUse.set(firstFree);
    if (firstFree == table.size()) {
      table.add(new StringSlot());
    }
    usedUpTo = Math.max(usedUpTo, firstFree + 1);
    bytesUsed += length + OVERHEAD_BYTES;
    return firstFree;
  }
}
