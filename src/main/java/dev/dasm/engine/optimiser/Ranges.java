package dev.dasm.engine.optimiser;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.engine.region.AddressFacts;
import dev.dasm.machine.Condition;
import dev.dasm.machine.Memory;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Range analysis: what the guards on a path have proved. It decides later tests, which is how tag
 * checks and stack checks vanish, and it turns a value that can be only one thing into a constant.
 */
final class Ranges {
  static final Interval ANY = new Interval(Long.MIN_VALUE, Long.MAX_VALUE);

  /** The remainder of a value of which nothing is known. */
  static final int UNKNOWN = -1;

  /** Only so many tests are remembered as they stand, beside what they say of ranges. */
  private static final int MAX_PROVEN = 8;

  /** Null for any value. */
  private @Nullable Interval[] byTemp;

  /** One more than each temporary modulo 8, or 0 if that is not known. */
  private byte[] remainders;

  private final List<Relation> proven;

  /** From {@code min} to {@code max}, both included. */
  record Interval(long min, long max) {
    static Interval signed(int bits) {
      return new Interval(-1L << (bits - 1), ~(-1L << (bits - 1)));
    }

    boolean contains(Interval other) {
      return min <= other.min && other.max <= max;
    }

    Interval union(Interval other) {
      return contains(other)
          ? this
          : new Interval(Math.min(min, other.min), Math.max(max, other.max));
    }

    Interval intersection(Interval other) {
      long highestMin = Math.max(min, other.min);
      long lowestMax = Math.min(max, other.max);
      return new Interval(highestMin, lowestMax);
    }

    /** The range moved by a constant, or any value if that could wrap. */
    Interval plus(long offset) {
      if (offset == 0) {
        return this;
      }
      boolean wraps = offset > 0 ? max + offset < max : min + offset > min;
      return wraps ? ANY : new Interval(min + offset, max + offset);
    }
  }

  Ranges() {
    byTemp = new Interval[0];
    remainders = new byte[0];
    proven = new ArrayList<>();
  }

  Ranges(Ranges other) {
    byTemp = other.byTemp.clone();
    remainders = other.remainders.clone();
    proven = new ArrayList<>(other.proven);
  }

  /** Keeps only what also holds on another path. */
  void intersect(Ranges other) {
    for (int temp = 0; temp < byTemp.length; temp++) {
      boolean shared = temp < other.byTemp.length;
      Interval mine = byTemp[temp];
      Interval theirs = shared ? other.byTemp[temp] : null;
      if (mine != null) {
        byTemp[temp] = theirs == null ? null : mine.union(theirs);
      }
      if (!shared || remainders[temp] != other.remainders[temp]) {
        remainders[temp] = 0;
      }
    }
    proven.retainAll(other.proven);
  }

  Interval of(Value value) {
    if (value.isConstant()) {
      return new Interval(value.constant(), value.constant());
    }
    Interval range = ofTemp(tempOf(value));
    return range == null ? ANY : range.plus(addendOf(value));
  }

  /** What is known of an address, whose core has seen to it that the window holds it. */
  AddressFacts addressFacts(Memory memory, Value address, int width) {
    Interval range = of(address);
    return new AddressFacts(
        width == memory.addressesPerSlot() && (width == 1 || remainder(address) == 0),
        Math.min(Math.max(range.min, memory.low()), memory.high()),
        Math.max(Math.min(range.max, memory.high() - width), memory.low()));
  }

  /** A value modulo 8, or {@link #UNKNOWN}. */
  int remainder(Value value) {
    Value resolved = resolve(value);
    int temp = tempOf(resolved);
    int ofTemp = temp == 0 ? 0 : temp < remainders.length ? remainders[temp] - 1 : UNKNOWN;
    return ofTemp == UNKNOWN ? UNKNOWN : (ofTemp + (int) addendOf(resolved)) & 7;
  }

  /** Notes a value modulo 8, unless that is {@link #UNKNOWN}. */
  void setRemainder(Value value, int remainder) {
    if (remainder != UNKNOWN && !value.isConstant()) {
      makeRoomFor(tempOf(value));
      remainders[tempOf(value)] = (byte) (((remainder - addendOf(value)) & 7) + 1);
    }
  }

  /** A value, as a constant if it is known to be one. */
  Value resolve(Value value) {
    Interval range = ofTemp(tempOf(value));
    return range != null && range.min == range.max ? Value.of(range.min + addendOf(value)) : value;
  }

  private @Nullable Interval ofTemp(int temp) {
    return temp < byTemp.length ? byTemp[temp] : null;
  }

  private void makeRoomFor(int temp) {
    if (temp >= byTemp.length) {
      byTemp = Arrays.copyOf(byTemp, temp + 16);
      remainders = Arrays.copyOf(remainders, byTemp.length);
    }
  }

  /** Whether a test holds, or null if that is not known. */
  @Nullable Boolean decide(Relation test) {
    Value left = test.left();
    Value right = test.right();
    if (left.isConstant() && right.isConstant()) {
      return test.condition().holds(addendOf(left), addendOf(right));
    }
    if (isCertain(test)) {
      return true;
    }
    return isCertain(test.negated()) ? false : null;
  }

  private boolean isCertain(Relation test) {
    Interval a = of(test.left());
    Interval b = of(test.right());
    boolean related = tempOf(test.left()) == tempOf(test.right());
    boolean byRange =
        switch (test.condition()) {
          case EQ -> related && addendOf(test.left()) == addendOf(test.right());
          case NE ->
              a.max < b.min
                  || b.max < a.min
                  || (related && addendOf(test.left()) != addendOf(test.right()));
          case LT -> a.max < b.min;
          case LE -> a.max <= b.min;
          case GT -> a.min > b.max;
          case GE -> a.min >= b.max;
          case BELOW -> a.min >= 0 && a.max < b.min;
          case NOT_BELOW -> b.max <= 0 || a.max < 0 || a.min >= b.max;
          default -> false;
        };
    return byRange || proven.contains(test);
  }

  /** Notes that a test, which was not decided, holds from here on. */
  void learn(Relation test) {
    if (test.condition() != Condition.BELOW) {
      if (proven.size() == MAX_PROVEN) {
        proven.remove(0);
      }
      proven.add(test);
    }
    if (!test.right().isConstant()) {
      return;
    }
    long bound = addendOf(test.right());
    Interval now = of(test.left());
    switch (test.condition()) {
      case EQ -> limit(test.left(), new Interval(bound, bound));
      case BELOW -> limit(test.left(), new Interval(0, bound - 1));
      case LT -> limit(test.left(), new Interval(now.min, bound - 1));
      case LE -> limit(test.left(), new Interval(now.min, bound));
      case GT -> limit(test.left(), new Interval(bound + 1, now.max));
      case GE -> limit(test.left(), new Interval(bound, now.max));
      default -> {}
    }
  }

  /** Notes that a value lies in a range. */
  void limit(Value value, Interval range) {
    // The smallest addend cannot be negated, and is not worth a case of its own.
    if (value.isConstant() || addendOf(value) == Long.MIN_VALUE || range.contains(ANY)) {
      return;
    }
    Interval limit = range.plus(-addendOf(value));
    makeRoomFor(tempOf(value));
    Interval old = byTemp[tempOf(value)];
    byTemp[tempOf(value)] = old == null ? limit : old.intersection(limit);
  }
}
