package dev.dasm.dialect.dumdum;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Notation;
import dev.dasm.image.Symbol;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Disassembles DUMDUM. */
final class DumdumNotation extends Notation {
  /** The tag that ends the program. It is written for the end of each linked file too. */
  private static final String END = "END";

  /** A name that can stand in a pointer, and after {@code SET}. */
  private static final Pattern NAME = Pattern.compile("(?i)(?!global$|\\d+$|0x\\p{XDigit}+$).+");

  private static final Pattern TEXT = Pattern.compile("[[^\\p{Cc}\\uFFFD]\\n\\r\\t]*");

  private final long endTags;

  DumdumNotation(Code code) {
    super(code);
    endTags = IntStream.range(0, code.size() - 1).filter(this::isExit).count();
  }

  @Override
  protected String instruction(Instruction instruction) {
    return instruction.opcode() == DumdumOpcode.EXIT
        ? "TAG " + END
        : super.instruction(instruction);
  }

  @Override
  public String standalone(int index) {
    Instruction written = code.get(index);
    if (written.opcode() != DumdumOpcode.CMP || !hasOption(Dumdum.REVERSED_CMP)) {
      return instruction(written);
    }
    List<Operand> exchanged = List.of(written.operand(1), written.operand(0));
    return instruction(new Instruction(DumdumOpcode.CMP, exchanged, written.span()));
  }

  @Override
  public boolean isImplied(int index) {
    return isLast(index) && isExit(index);
  }

  @Override
  public List<String> labelLines(int index) {
    return labels(index).stream().filter(tag -> !tag.equals(END)).map("TAG "::concat).toList();
  }

  /** An image keeps only the bytes of a variable, so this picks a literal that makes them. */
  @Override
  public String datum(Operand.Place place) {
    byte[] data = code.image().data();
    String literal = Dumdum.ESCAPES.quote(string(place), '"');
    if (place.size() == 1) {
      literal = operand(new Operand.Char(data[place.offset()] & 0xFF, place.span()));
    } else if (place.size() == Long.BYTES) {
      long number = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).getLong(place.offset());
      boolean terminated = number >>> (Long.SIZE - Byte.SIZE) == 0;
      literal = terminated && TEXT.matcher(string(place)).matches() ? literal : "" + number;
    }
    return "SET " + operand(place) + " " + literal;
  }

  @Override
  public long address(int index) {
    return DumdumMemory.codeAddress(index);
  }

  @Override
  public long dataAddress(int offset) {
    return (long) DumdumMemory.DATA + offset;
  }

  @Override
  protected String entryLabel() {
    return "MAIN";
  }

  /** In one file, a name would hide a predefined function from all the code. */
  @Override
  protected boolean keepsName(Symbol symbol) {
    if (symbol.name().equals(END)) {
      return symbol.kind() == Symbol.Kind.LABEL && endTags == 1;
    }
    return NAME.matcher(symbol.name()).matches() && !DumdumShape.FUNCTIONS.contains(symbol.name());
  }

  private boolean isExit(int index) {
    return code.get(index).opcode() == DumdumOpcode.EXIT;
  }

  @Override
  protected String operand(Operand operand) {
    if (operand instanceof Operand.Register) {
      return DumdumRegister.of(operand).spelling();
    }
    if (operand instanceof Operand.Char character) {
      return Dumdum.ESCAPES.quote(Character.toString(character.value()), '\'');
    }
    if (operand instanceof Operand.Negated negated) {
      return "-" + operand(negated.term());
    }
    if (operand instanceof Operand.Sum sum) {
      StringBuilder text = new StringBuilder();
      for (Operand term : sum.terms()) {
        String signed = operand(term);
        if (text.isEmpty()) {
          text.append(signed);
        } else {
          text.append(signed.startsWith("-") ? " - " + signed.substring(1) : " + " + signed);
        }
      }
      return "[" + text + "]";
    }
    return super.operand(operand);
  }
}
