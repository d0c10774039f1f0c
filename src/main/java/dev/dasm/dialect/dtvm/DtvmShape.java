package dev.dasm.dialect.dtvm;

import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.ir.Shape;

/** The operands of DTVM. */
@SuppressWarnings("ImmutableEnumChecker") // The wording is a record of strings.
enum DtvmShape implements Shape {
  REGISTER("register", "a register, such as `0` or `r0`"),
  SOURCE("source", REGISTER.description()),
  DEST("dest", REGISTER.description()),
  INTEGER("integer", "a decimal integer"),
  FLOAT("float", "a decimal number"),
  LABEL("label", "a label"),
  STRING("name", "the name of a string");

  private final Wording wording;

  DtvmShape(String placeholder, String description) {
    wording = new Wording(placeholder, description);
  }

  @Override
  public Wording wording() {
    return wording;
  }

  @Override
  public boolean accepts(Operand operand) {
    return switch (this) {
      case REGISTER, SOURCE, DEST -> operand instanceof Operand.Register;
      case INTEGER -> operand instanceof Operand.Int;
      case FLOAT -> operand instanceof Operand.Real;
      case LABEL -> operand.refersTo(Section.CODE);
      case STRING -> operand.refersTo(Section.DATA);
    };
  }
}
