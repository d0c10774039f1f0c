package dev.dasm.dialect.darkvm;

import dev.dasm.flow.Content;
import org.jspecify.annotations.Nullable;

/** Which pairs of types an instruction cannot work on, as far as the flow analysis knows them. */
final class DarkVmTyping {
  private static final int NUMERIC = Content.INTEGER | Content.FLOAT;

  private DarkVmTyping() {}

  static String name(Content value) {
    if (value.is(Content.INTEGER)) {
      return "an int";
    } else if (value.is(Content.FLOAT)) {
      return "a float";
    }
    return value.is(Content.BOOLEAN)
        ? "a boolean"
        : value.is(Content.STRING) ? "a string" : "a value";
  }

  /** How to mend a pair that is wrong on every path, or null if it may be right. */
  static @Nullable String helpForMisfit(DarkVmOpcode opcode, Content first, Content second) {
    if (!opcode.effect().isArithmetic()) {
      boolean known = !name(first).equals("a value") && !name(second).equals("a value");
      return known && !name(first).equals(name(second))
          ? "a comparison needs two values of one type; `2.0` is a float, `2` an int, and `\"2\"` a string"
          : null;
    }
    boolean joins =
        opcode == DarkVmOpcode.ADD && (first.mayBe(Content.STRING) || second.mayBe(Content.STRING));
    if (!joins && (first.is(Content.BOOLEAN) || second.is(Content.BOOLEAN))) {
      return "a conditional jump leaves its condition on the stack: `pop` it on both paths";
    }
    boolean repeats =
        opcode == DarkVmOpcode.MUL
            && (first.mayBe(Content.INTEGER) || second.mayBe(Content.INTEGER));
    return joins || repeats || (first.mayBe(NUMERIC) && second.mayBe(NUMERIC))
        ? null
        : "it needs two numbers, and nothing converts a string to one";
  }
}
