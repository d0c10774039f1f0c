package dev.dasm.engine;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Range analysis: what the guards on a path have proved. It decides later tests, which is how tag
 * checks and stack checks vanish, and it turns a value that can be only one thing into a constant.
 */
final class Ranges {
  static final Range ANY = new Range(Long.MIN_VALUE, Long.MAX_VALUE);

  private final Map<Integer, Range> byTemp;
  private final Set<Relation> proven;

  /** From {@code min} to {@code max}, both included. */
  record Range(long min, long max) {
    static Range signed(int bits) {
      return new Range(-1L << (bits - 1), ~(-1L << (bits - 1)));
    }

    boolean contains(Range other) {
      return min <= other.min && other.max <= max;
    }

    /** The range moved by a constant, or any value if that could wrap. */
    Range plus(long offset) {
      boolean wraps = offset > 0 ? max + offset < max : min + offset > min;
      return wraps ? ANY : new Range(min + offset, max + offset);
    }
  }

  Ranges() {
    byTemp = new HashMap<>();
    proven = new HashSet<>();
  }

  Ranges(Ranges other) {
    byTemp = new HashMap<>(other.byTemp);
    proven = new HashSet<>(other.proven);
  }

  Range of(Value value) {
    if (value.isConstant()) {
      return new Range(addendOf(value), addendOf(value));
    }
    return byTemp.getOrDefault(tempOf(value), ANY).plus(addendOf(value));
  }

  /** A value, as a constant if it is known to be one. */
  Value resolve(Value value) {
    Range range = value.isConstant() ? null : byTemp.get(tempOf(value));
    return range != null && range.min == range.max ? Value.of(range.min + addendOf(value)) : value;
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
    Range a = of(test.left());
    Range b = of(test.right());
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
          case NOT_BELOW -> a.max < 0 || a.min >= b.max;
          default -> false;
        };
    return byRange || proven.contains(test);
  }

  /** Notes that a test, which was not decided, holds from here on. */
  void learn(Relation test) {
    proven.add(test);
    if (!test.right().isConstant()) {
      return;
    }
    long bound = addendOf(test.right());
    Range now = of(test.left());
    switch (test.condition()) {
      case EQ -> limit(test.left(), new Range(bound, bound));
      case BELOW -> limit(test.left(), new Range(0, bound - 1));
      case LT -> limit(test.left(), new Range(now.min, bound - 1));
      case LE -> limit(test.left(), new Range(now.min, bound));
      case GT -> limit(test.left(), new Range(bound + 1, now.max));
      case GE -> limit(test.left(), new Range(bound, now.max));
      default -> {}
    }
  }

  /** Notes that a value lies in a range. */
  void limit(Value value, Range range) {
    // The smallest offset cannot be negated, and is not worth a case of its own.
    Range limit = addendOf(value) == Long.MIN_VALUE ? ANY : range.plus(-addendOf(value));
    Range old = byTemp.getOrDefault(tempOf(value), ANY);
    long min = Math.max(old.min, limit.min);
    long max = Math.min(old.max, limit.max);
    byTemp.put(tempOf(value), new Range(min, max));
  }
}
