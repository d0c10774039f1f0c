package dev.dasm.dialect.dotvm;

import dev.dasm.dialect.dotvm.preprocessor.Preprocessor;
import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Fragment;
import dev.dasm.frontend.FragmentParser;
import dev.dasm.frontend.UnitBuilder;
import dev.dasm.grammar.DotVmBaseVisitor;
import dev.dasm.grammar.DotVmLexer;
import dev.dasm.grammar.DotVmParser;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lowers Dot-VM, a line at a time as the preprocessor produces them. */
final class DotVmLowering extends DotVmBaseVisitor<@Nullable Operand> {
  private final List<SourceFile> files;
  private final BuildContext context;
  private final FragmentParser<DotVmParser> parser =
      new FragmentParser<>(new DotVmLexer(null), DotVmParser::new);
  private final UnitBuilder unit;
  private final Preprocessor preprocessor;
  private Definition.@Nullable Label main;
  private @Nullable Span misnamedEntry;

  DotVmLowering(List<SourceFile> files, BuildContext context) {
    this.files = files;
    this.context = context;
    this.unit = new UnitBuilder(DotVmOpcode.TABLE, context.diagnostics());
    this.preprocessor = new Preprocessor(context, this::lowerLine);
  }

  Assembly lower() {
    List<SourceFile> read = preprocessor.run(files);
    if (main == null && !context.diagnostics().hasErrors()) {
      context.report(
          Diagnostic.noEntry(
                  misnamedEntry == null ? files.get(0).top() : misnamedEntry,
                  "the program has no label `main`")
              .withHelp(
                  misnamedEntry == null
                      ? "put `: main` above the first instruction to run"
                      : "if the program is to start here, name this label `main`"));
    }
    return new Assembly(
        read,
        List.of(unit.finish()),
        main,
        List.of(),
        Assembly.Naming.PLAIN,
        preprocessor.aliases());
  }

  private void lowerLine(Fragment text) {
    try {
      visitChildren(parser.parse(text, DotVmParser::line));
    } catch (Mistake mistake) {
      DotVmMistakes.report(text, mistake, preprocessor, context.diagnostics());
    }
  }

  @Override
  public @Nullable Operand visitLabelLine(DotVmParser.LabelLineContext line) {
    String name = line.name().getText();
    define(name, parser.span(line.name()));
    if (line.getStart().getStopIndex() + 1 == line.name().getStart().getStartIndex()) {
      throw new Mistake(
          Diagnostic.error(parser.span(line), "a space belongs between the colon and the label")
              .suggesting(": " + name));
    }
    unit.write(DotVmOpcode.LABEL_LINE, List.of(), parser.span(line));
    return null;
  }

  @Override
  public Operand visitBareLabel(DotVmParser.BareLabelContext label) {
    String name = label.WORD().getText();
    define(name, parser.span(label.getStart()));
    throw new Mistake(
        Diagnostic.error(parser.span(label), "a label's colon comes first")
            .suggesting(": " + name));
  }

  private void define(String name, Span span) {
    if (name.equals(DotVmShape.RET)) {
      throw new Mistake(span, "a label cannot be named `ret`", "`jump ret` means to return");
    }
    Definition.Label label = unit.define(new Definition.Label(name, false, span));
    if (name.equals("main")) {
      main = label;
    } else if (misnamedEntry == null && Spelling.namesEntry(name)) {
      misnamedEntry = span;
    }
  }

  @Override
  public @Nullable Operand visitInstruction(DotVmParser.InstructionContext instruction) {
    String mnemonic = instruction.mnemonic.getText();
    Span span = parser.span(instruction);
    Opcode opcode = DotVmOpcode.TABLE.require(mnemonic, parser.span(instruction.mnemonic));
    List<Operand> operands = new ArrayList<>();
    if (mnemonic.equalsIgnoreCase(DotVmOpcode.JUMPRET)) {
      operands.add(new Operand.Keyword(DotVmShape.RET, span));
    }
    boolean jumps = opcode == DotVmOpcode.JUMP || opcode == DotVmOpcode.CALL;
    for (DotVmParser.OperandContext operand : instruction.operand()) {
      boolean name =
          operand.DOLLAR().isEmpty() && !(operand.value() instanceof DotVmParser.StringContext);
      if (jumps && name) {
        operands.add(label(operand, opcode));
      } else if (opcode == DotVmOpcode.IFEQ && operands.isEmpty() && name) {
        operands.add(comparison(operand));
      } else {
        operands.add(visitOperand(operand));
      }
    }
    unit.write(opcode, operands, span);
    return null;
  }

  private Operand comparison(DotVmParser.OperandContext operand) {
    String word = operand.getText().toLowerCase(Locale.ROOT);
    if (!DotVmShape.COMPARISONS.containsKey(word)) {
      throw DotVmMistakes.noComparison(operand.getText(), parser.span(operand));
    }
    return new Operand.Keyword(word, parser.span(operand));
  }

  private Operand label(DotVmParser.OperandContext operand, Opcode opcode) {
    String name = operand.getText();
    Span span = parser.span(operand);
    boolean returns = opcode == DotVmOpcode.JUMP && name.equalsIgnoreCase(DotVmShape.RET);
    return new Operand.Name(
        name, Section.CODE, returns ? new Operand.Keyword(DotVmShape.RET, span) : null, span);
  }

  @Override
  public Operand visitOperand(DotVmParser.OperandContext operand) {
    Span span = parser.span(operand);
    int loads = operand.getChildCount() - 1;
    if (loads > BuildLimits.MAX_NESTING) {
      throw new Mistake(
          span,
          "this operand nests deeper than the limit of " + BuildLimits.MAX_NESTING,
          "load it in steps, through a register");
    }
    Operand value = Objects.requireNonNull(visit(operand.value()));
    for (int i = 0; i < loads; i++) {
      value = new Operand.Indirect(value, span);
    }
    return value;
  }

  @Override
  public Operand visitWord(DotVmParser.WordContext word) {
    DotVmRegister register = DotVmRegister.find(word.getText());
    if (register == null) {
      throw DotVmMistakes.noValue(word.getText(), parser.span(word));
    }
    return new Operand.Register(register.ordinal(), parser.span(word));
  }

  @Override
  public Operand visitString(DotVmParser.StringContext string) {
    return DotVm.ESCAPES.string(string.getText(), parser.span(string));
  }

  /** Reads a number as C's {@code strtoll} does. */
  @Override
  public Operand visitNumber(DotVmParser.NumberContext number) {
    String text = number.getText().toLowerCase(Locale.ROOT);
    Span span = parser.span(number);
    boolean negative = text.startsWith("-");
    String digits = negative || text.startsWith("+") ? text.substring(1) : text;
    int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0") ? 8 : 10;
    if (radix == 8 && (digits.contains("8") || digits.contains("9"))) {
      throw new Mistake(
          span, "a number that starts with 0 is octal, and has no 8 or 9", "drop the leading 0");
    }
    try {
      return new Operand.Int(Long.parseLong(text.replace("0x", ""), radix), span);
    } catch (NumberFormatException outOfRange) {
      long nearest = negative ? Long.MIN_VALUE : Long.MAX_VALUE;
      context.report(
          Diagnostic.warning(span, "this number does not fit in 64 bits, and becomes " + nearest)
              .withHelp("even a hexadecimal number has a sign: all bits set is `-1`"));
      return new Operand.Int(nearest, span);
    }
  }
}
