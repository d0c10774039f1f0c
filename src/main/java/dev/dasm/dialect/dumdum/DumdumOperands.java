package dev.dasm.dialect.dumdum;

import dev.dasm.frontend.FragmentParser;
import dev.dasm.frontend.Numbers;
import dev.dasm.grammar.DumdumBaseVisitor;
import dev.dasm.grammar.DumdumParser;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.ir.Shape;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.tree.ParseTree;

/** Lowers the operands and literals of DUMDUM. */
final class DumdumOperands extends DumdumBaseVisitor<Operand> {
  private final FragmentParser<DumdumParser> parser;

  DumdumOperands(FragmentParser<DumdumParser> parser) {
    this.parser = parser;
  }

  /** A word is a size, a tag or a register by where it stands. */
  List<Operand> lower(Opcode opcode, List<DumdumParser.OperandContext> written) {
    List<Shape> first = opcode.forms().get(0).shapes();
    boolean jumps = first.contains(DumdumShape.TAG) || first.contains(DumdumShape.ROUTINE);
    if (jumps && written.size() > 1) {
      // A tag such as `retry-2` is read as a word and a number.
      Span whole =
          parser.span(written.get(0).getStart(), written.get(written.size() - 1).getStop());
      if (whole
          .text()
          .equals(written.stream().map(ParseTree::getText).collect(Collectors.joining()))) {
        return List.of(Operand.Name.label(whole.text(), whole));
      }
    }
    List<Operand> operands = new ArrayList<>();
    for (DumdumParser.OperandContext operand : written) {
      if (jumps && !(operand instanceof DumdumParser.PointerContext)) {
        operands.add(tag(operand, opcode == DumdumOpcode.CALL));
      } else if (opcode == DumdumOpcode.MOV && written.size() == 3 && operands.isEmpty()) {
        operands.add(size(operand));
      } else {
        operands.add(visit(operand));
      }
    }
    return operands;
  }

  /** The data of a {@code SET}. */
  byte[] bytes(DumdumParser.LiteralContext literal) {
    Operand value = visit(literal);
    if (value instanceof Operand.Int number) {
      ByteBuffer bytes = ByteBuffer.wrap(new byte[Long.BYTES]).order(ByteOrder.LITTLE_ENDIAN);
      return bytes.putLong(number.value()).array();
    }
    return value instanceof Operand.Char character
        ? new byte[] {(byte) character.value()}
        : ((Operand.Text) value).bytes();
  }

  private Operand tag(DumdumParser.OperandContext operand, boolean called) {
    String name = operand.getText();
    Span span = parser.span(operand);
    if (DumdumRegister.find(name) != null) {
      throw new Mistake(
          span, "a jump or a call needs a tag", "`MOV RIP " + name + "` jumps to an address");
    }
    String function = name.toUpperCase(Locale.ROOT);
    boolean predefined = called && DumdumShape.FUNCTIONS.contains(function);
    return new Operand.Name(
        name, Section.CODE, predefined ? new Operand.Keyword(function, span) : null, span);
  }

  private Operand size(DumdumParser.OperandContext operand) {
    String word = operand.getText().toUpperCase(Locale.ROOT);
    int numbered = List.of("1", "2", "4", "8").indexOf(word);
    return new Operand.Keyword(
        numbered < 0 ? word : DumdumShape.SIZES.get(numbered), parser.span(operand));
  }

  @Override
  public Operand visitRegisterOrName(DumdumParser.RegisterOrNameContext word) {
    Operand operand = word(word.getText(), parser.span(word));
    if (operand instanceof Operand.Name name) {
      throw DumdumMistakes.bareName(name.name(), name.span());
    }
    return operand;
  }

  @Override
  public Operand visitNegatedWord(DumdumParser.NegatedWordContext word) {
    throw new Mistake(
        parser.span(word),
        "only a pointer can subtract a register or a name",
        "use `SUB`, or `LEA` as in `LEA RCX [end - start]`");
  }

  @Override
  public Operand visitPointer(DumdumParser.PointerContext pointer) {
    List<Operand> terms = new ArrayList<>();
    terms.add(term(pointer.term(), pointer.MINUS() != null));
    for (DumdumParser.AddendContext addend : pointer.addend()) {
      terms.add(term(addend.term(), addend.MINUS().size() == 1));
    }
    return new Operand.Sum(terms, parser.span(pointer));
  }

  @Override
  public Operand visitNumber(DumdumParser.NumberContext number) {
    return Numbers.integer(number.getText(), Long.SIZE, parser.span(number));
  }

  @Override
  public Operand visitCharacter(DumdumParser.CharacterContext character) {
    return Dumdum.ESCAPES.character(character.getText(), parser.span(character));
  }

  @Override
  public Operand visitString(DumdumParser.StringContext string) {
    return Dumdum.ESCAPES.string(string.getText(), parser.span(string));
  }

  private Operand term(DumdumParser.TermContext term, boolean subtracted) {
    String text = term.getText();
    Span span = parser.span(term);
    if (term.NUMBER() != null) {
      return Numbers.integer(subtracted ? "-" + text : text, Long.SIZE, span);
    }
    Operand operand = term.word() != null ? word(text, span) : Dumdum.ESCAPES.character(text, span);
    return subtracted ? new Operand.Negated(operand, span) : operand;
  }

  private static Operand word(String text, Span span) {
    DumdumRegister register = DumdumRegister.find(text);
    return register == null
        ? new Operand.Name(text, null, null, span)
        : new Operand.Register(register.ordinal(), span);
  }
}
