package dev.dasm.dialect.darkvm;

import dev.dasm.ir.Form;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.ir.Shape;

/** The operands of DarkVM. */
@SuppressWarnings("ImmutableEnumChecker") // The wording is a record of strings.
enum DarkVmShape implements Shape {
  VALUE("value", "something that yields a value"),
  INDEX("index", VALUE.description()),
  VARIABLE("name", "the name of a variable"),
  LABEL("label", "the name of a label");

  private final Wording wording;

  DarkVmShape(String placeholder, String description) {
    wording = new Wording(placeholder, description);
  }

  @Override
  public Wording wording() {
    return wording;
  }

  @Override
  public boolean accepts(Operand operand) {
    return switch (this) {
      case VALUE, INDEX -> isValue(operand);
      case VARIABLE -> operand instanceof Operand.Register;
      case LABEL -> operand.refersTo(Section.CODE);
    };
  }

  private static boolean isValue(Operand operand) {
    if (operand instanceof Operand.Nested nested) {
      Instruction inner = nested.instruction();
      Form form = inner.opcode().forms().get(0);
      return ((DarkVmOpcode) inner.opcode()).yieldsValue()
          && form.takes(inner.operands().size())
          && form.firstMisfit(inner.operands()) < 0;
    }
    if (operand instanceof Operand.Keyword truth) {
      return truth.word().equals("true") || truth.word().equals("false");
    }
    return operand instanceof Operand.Int
        || operand instanceof Operand.Real
        || operand instanceof Operand.Register
        || operand.refersTo(Section.DATA);
  }
}
