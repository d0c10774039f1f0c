package dev.dasm.machine;

import org.jspecify.annotations.Nullable;

/**
 * Sixty-four bits that a core computes with. Unless it is a constant, only the {@link MicroOps}
 * that made it knows what it stands for; see {@link Temporaries}.
 */
public final class Value {
  public static final Value ZERO = of(0);

  final int temp;
  final long addend;

  Value(int temp, long addend) {
    this.temp = temp;
    this.addend = addend;
  }

  public static Value of(long constant) {
    return new Value(0, constant);
  }

  public static Value ofDouble(double constant) {
    return of(Double.doubleToRawLongBits(constant));
  }

  /** Whether its bits are known. While an instruction is evaluated, all values' are. */
  public boolean isConstant() {
    return temp == 0;
  }

  /**
   * The bits of a constant.
   *
   * @throws IllegalStateException if this is not one
   */
  public long constant() {
    if (temp != 0) {
      throw new IllegalStateException(this + " is not a constant");
    }
    return addend;
  }

  /** Adds a constant, which costs no micro-op. */
  public Value plus(long constant) {
    return new Value(temp, addend + constant);
  }

  public Relation is(Condition condition, Value other) {
    return new Relation(condition, this, other);
  }

  public Relation is(Condition condition, long other) {
    return is(condition, of(other));
  }

  public Relation is(long other) {
    return is(Condition.EQ, other);
  }

  /** Whether {@code low <= this < high}. */
  public Relation isWithin(long low, long high) {
    return plus(-low).is(Condition.BELOW, Math.max(0, high - low));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Value value && temp == value.temp && addend == value.addend;
  }

  @Override
  public int hashCode() {
    return 31 * temp + Long.hashCode(addend);
  }

  /** Such as {@code 7}, {@code t2} or {@code t2-8}. */
  @Override
  public String toString() {
    if (temp == 0) {
      return Long.toString(addend);
    }
    return "t" + temp + (addend > 0 ? "+" : "") + (addend == 0 ? "" : Long.toString(addend));
  }
}
