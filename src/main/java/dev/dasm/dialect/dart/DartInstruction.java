package dev.dasm.dialect.dart;

import dev.dasm.assembler.Code;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.Span;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * An instruction as it stands in RAM, where programs read and rewrite it: an opcode, two operands
 * and their two types.
 */
record DartInstruction(int opcodeCell, Argument first, Argument second) {
  static final int SIZE = 5;

  private static final int NONE = 0x1;
  private static final int NUMBER = 0x2;
  private static final int CHARACTER = 0xC;
  private static final int CONTENT = 0x10;
  private static final int ADDRESS = 0x50;
  private static final int LABEL = 0x82;
  private static final int STRING = 0x88;
  private static final int STAR = 0x20;
  private static final int BANK_SHIFT = 16;

  /** An operand cell with its type, and the address of that cell. */
  record Argument(int cell, int type, int at) {
    /** Whether its value is then read through {@code *}. */
    boolean isStarred() {
      return (type & STAR) != 0;
    }

    /** Whether its value is what the cell at {@link #constant} holds. */
    boolean isContent() {
      return kind() == CONTENT;
    }

    boolean isString() {
      return type == STRING;
    }

    /** Whether it is written with a plain {@code @}. */
    boolean isBankAddress() {
      return kind() == ADDRESS && !isStarred();
    }

    /** Whether its value is {@link #constant}, with nothing read. */
    boolean isConstant() {
      return !isContent() && !isStarred();
    }

    /** The bank cell that it names, if it names one. */
    @Nullable DartRegister register() {
      boolean banked = kind() == CONTENT || kind() == ADDRESS;
      DartBank bank = banked ? DartBank.numbered(type >>> BANK_SHIFT) : null;
      return bank == null ? null : new DartRegister(bank, cell);
    }

    /** Whether it names a cell of a certain bank. */
    boolean isIn(DartBank bank) {
      DartRegister register = register();
      return register != null && register.bank() == bank;
    }

    boolean isValid() {
      DartRegister register = register();
      if (register != null) {
        return register.exists();
      }
      int plain = type & ~STAR;
      return plain == NONE
          || plain == NUMBER
          || plain == CHARACTER
          || plain == LABEL
          || plain == STRING;
    }

    /** The number, or the address of the label, the string or the bank cell. */
    int constant() {
      DartRegister register = register();
      if (register != null) {
        return register.address();
      }
      return switch (kind()) {
        case NONE -> 0;
        case LABEL, STRING -> at + cell;
        default -> cell;
      };
    }

    private int kind() {
      return type & ((1 << BANK_SHIFT) - 1) & ~STAR;
    }

    private String spelling() {
      DartRegister register = register();
      if (!isValid()) {
        return "(type 0x" + Integer.toHexString(type) + ", " + cell + ")";
      }
      String direct =
          register == null ? "" + constant() : (isContent() ? "" : "@") + register.spelling();
      return (isStarred() ? "*" : "") + direct;
    }
  }

  /** The instruction in five cells, the first of which has the address {@code at}. */
  static DartInstruction of(int[] cells, int at) {
    return new DartInstruction(
        cells[0],
        new Argument(cells[1], cells[3], at + 1),
        new Argument(cells[2], cells[4], at + 2));
  }

  /** A program as cells: its instructions, then its strings. They work at any address. */
  static int[] encode(Code code) {
    byte[] strings = code.image().data();
    int stringsAt = code.size() * SIZE;
    int[] cells = new int[stringsAt + strings.length];
    for (int index = 0; index < code.size(); index++) {
      Instruction instruction = code.get(index);
      int at = index * SIZE;
      cells[at] = instruction.opcode().ordinal();
      cells[at + 3] = NONE;
      cells[at + 4] = NONE;
      for (int i = 0; i < instruction.operands().size(); i++) {
        encode(instruction.operand(i), cells, at + 1 + i, stringsAt);
      }
      if (instruction.opcode() == DartOpcode.LABEL_LINE) {
        encode(new Operand.Place(Section.CODE, index, 0, Span.NONE), cells, at + 1, stringsAt);
      }
    }
    for (int i = 0; i < strings.length; i++) {
      cells[stringsAt + i] = strings[i] & 0xFF;
    }
    return cells;
  }

  private static void encode(Operand operand, int[] cells, int at, int stringsAt) {
    int type = at + 2;
    if (operand instanceof Operand.Indirect indirect) {
      encode(indirect.address(), cells, at, stringsAt);
      cells[type] += STAR;
    } else if (operand instanceof Operand.AddressOf address) {
      encode(address.target(), cells, at, stringsAt);
      cells[type] += ADDRESS - CONTENT;
    } else if (operand instanceof Operand.Register cell) {
      DartRegister register = DartRegister.of(cell);
      cells[at] = register.index();
      cells[type] = CONTENT + (register.bank().number() << BANK_SHIFT);
    } else if (operand instanceof Operand.Place place) {
      boolean label = place.section() == Section.CODE;
      cells[at] = (label ? place.offset() * SIZE : stringsAt + place.offset()) - at;
      cells[type] = label ? LABEL : STRING;
    } else if (operand instanceof Operand.Char character) {
      cells[at] = character.value();
      cells[type] = CHARACTER;
    } else {
      cells[at] = (int) ((Operand.Int) operand).value();
      cells[type] = NUMBER;
    }
  }

  /** Null if the opcode cell holds no opcode. */
  @Nullable DartOpcode opcode() {
    List<Opcode> table = DartOpcode.TABLE.opcodes();
    return opcodeCell >= 0 && opcodeCell < table.size() ? (DartOpcode) table.get(opcodeCell) : null;
  }

  /** The operands that the opcode reads. */
  List<Argument> used() {
    DartOpcode opcode = opcode();
    return List.of(first, second).subList(0, opcode == null ? 0 : opcode.shapes().size());
  }

  /** The instruction disassembled, with addresses for its labels and strings. */
  String spelling() {
    DartOpcode opcode = opcode();
    if (opcode == null) {
      return "(opcode " + opcodeCell + ")";
    }
    StringJoiner operands = new StringJoiner(", ");
    for (Argument argument : used()) {
      operands.add(argument.spelling());
    }
    return (opcode.mnemonic() + " " + operands).strip();
  }
}
