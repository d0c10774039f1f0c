package dev.dasm.dialect.dtvm;

import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Fragment;
import dev.dasm.frontend.FragmentParser;
import dev.dasm.frontend.Numbers;
import dev.dasm.frontend.UnitBuilder;
import dev.dasm.grammar.DtvmBaseVisitor;
import dev.dasm.grammar.DtvmLexer;
import dev.dasm.grammar.DtvmParser;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Form;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Lowers DTVM. A bare number is a register, a literal or a label by what its opcode expects. */
final class DtvmLowering extends DtvmBaseVisitor<@Nullable Void> {

  private final SourceFile file;
  private final BuildContext context;
  private final FragmentParser<DtvmParser> parser =
      new FragmentParser<>(new DtvmLexer(null), DtvmParser::new);
  private final UnitBuilder unit;
  private final int registerCount;
  private final String entryName;
  private Definition.@Nullable Label entry;

  /** The label that names with a leading dot belong to. */
  private @Nullable String parent;

  DtvmLowering(List<SourceFile> files, BuildContext context) {
    this.file = files.get(0);
    this.context = context;
    this.unit = new UnitBuilder(DtvmOpcode.TABLE, context.diagnostics());
    this.registerCount = Dtvm.registerCount(context.options());
    this.entryName = context.options().getOrDefault(Dtvm.ENTRY, Dtvm.DEFAULT_ENTRY);
  }

  Assembly lower() {
    Fragment.forEachLine(file, this::lowerLine);
    unit.imply(DtvmOpcode.HALT, file.end());
    if (entry == null && context.options().containsKey(Dtvm.ENTRY)) {
      context.report(
          Diagnostic.noEntry(file.top(), "`-e` names the unknown label `" + entryName + "`")
              .withHelp("give the label as a jump would name it, as in `-emain` or `-e@main`"));
    }
    return new Assembly(
        List.of(file), List.of(unit.finish()), entry, List.of(), Assembly.Naming.PLAIN);
  }

  private void lowerLine(Fragment text) {
    try {
      DtvmParser.LineContext line = parser.parse(text, DtvmParser::line);
      visitChildren(line);
      if (line.getChildCount() > 1) {
        throw new Mistake(
            parser.span((ParserRuleContext) line.getChild(1)),
            "a label stands alone on its line",
            "move this to the next line");
      }
    } catch (Mistake mistake) {
      DtvmMistakes.LINES.report(text, mistake, context.diagnostics());
    }
  }

  @Override
  public @Nullable Void visitAtLabel(DtvmParser.AtLabelContext label) {
    define(label.getText(), parser.span(label));
    return null;
  }

  @Override
  public @Nullable Void visitColonLabel(DtvmParser.ColonLabelContext label) {
    String text = label.getText();
    Span span = parser.span(label);
    define(text.substring(0, text.length() - 1), span.file().span(span.start(), span.end() - 1));
    return null;
  }

  @Override
  public @Nullable Void visitData(DtvmParser.DataContext data) {
    List<DtvmParser.OperandContext> operands = data.operand();
    boolean named = !operands.isEmpty() && !(operands.get(0) instanceof DtvmParser.StringContext);
    byte[] bytes = {0};
    try {
      if (!named
          || operands.size() != 2
          || !(operands.get(1) instanceof DtvmParser.StringContext)) {
        throw new Mistake(
            parser.span(data),
            "`data` takes a name and a string in double quotes",
            "write `data name \"text\"`");
      }
      bytes = Dtvm.ESCAPES.terminated(operands.get(1).getText(), parser.span(operands.get(1)));
    } finally {
      // Even after a mistake, so that the uses of the name are no further ones.
      if (named) {
        DtvmParser.OperandContext name = operands.get(0);
        unit.define(new Definition.Data(name.getText(), false, bytes, parser.span(name)));
      }
    }
    return null;
  }

  @Override
  public @Nullable Void visitInstruction(DtvmParser.InstructionContext instruction) {
    Token mnemonic = instruction.mnemonic;
    Opcode opcode = DtvmOpcode.TABLE.require(mnemonic.getText(), parser.span(mnemonic), "data");
    Form form = opcode.forms().get(0);
    List<DtvmParser.OperandContext> written = instruction.operand();
    if (!form.takes(written.size())) {
      throw DtvmOpcode.TABLE.wrongCount(opcode, written.size(), parser.span(instruction));
    }
    List<Operand> operands = new ArrayList<>();
    for (DtvmParser.OperandContext operand : written) {
      operands.add(operand(operand, opcode, (DtvmShape) form.shape(operands.size())));
    }
    unit.write(opcode, operands, parser.span(instruction));
    return null;
  }

  private Operand operand(DtvmParser.OperandContext operand, Opcode opcode, DtvmShape shape) {
    String text = operand.getText();
    Span span = parser.span(operand);
    boolean integer = operand instanceof DtvmParser.IntegerContext;
    boolean number = integer || operand instanceof DtvmParser.RealContext;
    Operand misfit = new Operand.Keyword(text, span);
    return switch (shape) {
      case REGISTER, SOURCE, DEST -> {
        if (operand instanceof DtvmParser.RegisterContext) {
          yield register(text.substring(1), opcode, span);
        }
        yield integer && Character.isDigit(text.charAt(0)) ? register(text, opcode, span) : misfit;
      }
      case INTEGER -> integer ? Numbers.integer(text, Long.SIZE, span) : misfit;
      case FLOAT -> number ? real(text, span) : misfit;
      case LABEL -> Operand.Name.label(qualified(text), span);
      case STRING -> new Operand.Name(text, Section.DATA, null, span);
    };
  }

  private Operand register(String digits, Opcode opcode, Span span) {
    int number = Numbers.index(digits);
    if (number >= registerCount) {
      throw DtvmMistakes.noSuchRegister(digits, registerCount, opcode, span);
    }
    return new Operand.Register(number, span);
  }

  private static Operand real(String text, Span span) {
    double value = DtvmNumbers.parseFloat(text);
    if (Double.isNaN(value)) {
      throw new Mistake(
          span,
          "this number is out of a float's range",
          "a float's size goes from about 1e-308 to 1e308");
    }
    return new Operand.Real(value, span);
  }

  private void define(String name, Span span) {
    boolean local = name.startsWith(".");
    Definition.Label label = unit.define(new Definition.Label(qualified(name), false, span));
    if (label.name().equals(entryName)) {
      entry = label;
    }
    if (!local) {
      parent = name;
    } else if (parent == null) {
      throw new Mistake(
          span,
          "`" + name + "` has no label to belong to",
          "put a label without a leading dot above it");
    }
  }

  private String qualified(String name) {
    return name.startsWith(".") && parent != null ? parent + name : name;
  }
}
