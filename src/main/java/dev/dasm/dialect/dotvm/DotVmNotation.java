package dev.dasm.dialect.dotvm;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Notation;
import dev.dasm.image.Symbol;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import java.util.List;
import java.util.regex.Pattern;

/** Disassembles Dot-VM. */
final class DotVmNotation extends Notation {
  /** Pasting can make a label of a word that the preprocessor would replace if it were written. */
  private static final Pattern BUILT_IN =
      Pattern.compile("(__)?GROUP_(ID|INDEX)(__)?|__FILE__|MAX_MACRO_ARGS");

  DotVmNotation(Code code) {
    super(code);
  }

  @Override
  public String instruction(int index) {
    boolean isLabel = code.get(index).opcode() == DotVmOpcode.LABEL_LINE;
    return isLabel ? ": " + label(index) : super.instruction(index);
  }

  @Override
  public List<String> flags() {
    return hasOption(DotVm.NO_AUTO_EXIT) ? List.of("--" + DotVm.NO_AUTO_EXIT) : List.of();
  }

  @Override
  public long dataAddress(int offset) {
    return (long) DotVmMemory.STRINGS + offset;
  }

  @Override
  protected boolean keepsName(Symbol symbol) {
    return !BUILT_IN.matcher(symbol.name()).matches();
  }

  @Override
  protected String operand(Operand operand) {
    if (operand instanceof Operand.Register register) {
      return DotVmRegister.of(register).spelling();
    }
    if (operand instanceof Operand.Indirect indirect) {
      return "$" + operand(indirect.address());
    }
    if (operand instanceof Operand.Place place && place.section() == Section.DATA) {
      return DotVm.ESCAPES.quote(string(place), '"');
    }
    return super.operand(operand);
  }
}
