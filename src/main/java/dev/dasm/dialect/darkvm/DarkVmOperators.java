package dev.dasm.dialect.darkvm;

import static dev.dasm.dialect.darkvm.DarkVmType.BOOLEAN;
import static dev.dasm.dialect.darkvm.DarkVmType.FLOAT;
import static dev.dasm.dialect.darkvm.DarkVmType.INT;
import static dev.dasm.dialect.darkvm.DarkVmType.STRING;
import static dev.dasm.dialect.darkvm.DarkVmType.VOID;

import dev.dasm.machine.Condition;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.Value;
import dev.dasm.source.Excerpts;

/** What DarkVM's arithmetic, comparisons and conditions do with each type. */
final class DarkVmOperators {
  private static final int MAX_SHOWN = 40;
  private static final Value EPSILON = Value.ofDouble(Math.ulp(1.0));

  private final DarkVmStrings strings;

  /** Makes a string, or answers that there should be a sweep first. */
  private interface StringMaker {
    long make(long first, long second, boolean swept);
  }

  DarkVmOperators(DarkVmStrings strings) {
    this.strings = strings;
  }

  /**
   * {@code left} plus, minus, times, over or modulo {@code right}.
   *
   * @param sweep reclaims strings, sparing those that the running statement holds
   */
  Tagged arithmetic(MicroOps m, DarkVmOpcode opcode, Tagged left, Tagged right, Runnable sweep) {
    DarkVmType a = DarkVmType.of(m, left);
    DarkVmType b = DarkVmType.of(m, right);
    if (a.isNumber() && b.isNumber()) {
      boolean floats = a == FLOAT || b == FLOAT;
      Value x = floats ? toFloat(m, a, left) : left.bits();
      Value y = floats ? toFloat(m, b, right) : right.bits();
      boolean divides = opcode == DarkVmOpcode.DIV || opcode == DarkVmOpcode.MOD;
      if (divides && m.unlikely(y.is(floats ? Condition.FLOAT_EQ : Condition.EQ, 0))) {
        throw Stop.divisionByZero(show(m, a, left));
      }
      return (floats ? FLOAT : INT).with(m.apply(operator(opcode, floats), x, y));
    }
    StringMaker maker;
    if (opcode == DarkVmOpcode.ADD && (a == STRING || b == STRING) && a != VOID && b != VOID) {
      maker = (x, y, swept) -> strings.join(strings.text(a, x), strings.text(b, y), swept);
    } else if (opcode == DarkVmOpcode.MUL && a == STRING && b == INT) {
      maker = (text, times, swept) -> strings.repeat(strings.get(text), times, swept);
    } else if (opcode == DarkVmOpcode.MUL && a == INT && b == STRING) {
      maker = (times, text, swept) -> strings.repeat(strings.get(text), times, swept);
    } else {
      throw mismatch(m, opcode, left, right);
    }
    Value made = m.compute((x, y) -> maker.make(x, y, false), left.bits(), right.bits());
    if (m.unlikely(made.is(DarkVmStrings.SWEEP_FIRST))) {
      m.interpretOnly();
      sweep.run();
      made = Value.of(maker.make(m.actual(left.bits()), m.actual(right.bits()), true));
    }
    return STRING.with(made);
  }

  private static Operator operator(DarkVmOpcode opcode, boolean floats) {
    return switch (opcode) {
      case ADD -> floats ? Operator.FLOAT_ADD : Operator.ADD;
      case SUB -> floats ? Operator.FLOAT_SUB : Operator.SUB;
      case MUL -> floats ? Operator.FLOAT_MUL : Operator.MUL;
      case DIV -> floats ? Operator.FLOAT_DIV : Operator.DIV;
      default -> floats ? Operator.FLOAT_REM : Operator.REM;
    };
  }

  private static Value toFloat(MicroOps m, DarkVmType type, Tagged number) {
    return type == FLOAT ? number.bits() : m.apply(Operator.INT_TO_FLOAT, number.bits());
  }

