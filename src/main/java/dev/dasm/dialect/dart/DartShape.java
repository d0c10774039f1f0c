package dev.dasm.dialect.dart;

import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.ir.Shape;
import java.util.Locale;

/** The operands of DART. Every instruction takes any of them, and reads them its own way. */
enum DartShape implements Shape {
  DEST,
  VALUE,
  ADDRESS,
  PATH,
  LABEL;

  @Override
  public Wording wording() {
    return new Wording(
        name().toLowerCase(Locale.ROOT), "a number, a character, a string, a cell or a label");
  }

  @Override
  public boolean accepts(Operand operand) {
    Operand direct = operand instanceof Operand.Indirect indirect ? indirect.address() : operand;
    Operand cell = direct instanceof Operand.AddressOf address ? address.target() : direct;
    return (cell instanceof Operand.Register register && DartRegister.isValid(register))
        || direct instanceof Operand.Int
        || direct instanceof Operand.Char
        || direct.refersTo(Section.CODE)
        || direct.refersTo(Section.DATA);
  }
}
