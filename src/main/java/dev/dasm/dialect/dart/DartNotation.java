package dev.dasm.dialect.dart;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Notation;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Disassembles the DART of an image. {@link DartInstruction} disassembles code in RAM. */
final class DartNotation extends Notation {
  private int @Nullable [] cells;

  DartNotation(Code code) {
    super(code);
  }

  @Override
  public String instruction(int index) {
    boolean isLabel = code.get(index).opcode() == DartOpcode.LABEL_LINE;
    return isLabel ? ": " + label(index) + ":" : super.instruction(index);
  }

  @Override
  public boolean isImplied(int index) {
    return isLast(index) && code.get(index).opcode() == DartOpcode.RET;
  }

  @Override
  public long address(int index) {
    return DartBank.CODE + (long) index * DartInstruction.SIZE;
  }

  @Override
  public long dataAddress(int offset) {
    return address(code.size()) + offset;
  }

  /** The five cells, with the two types in hexadecimal as {@code BREAK} prints them. */
  @Override
  public String encoding(int index) {
    if (cells == null) {
      cells = DartInstruction.encode(code);
    }
    int at = index * DartInstruction.SIZE;
    return String.format(
        Locale.ROOT,
        "%d %d %d %#x %#x",
        cells[at],
        cells[at + 1],
        cells[at + 2],
        cells[at + 3],
        cells[at + 4]);
  }

  @Override
  protected String operand(Operand operand) {
    if (operand instanceof Operand.Register cell) {
      return DartRegister.of(cell).spelling();
    }
    if (operand instanceof Operand.AddressOf address) {
      return "@" + operand(address.target());
    }
    if (operand instanceof Operand.Indirect indirect) {
      return "*" + operand(indirect.address());
    }
    if (operand instanceof Operand.Char character) {
      return Dart.ESCAPES.quote(Character.toString(character.value()), '\'');
    }
    if (operand instanceof Operand.Place place) {
      return place.section() == Section.CODE
          ? label(place.offset()) + ":"
          : Dart.ESCAPES.quote(string(place), '"');
    }
    return super.operand(operand);
  }
}