  /** {@code lt}, {@code lte}, {@code gt} or {@code gte}. */
  Tagged order(MicroOps m, DarkVmOpcode opcode, Tagged left, Tagged right) {
    DarkVmType type = DarkVmType.of(m, left);
    if (type == BOOLEAN || type == VOID || !m.likely(right.tag().is(type.ordinal()))) {
      throw mismatch(m, opcode, left, right);
    }
    boolean ascending = opcode == DarkVmOpcode.LT || opcode == DarkVmOpcode.LTE;
    boolean strict = opcode == DarkVmOpcode.LT || opcode == DarkVmOpcode.GT;
    Value low = (ascending ? left : right).bits();
    Value high = (ascending ? right : left).bits();
    Condition less = strict ? Condition.LT : Condition.LE;
    Relation test =
        switch (type) {
          case FLOAT -> low.is(strict ? Condition.FLOAT_LT : Condition.FLOAT_LE, high);
          case STRING -> m.compute(strings::compare, low, high).is(less, 0);
          default -> low.is(less, high);
        };
    return BOOLEAN.with(m.flag(test));
  }

  /** The test of {@code eq}. */
  Relation equal(MicroOps m, Tagged left, Tagged right) {
    DarkVmType type = DarkVmType.of(m, left);
    if (type == VOID || !m.likely(right.tag().is(type.ordinal()))) {
      return Value.ZERO.is(1);
    }
    return switch (type) {
      case FLOAT -> {
        Value difference = m.apply(Operator.FLOAT_SUB, left.bits(), right.bits());
        yield m.apply(Operator.FLOAT_ABS, difference).is(Condition.FLOAT_LT, EPSILON);
      }
      case STRING -> m.compute(strings::compare, left.bits(), right.bits()).is(0);
      default -> left.bits().is(Condition.EQ, right.bits());
    };
  }

  /** The test of a conditional jump. */
  Relation truth(MicroOps m, Tagged value) {
    DarkVmType type =
        m.likely(value.tag().is(BOOLEAN.ordinal())) ? BOOLEAN : DarkVmType.of(m, value);
    return switch (type) {
      case BOOLEAN, INT -> value.bits().is(Condition.NE, 0);
      case FLOAT ->
          m.apply(Operator.AND, value.bits(), Long.MAX_VALUE)
              .isWithin(
                  Double.doubleToRawLongBits(Double.MIN_NORMAL),
                  Double.doubleToRawLongBits(Double.POSITIVE_INFINITY));
      case STRING ->
          m.compute((text, unused) -> strings.get(text).length(), value.bits(), Value.ZERO)
              .is(Condition.NE, 0);
      default -> Value.ZERO.is(1);
    };
  }

  private Stop mismatch(MicroOps m, DarkVmOpcode opcode, Tagged left, Tagged right) {
    String help =
        switch (opcode) {
          case ADD -> "it takes two numbers, or a string and anything but void";
          case MUL -> "it takes two numbers, or a string and an int";
          case SUB, DIV, MOD -> "it takes two numbers";
          default -> "it takes two ints, two floats or two strings";
        };
    return Stop.fault(
        Stop.Category.WRONG_TYPE,
        "`%s` cannot work on %s and %s"
            .formatted(opcode.mnemonic(), describe(m, left), describe(m, right)),
        help);
  }

  /** A value with its type, for a message. */
  String describe(MicroOps m, Tagged value) {
    DarkVmType type = DarkVmType.ofTag(m.actual(value.tag()));
    return type == VOID ? "void" : "the " + type.noun() + " " + show(m, type, value);
  }

  private String show(MicroOps m, DarkVmType type, Tagged value) {
    // A string may be huge. No character takes more than four bytes.
    String start = strings.text(type, m.actual(value.bits())).decode(4 * (MAX_SHOWN + 1));
    String cut = Excerpts.start(start, MAX_SHOWN);
    return type == STRING ? '"' + cut + '"' : cut;
  }
}
