package dev.dasm.dialect.dtvm;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Notation;
import dev.dasm.ir.Operand;
import java.util.List;

/** Disassembles DTVM. */
final class DtvmNotation extends Notation {
  DtvmNotation(Code code) {
    super(code);
  }

  @Override
  public List<String> flags() {
    return hasOption(Dtvm.REGISTERS)
        ? List.of("-r" + Dtvm.registerCount(code.image().options()))
        : List.of();
  }

  @Override
  public boolean isImplied(int index) {
    return isLast(index) && code.get(index).opcode() == DtvmOpcode.HALT;
  }

  @Override
  public List<String> labelLines(int index) {
    return labels(index).stream().map(name -> name.startsWith("@") ? name : name + ":").toList();
  }

  @Override
  public String datum(Operand.Place place) {
    return "data " + operand(place) + " " + Dtvm.ESCAPES.quote(string(place), '"');
  }

  /** A program that was built with {@code -e} gets this label where it starts. */
  @Override
  protected String entryLabel() {
    return Dtvm.DEFAULT_ENTRY;
  }

  @Override
  protected String operand(Operand operand) {
    if (operand instanceof Operand.Register) {
      return DtvmRegister.of(operand).spelling();
    }
    return operand instanceof Operand.Real real
        ? Double.toString(real.value())
        : super.operand(operand);
  }
}
