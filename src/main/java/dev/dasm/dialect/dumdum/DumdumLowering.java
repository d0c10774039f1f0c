package dev.dasm.dialect.dumdum;

import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Fragment;
import dev.dasm.frontend.FragmentParser;
import dev.dasm.frontend.UnitBuilder;
import dev.dasm.grammar.DumdumBaseVisitor;
import dev.dasm.grammar.DumdumLexer;
import dev.dasm.grammar.DumdumParser;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Item;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers DUMDUM, each file to a unit of its own. */
final class DumdumLowering extends DumdumBaseVisitor<@Nullable Void> {
  private static final Assembly.Naming NAMING =
      new Assembly.Naming("tag", "variable", false, true, true);

  private final List<SourceFile> files;
  private final BuildContext context;
  private final FragmentParser<DumdumParser> parser =
      new FragmentParser<>(new DumdumLexer(null), DumdumParser::new);
  private final DumdumOperands operands = new DumdumOperands(parser);
  private final UnitBuilder unit;
  private Definition.@Nullable Label main;
  private Definition.@Nullable Label lowerCaseMain;
  private @Nullable Span misnamedEntry;

  DumdumLowering(List<SourceFile> files, BuildContext context) {
    this.files = files;
    this.context = context;
    this.unit = new UnitBuilder(DumdumOpcode.TABLE, context.diagnostics());
  }

  Assembly lower() {
    List<List<Item>> units = new ArrayList<>();
    for (SourceFile file : files) {
      Fragment.forEachLine(file, this::lowerLine);
      unit.imply(DumdumOpcode.EXIT, file.end());
      units.add(unit.finish());
    }
    Definition.Label entry = main == null ? lowerCaseMain : main;
    if (entry == null && !context.diagnostics().isExcused("MAIN")) {
      context.report(
          Diagnostic.noEntry(
                  misnamedEntry == null ? files.get(0).top() : misnamedEntry,
                  "the program has no `TAG MAIN`")
              .withHelp(
                  misnamedEntry == null
                      ? "put that line above the first instruction to run"
                      : "if the program is to start here, name this tag `MAIN`"));
    }
    return new Assembly(files, units, entry, List.of(), NAMING);
  }

  private void lowerLine(Fragment text) {
    try {
      visitChildren(parser.parse(text, DumdumParser::line));
    } catch (Mistake mistake) {
      DumdumMistakes.LINES.report(text, mistake, context.diagnostics());
    }
  }

  @Override
  public @Nullable Void visitTag(DumdumParser.TagContext tag) {
    Span span = parser.span(tag.name().getStart(), tag.getStop());
    String name = tag.nameSuffix().isEmpty() ? name(tag.name()) : span.text();
    defineTag(name, tag.GLOBAL() != null, span);
    return null;
  }

  @Override
  public @Nullable Void visitBareLabel(DumdumParser.BareLabelContext label) {
    String name = label.NAME().getText();
    defineTag(name, false, parser.span(label.getStart()));
    throw new Mistake(
        Diagnostic.error(parser.span(label), "a tag is defined with `TAG`")
            .suggesting("TAG " + name));
  }

  @Override
  public @Nullable Void visitVariable(DumdumParser.VariableContext variable) {
    String name = name(variable.name());
    byte[] bytes = {};
    try {
      bytes = operands.bytes(variable.literal());
    } finally {
      // Even after a mistake, so that the uses of the name are no further ones.
      unit.define(
          new Definition.Data(
              name, variable.GLOBAL() != null, bytes, parser.span(variable.name())));
    }
    return null;
  }

  @Override
  public @Nullable Void visitInstruction(DumdumParser.InstructionContext instruction) {
    String mnemonic = instruction.mnemonic.getText();
    Span span = parser.span(instruction);
    Opcode opcode =
        DumdumOpcode.TABLE.require(mnemonic, parser.span(instruction.mnemonic), "TAG", "SET");
    List<Operand> lowered = operands.lower(opcode, instruction.operand());
    if (opcode == DumdumOpcode.MOV && lacksSize(lowered)) {
      throw new Mistake(
          Diagnostic.error(
                  parser.span(instruction.mnemonic), "a `MOV` that touches memory needs a size")
              .suggesting(sized(mnemonic, lowered))
              .withHelp(
                  "put BYTE, WORD, DWORD or QWORD right after `MOV`, for 1, 2, 4 or 8 bytes"));
    }
    unit.write(opcode, lowered, span);
    return null;
  }

  /** The mnemonic with the size of its register, or null if there is no register to tell. */
  private static @Nullable String sized(String mnemonic, List<Operand> operands) {
    for (Operand operand : operands) {
      if (operand instanceof Operand.Register) {
        int bytes = DumdumRegister.of(operand).bits / Byte.SIZE;
        return mnemonic + " " + DumdumShape.SIZES.get(Integer.numberOfTrailingZeros(bytes));
      }
    }
    return null;
  }

  private static boolean lacksSize(List<Operand> operands) {
    return operands.size() == 2
        && (operands.get(0) instanceof Operand.Sum || operands.get(1) instanceof Operand.Sum);
  }

  private void defineTag(String name, boolean global, Span span) {
    // MAIN is global. A second one in its own file is only a repeated tag.
    boolean entry = name.equals("MAIN") && (main == null || main.span().file() != span.file());
    Definition.Label label = unit.define(new Definition.Label(name, global || entry, span));
    if (entry) {
      main = label;
    } else if (name.equals("main") && lowerCaseMain == null) {
      lowerCaseMain = label;
    } else if (name.equals("END")) {
      unit.imply(DumdumOpcode.EXIT, span);
    } else if (misnamedEntry == null && Spelling.namesEntry(name)) {
      misnamedEntry = span;
    }
  }

  private String name(DumdumParser.NameContext name) {
    String text = name.getText();
    if (DumdumRegister.find(text) != null) {
      throw new Mistake(
          parser.span(name),
          "`" + text + "` is a register, so it cannot be a name",
          "choose another name");
    }
    return text;
  }
}
