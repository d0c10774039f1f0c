package dev.dasm.debug;

import dev.dasm.machine.Condition;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The condition of a breakpoint, such as {@code r1 > 10} or {@code $sp == $rax}. */
final class BreakCondition {
  private static final Pattern FORM = Pattern.compile("(.+?)\\s*(==|!=|<=|>=|<|>|=)\\s*(.+)");

  private final Expressions expressions;
  private final Inspector inspector;
  private final Side left;
  private final Condition condition;
  private final Side right;

  /** What stands on one side of the operator: something to read, or else a literal. */
  private record Side(@Nullable Lvalue lvalue, @Nullable Object literal) {}

  /** Reads {@code NAME OP VALUE}, whose names mean what they do at a position. */
  BreakCondition(String text, int pc, Expressions expressions, Inspector inspector) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new DebuggerException("a condition is `NAME OP VALUE`, with one of == != < <= > >=");
    }
    this.expressions = expressions;
    this.inspector = inspector;
    this.left = side(parts.group(1), pc);
    this.right = side(parts.group(3), pc);
    this.condition =
        switch (parts.group(2)) {
          case "!=" -> Condition.NE;
          case "<" -> Condition.LT;
          case "<=" -> Condition.LE;
          case ">" -> Condition.GT;
          case ">=" -> Condition.GE;
          default -> Condition.EQ;
        };
  }

  /** Whether it holds now. Values of different kinds are unequal, and in no order. */
  boolean holds() {
    Object a = value(left);
    Object b = value(right);
    if (Literals.ABSENT.equals(a) || Literals.ABSENT.equals(b)) {
      return false;
    }
    if (a instanceof Long x && b instanceof Long y) {
      return condition.holds(x, y);
    }
    if (a instanceof Number x && b instanceof Number y) {
      Relation test = onFloats(Value.ofDouble(x.doubleValue()), Value.ofDouble(y.doubleValue()));
      return test.condition().holds(test.left().constant(), test.right().constant());
    }
    if (a instanceof String x && b instanceof String y) {
      return condition.holds(x.compareTo(y), 0);
    }
    return condition == (Objects.equals(a, b) ? Condition.EQ : Condition.NE);
  }

  /** As micro-ops: false only if it does not hold. Numbers are decided here, at full speed. */
  boolean mayHold(MicroOps m, int pc) {
    Tagged a = bits(m, pc, left);
    Tagged b = bits(m, pc, right);
    if (a == null || b == null) {
      return true;
    }
    if (isLike(m, a, 0L) && isLike(m, b, 0L)) {
      return m.unlikely(a.bits().is(condition, b.bits()));
    }
    Value x = asFloat(m, a);
    Value y = asFloat(m, b);
    if (x == null || y == null) {
      return !m.branch(a.tag().is(Probe.ABSENT));
    }
    return m.unlikely(onFloats(x, y));
  }

  private Side side(String text, int pc) {
    Object literal = expressions.literal(text);
    return Literals.ABSENT.equals(literal)
        ? new Side(single(expressions.follow(text, pc)), null)
        : new Side(null, literal);
  }

  private @Nullable Object value(Side side) {
    return side.lvalue == null ? side.literal : expressions.read(side.lvalue);
  }

  /** Null for a literal that is no number. */
  private @Nullable Tagged bits(MicroOps m, int pc, Side side) {
    if (side.lvalue != null) {
      return side.lvalue.probes().get(0).reader().read(m, pc);
    }
    return side.literal instanceof Number ? inspector.unbox(side.literal) : null;
  }

  private boolean isLike(MicroOps m, Tagged value, Number example) {
    Tagged like = inspector.unbox(example);
    return like != null && m.branch(value.tag().is(Condition.EQ, like.tag()));
  }

  private @Nullable Value asFloat(MicroOps m, Tagged value) {
    if (isLike(m, value, 0.0)) {
      return value.bits();
    }
    return isLike(m, value, 0L) ? m.apply(Operator.INT_TO_FLOAT, value.bits()) : null;
  }

  private Relation onFloats(Value x, Value y) {
    return switch (condition) {
      case LT -> x.is(Condition.FLOAT_LT, y);
      case LE -> x.is(Condition.FLOAT_LE, y);
      case GT -> y.is(Condition.FLOAT_LT, x);
      case GE -> y.is(Condition.FLOAT_LE, x);
      case NE -> x.is(Condition.NOT_FLOAT_EQ, y);
      default -> x.is(Condition.FLOAT_EQ, y);
    };
  }

  private static Lvalue single(Lvalue place) {
    if (place.probes().size() != 1) {
      throw new DebuggerException(
          "`" + place.name() + "` is a row, and a condition compares one value");
    }
    return place;
  }
}
