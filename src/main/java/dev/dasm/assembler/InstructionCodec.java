package dev.dasm.assembler;

import dev.dasm.image.ByteReader;
import dev.dasm.image.ByteWriter;
import dev.dasm.image.DamagedImageException;
import dev.dasm.image.Image;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.Span;
import java.util.List;

/**
 * Encodes and decodes an instruction: its opcode, the number of operands, and for each a tag byte
 * and its data. All dialects share this, so one decoder and one verifier serve them.
 */
final class InstructionCodec {
  private static final int INT = 0;
  private static final int CHAR = 1;
  private static final int REAL = 2;
  private static final int REGISTER = 3;
  private static final int KEYWORD = 4;
  private static final int CODE = 5;
  private static final int DATA = 6;
  private static final int INDIRECT = 7;
  private static final int ADDRESS_OF = 8;
  private static final int NEGATED = 9;
  private static final int SUM = 10;
  private static final int NESTED = 11;

  private InstructionCodec() {}

  abstract static class Encoder {
    private final ByteWriter out;

    Encoder(ByteWriter out) {
      this.out = out;
    }

    /** What a name or a string literal stands for. */
    abstract Operand link(Operand symbolic);

    final void write(Instruction instruction) {
      out.unsigned(instruction.opcode().ordinal());
      write(instruction.operands());
    }

    private void write(List<Operand> operands) {
      out.unsigned(operands.size());
      for (Operand operand : operands) {
        write(operand);
      }
    }

    private void write(Operand operand) {
      if (operand instanceof Operand.Int integer) {
        out.u8(INT);
        out.signed(integer.value());
      } else if (operand instanceof Operand.Register register) {
        out.u8(REGISTER);
        out.unsigned(register.number());
      } else if (operand instanceof Operand.Place place) {
        out.u8(place.section() == Section.CODE ? CODE : DATA);
        out.unsigned(place.offset());
        if (place.section() == Section.DATA) {
          out.unsigned(place.size());
        }
      } else if (operand instanceof Operand.Name || operand instanceof Operand.Text) {
        write(link(operand));
      } else if (operand instanceof Operand.Indirect indirect) {
        out.u8(INDIRECT);
        write(indirect.address());
      } else if (operand instanceof Operand.Char character) {
        out.u8(CHAR);
        out.unsigned(character.value());
      } else if (operand instanceof Operand.Real real) {
        out.u8(REAL);
        out.fixed(Double.doubleToRawLongBits(real.value()), Double.BYTES);
      } else if (operand instanceof Operand.Keyword keyword) {
        out.u8(KEYWORD);
        out.string(keyword.word());
      } else if (operand instanceof Operand.AddressOf address) {
        out.u8(ADDRESS_OF);
        write(address.target());
      } else if (operand instanceof Operand.Negated negated) {
        out.u8(NEGATED);
        write(negated.term());
      } else if (operand instanceof Operand.Sum sum) {
        out.u8(SUM);
        write(sum.terms());
      } else {
        out.u8(NESTED);
        write(((Operand.Nested) operand).instruction());
      }
    }
  }

  /** Decodes instructions, and refuses any that points outside its image. */
  record Decoder(Image image, InstructionSet set, ByteReader in) {
    Instruction instruction(Span span, int depth) {
      Opcode opcode = set.opcodes().get(in.upTo(set.opcodes().size() - 1));
      return new Instruction(opcode, operands(span, depth), span);
    }

    private List<Operand> operands(Span span, int depth) {
      Operand[] operands = new Operand[in.count()];
      for (int i = 0; i < operands.length; i++) {
        operands[i] = operand(span, depth);
      }
      return List.of(operands);
    }

    private Operand operand(Span span, int depth) {
      DamagedImageException.unless(depth <= BuildLimits.MAX_NESTING, "operands nest too deep");
      int tag = in.u8();
      DamagedImageException.unless(tag <= NESTED, "an operand is of no known kind");
      return switch (tag) {
        case INT -> new Operand.Int(in.signed(), span);
        case CHAR -> new Operand.Char(in.upTo(Byte.MAX_VALUE), span);
        case REAL -> new Operand.Real(Double.longBitsToDouble(in.fixed(Double.BYTES)), span);
        case REGISTER -> new Operand.Register(in.upTo(Integer.MAX_VALUE), span);
        case KEYWORD -> new Operand.Keyword(in.string(), span);
        case CODE -> new Operand.Place(Section.CODE, in.upTo(image.instructionCount()), 0, span);
        case DATA -> {
          int offset = in.upTo(image.data().length);
          yield new Operand.Place(
              Section.DATA, offset, in.upTo(image.data().length - offset), span);
        }
        case INDIRECT -> new Operand.Indirect(operand(span, depth + 1), span);
        case ADDRESS_OF -> new Operand.AddressOf(operand(span, depth + 1), span);
        case NEGATED -> new Operand.Negated(operand(span, depth + 1), span);
        case SUM -> new Operand.Sum(operands(span, depth + 1), span);
        default -> new Operand.Nested(instruction(span, depth + 1));
      };
    }
  }
}
