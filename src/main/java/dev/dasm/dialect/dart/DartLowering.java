package dev.dasm.dialect.dart;

import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Fragment;
import dev.dasm.frontend.FragmentParser;
import dev.dasm.frontend.Numbers;
import dev.dasm.frontend.UnitBuilder;
import dev.dasm.grammar.DartBaseVisitor;
import dev.dasm.grammar.DartLexer;
import dev.dasm.grammar.DartParser;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Lowers DART, both a file and what {@code COMPILE} is given. */
final class DartLowering extends DartBaseVisitor<@Nullable Operand> {
  private static final Assembly.Naming NAMING =
      new Assembly.Naming("label", "string", true, false, false);

  private final SourceFile file;
  private final BuildContext context;
  private final FragmentParser<DartParser> parser =
      new FragmentParser<>(new DartLexer(null), DartParser::new);
  private final UnitBuilder unit;

  DartLowering(List<SourceFile> files, BuildContext context) {
    this.file = files.get(0);
    this.context = context;
    this.unit = new UnitBuilder(DartOpcode.TABLE, context.diagnostics());
  }

  Assembly lower() {
    Fragment.forEachLine(file, this::lowerLine);
    unit.imply(DartOpcode.RET, file.end());
    return new Assembly(List.of(file), List.of(unit.finish()), null, List.of(), NAMING);
  }

  private void lowerLine(Fragment text) {
    try {
      visitChildren(parser.parse(text, DartParser::line));
    } catch (Mistake mistake) {
      DartMistakes.LINES.report(text, mistake, context.diagnostics());
    }
  }

  @Override
  public @Nullable Operand visitLabelLine(DartParser.LabelLineContext line) {
    unit.define(new Definition.Label(line.name().getText(), false, parser.span(line.name())));
    unit.write(DartOpcode.LABEL_LINE, List.of(), parser.span(line));
    return null;
  }

  @Override
  public Operand visitBareLabel(DartParser.BareLabelContext label) {
    String name = label.NAME().getText();
    unit.define(new Definition.Label(name, false, parser.span(label.getStart())));
    throw new Mistake(
        Diagnostic.error(parser.span(label), "a label's line starts with a colon")
            .suggesting(": " + name + ":"));
  }

  @Override
  public @Nullable Operand visitInstruction(DartParser.InstructionContext instruction) {
    Token mnemonic = instruction.mnemonic;
    Opcode opcode = DartOpcode.TABLE.require(mnemonic.getText(), parser.span(mnemonic));
    List<Operand> operands = new ArrayList<>();
    for (DartParser.OperandContext operand : instruction.operand()) {
      operands.add(visitOperand(operand));
    }
    unit.write(opcode, operands, parser.span(instruction));
    return null;
  }

  @Override
  public Operand visitOperand(DartParser.OperandContext operand) {
    Operand value = Objects.requireNonNull(visit(operand.value()));
    Span span = parser.span(operand);
    for (int prefix = operand.getChildCount() - 2; prefix >= 0; prefix--) {
      if (operand.getChild(prefix).getText().equals("@")) {
        if (!(value instanceof Operand.Register)) {
          throw DartMistakes.misplacedAt(value, span);
        }
        value = new Operand.AddressOf(value, span);
      } else if (value instanceof Operand.Indirect) {
        throw new Mistake(
            span, "an operand has at most one `*`", "move the first address into a register");
      } else {
        value = new Operand.Indirect(value, span);
      }
    }
    return value;
  }

  @Override
  public Operand visitLabel(DartParser.LabelContext label) {
    return Operand.Name.label(label.name().getText(), parser.span(label.name()));
  }

  @Override
  public Operand visitCellOrLabel(DartParser.CellOrLabelContext word) {
    String text = word.getText();
    Span span = parser.span(word);
    DartRegister cell = DartRegister.find(text);
    if (cell == null) {
      return Operand.Name.label(text, span);
    }
    if (!cell.exists()) {
      DartRegister last = new DartRegister(cell.bank(), cell.bank().size - 1);
      throw new Mistake(
          span,
          "there is no cell `" + text + "`",
          "the last cell of this bank is `" + last.spelling() + "`");
    }
    return cell.operand(span);
  }

  @Override
  public Operand visitNumber(DartParser.NumberContext number) {
    return Numbers.integer(number.getText(), Integer.SIZE, parser.span(number));
  }

  @Override
  public Operand visitCharacter(DartParser.CharacterContext character) {
    return Dart.ESCAPES.character(character.getText(), parser.span(character));
  }

  @Override
  public Operand visitString(DartParser.StringContext string) {
    return Dart.ESCAPES.string(string.getText(), parser.span(string));
  }
}
