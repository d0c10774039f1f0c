package dev.dasm.ir;

/** A kind of operand that an instruction accepts. */
public interface Shape {
  /** How messages and help name a shape. */
  record Wording(String placeholder, String description) {}

  Wording wording();

  /** A word for it in a usage line, such as {@code register}. */
  default String placeholder() {
    return wording().placeholder();
  }

  /** What it is, to follow "expected", such as {@code a register or a number}. */
  default String description() {
    return wording().description();
  }

  /** Whether an operand has this shape, before assembly or after. */
  boolean accepts(Operand operand);
}
