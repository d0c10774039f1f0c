package dev.dasm.assembler;

import dev.dasm.image.ByteReader;
import dev.dasm.image.DamagedImageException;
import dev.dasm.image.Image;
import dev.dasm.image.Symbol;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import java.util.Arrays;
import java.util.List;

/** The instructions of an image, verified once and then decoded on demand. */
public final class Code {
  private final Image image;
  private final InstructionSet set;
  private final int[] offsets;

  /**
   * Checks every instruction against the opcode table.
   *
   * @throws DamagedImageException if one does not fit it
   */
  public Code(Image image, InstructionSet set) {
    this.image = image;
    this.set = set;
    this.offsets = new int[image.instructionCount() + 1];
    ByteReader in = new ByteReader(image.code(), 0, image.code().length);
    InstructionCodec.Decoder decoder = new InstructionCodec.Decoder(image, set, in);
    for (int index = 0; index < size(); index++) {
      try {
        set.check(decoder.instruction(Span.NONE, 0));
      } catch (Mistake mistake) {
        throw new DamagedImageException("the image is damaged: " + mistake.getMessage());
      }
      offsets[index + 1] = in.position();
    }
    DamagedImageException.unless(in.atEnd(), "there is code without a place in the source");
  }

  public Image image() {
    return image;
  }

  public InstructionSet instructionSet() {
    return set;
  }

  public int size() {
    return offsets.length - 1;
  }

  /** Decodes an instruction. It and its operands all have the span of the whole. */
  public Instruction get(int index) {
    ByteReader in = new ByteReader(image.code(), offsets[index], offsets[index + 1]);
    return new InstructionCodec.Decoder(image, set, in).instruction(image.span(index), 0);
  }

  /** The encoded form of an instruction. */
  public byte[] bytes(int index) {
    return Arrays.copyOfRange(image.code(), offsets[index], offsets[index + 1]);
  }

  /** The places of the data that have names, in the order of their definitions. */
  public List<Operand.Place> namedData() {
    return image.symbols().stream()
        .filter(symbol -> symbol.kind() == Symbol.Kind.DATA)
        .map(symbol -> new Operand.Place(Section.DATA, symbol.value(), symbol.size(), Span.NONE))
        .toList();
  }

  /** The string at a place, without the zero that ends it. */
  public byte[] text(Operand.Place place) {
    int length = Math.max(0, place.size() - 1);
    return Arrays.copyOfRange(image.data(), place.offset(), place.offset() + length);
  }
}
