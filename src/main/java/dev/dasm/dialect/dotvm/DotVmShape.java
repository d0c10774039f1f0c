package dev.dasm.dialect.dotvm;

import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.ir.Shape;
import dev.dasm.machine.Condition;
import java.util.Map;

/** The operands of Dot-VM. */
@SuppressWarnings("ImmutableEnumChecker") // The wording is a record of strings.
enum DotVmShape implements Shape {
  VALUE("value", "a number, a string or a register"),
  DEST("dest", VALUE.description()),
  COMPARISON("comparison", "one of eq, ne, lt, le, gt and ge"),
  LABEL("label", "a label"),
  TARGET("label", "a label or `ret`");

  /** The target of a jump that returns. */
  static final String RET = "ret";

  static final Map<String, Condition> COMPARISONS =
      Map.of(
          "eq", Condition.EQ,
          "ne", Condition.NE,
          "lt", Condition.LT,
          "le", Condition.LE,
          "gt", Condition.GT,
          "ge", Condition.GE);

  private final Wording wording;

  DotVmShape(String placeholder, String description) {
    wording = new Wording(placeholder, description);
  }

  @Override
  public Wording wording() {
    return wording;
  }

  @Override
  public boolean accepts(Operand operand) {
    return switch (this) {
      case VALUE, DEST ->
          operand instanceof Operand.Indirect indirect
              ? accepts(indirect.address())
              : operand instanceof Operand.Int
                  || (operand instanceof Operand.Register register
                      && register.number() < DotVmRegister.ALL.size())
                  || operand.refersTo(Section.DATA);
      case COMPARISON ->
          operand instanceof Operand.Keyword name && COMPARISONS.containsKey(name.word());
      case LABEL -> operand.refersTo(Section.CODE);
      case TARGET ->
          LABEL.accepts(operand) || (operand instanceof Operand.Keyword k && k.word().equals(RET));
    };
  }
}
