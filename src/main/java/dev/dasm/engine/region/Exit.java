package dev.dasm.engine.region;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.machine.Value;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way out of a region, with a side table of the writes that were put off on the way to it. The
 * code only has to hand over the {@link #temps} that the table needs.
 */
public final class Exit {
  /** The optimiser puts off so few writes that no exit needs more temporaries than this. */
  public static final int MAX_TEMPS = 256;

  /** Why the region is left, which decides what the engine does next. */
  public enum Cause {
    /** The fuel ran out at a loop header. */
    FUEL,
    /** The site is not in the region. */
    OUTSIDE,
    /** The site computed a {@link Exit#target} that the region does not know. */
    COMPUTED,
    /** The site takes a path that cannot be compiled. */
    SLOW,
    /** The site takes a path that it had not taken when the region was made. */
    UNSEEN,
    /** A helper of the site threw a {@link Stop}. */
    STOPPED,
    /** One of the {@link Exit#assumptions} of the loop at the site is false. */
    WRONG_GUESS
  }

  /**
   * What a loop's code relies on about a register at its header.
   *
   * @param remainder the value modulo 8, or -1 for any
   */
  public record Assumption(int register, long min, long max, int remainder) {
    public boolean holdsFor(long value) {
      return value >= min && value <= max && (remainder < 0 || (value & 7) == remainder);
    }
  }

  public final Cause cause;
  public final CodeSite site;

  /** The stores to memory and the writes to registers that are still to do. */
  public final List<Op> writes;

  public Value target = Value.ZERO;

  /** Where a computed jump notes its targets. */
  public @Nullable PathProfile leaf;

  public List<Assumption> assumptions = List.of();

  /** Its index in {@link Plan#exits}, or -1 until the plan is complete. */
  public int number = -1;

  private int @Nullable [] temps;

  public Exit(Cause cause, CodeSite site, List<Op> writes) {
    this.cause = cause;
    this.site = site;
    this.writes = writes;
  }

  /** The temporaries that the writes and the target read, each once and in ascending order. */
  public int[] temps() {
    if (temps == null) {
      BitSet read = new BitSet();
      read.set(tempOf(target));
      for (Op write : writes) {
        read.set(tempOf(write.left()));
        read.set(tempOf(write.right()));
      }
      read.clear(0);
      temps = new int[read.cardinality()];
      for (int i = 0, temp = 0; i < temps.length; i++) {
        temp = read.nextSetBit(temp + 1);
        temps[i] = temp;
      }
    }
    return temps;
  }

  /**
   * Makes the machine's state exact.
   *
   * @param values those of the {@link #temps}, in their order
   * @return the target
   */
  public int complete(long[] values, long[] registers) {
    for (int i = 0; i < writes.size(); i++) {
      Op write = writes.get(i);
      if (write instanceof Op.Put put) {
        registers[put.register()] = bits(put.value(), values);
      } else {
        Op.Store store = (Op.Store) write;
        long address = bits(store.address(), values);
        store.memory().write(address, store.width(), bits(store.value(), values));
      }
    }
    return (int) bits(target, values);
  }

  private long bits(Value value, long[] values) {
    long base = value.isConstant() ? 0 : values[Arrays.binarySearch(temps(), tempOf(value))];
    return base + addendOf(value);
  }
}
