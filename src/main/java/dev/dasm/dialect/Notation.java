package dev.dasm.dialect;

import dev.dasm.assembler.Code;
import dev.dasm.image.Symbol;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Turns an image's instructions and data back into a dialect's source text, for the disassembler.
 * The defaults suit a language whose programs cannot see their own code.
 */
public abstract class Notation {
  protected final Code code;
  private @Nullable UniqueNames names;

  protected Notation(Code code) {
    this.code = code;
  }

  /** The instruction at an index. */
  public String instruction(int index) {
    return instruction(code.get(index));
  }

  protected String instruction(Instruction instruction) {
    StringJoiner operands = new StringJoiner(code.instructionSet().separator());
    for (Operand operand : instruction.operands()) {
      operands.add(operand(operand));
    }
    return (instruction.opcode().mnemonic() + " " + operands).strip();
  }

  /** The instruction as a program must write it that is built with {@link #flags} alone. */
  public String standalone(int index) {
    return instruction(index);
  }

  /** The build options of the image that no text can stand in for, as command-line words. */
  public List<String> flags() {
    return List.of();
  }

  /** Whether a build adds this instruction by itself, so that a program leaves it out. */
  public boolean isImplied(int index) {
    return false;
  }

  /** How many levels an instruction is indented. */
  public int indentation(int index) {
    return code.get(index).opcode().isWritten() ? 1 : 0;
  }

  /** The lines that define the labels of an instruction, where those are no instructions. */
  public List<String> labelLines(int index) {
    return List.of();
  }

  /** The line that defines a symbol of kind {@code DATA}, or a literal's text if it is unnamed. */
  public String datum(Operand.Place place) {
    return operand(place);
  }

  /** The address of an instruction, as the program sees it. */
  public long address(int index) {
    return index;
  }

  /** The address of a byte of the data, as the program sees it. */
  public long dataAddress(int offset) {
    return offset;
  }

  /** What an instruction is made of, as numbers with spaces between them. */
  public String encoding(int index) {
    return HexFormat.ofDelimiter(" ").formatHex(code.bytes(index));
  }

  /**
   * An operand. A dialect overrides this for registers, and for what else it writes its own way.
   */
  protected String operand(Operand operand) {
    if (operand instanceof Operand.Int integer) {
      return Long.toString(integer.value());
    }
    if (operand instanceof Operand.Keyword keyword) {
      return keyword.word();
    }
    if (operand instanceof Operand.Nested nested) {
      return instruction(nested.instruction());
    }
    Operand.Place place = (Operand.Place) operand;
    return place.section() == Section.CODE ? label(place.offset()) : names().datum(place.offset());
  }

  /** The label at which a program starts, if the language has one. */
  protected @Nullable String entryLabel() {
    return null;
  }

  /** Whether a symbol's name means that symbol wherever it stands in a program of one file. */
  protected boolean keepsName(Symbol symbol) {
    return true;
  }

  protected final String label(int index) {
    return names().label(index);
  }

  protected final List<String> labels(int index) {
    return names().labels(index);
  }

  protected final boolean isLast(int index) {
    return index == code.size() - 1;
  }

  protected final boolean hasOption(String name) {
    return code.image().options().containsKey(name);
  }

  /** The string at a place, without its terminator. */
  protected final String string(Operand.Place place) {
    return new String(code.text(place), StandardCharsets.UTF_8);
  }

  private UniqueNames names() {
    if (names == null) {
      names = new UniqueNames(code.image(), entryLabel(), this::keepsName);
    }
    return names;
  }
}
