package dev.dasm.machine;

import org.jspecify.annotations.Nullable;

/** A comparison of two values, to branch on or to turn into a 0 or a 1. */
public record Relation(Condition condition, Value left, Value right) {
  public Relation negated() {
    return new Relation(condition.negated(), left, right);
  }

  // Written out because a record's own versions are slow to link.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Relation test
        && condition == test.condition
        && left.equals(test.left)
        && right.equals(test.right);
  }

  @Override
  public int hashCode() {
    return (31 * condition.ordinal() + left.hashCode()) * 31 + right.hashCode();
  }
}
