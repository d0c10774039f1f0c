package dev.dasm.dialect.dtvm;

import dev.dasm.dialect.Dialect;
import dev.dasm.frontend.BuildContext;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Item;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Shape;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Lexeme.Role;
import dev.dasm.syntax.Notes;
import dev.dasm.syntax.Syntax;
import dev.dasm.syntax.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** DTVM for editors. It is written in lower case and without commas: {@code add r0 1}. */
final class DtvmSyntax extends Syntax {

  DtvmSyntax(Dialect dialect) {
    super(dialect, DtvmTerms.all());
  }

  @Override
  public @Nullable Term term(String word) {
    DtvmRegister register = DtvmRegister.find(word.matches("[0-9]+") ? "r" + word : word);
    return register == null
        ? super.term(word)
        : DtvmTerms.register(word.toLowerCase(Locale.ROOT), register);
  }

  @Override
  protected void classify(List<Lexeme> code) {
    Lexeme first = code.get(0);
    int last = first.text().length() - 1;
    if (last > 0 && first.text().startsWith("@")) {
      code.set(0, first.defining(CrossReferences.Kind.LABEL));
    } else if (last > 0 && first.text().endsWith(":")) {
      code.set(0, first.part(0, last).defining(CrossReferences.Kind.LABEL));
      code.add(1, first.part(last, last + 1));
    } else {
      code.set(0, asMnemonic(asTerm(first, Role.DIRECTIVE)));
      Opcode opcode = DtvmOpcode.TABLE.find(first.text());
      int index = 0;
      for (int i = 1; i < code.size(); i++) {
        if (code.get(i).is(",")) {
          continue;
        }
        if (opcode != null) {
          code.set(i, operand(code.get(i), opcode.forms().get(0).shapes(), index));
        } else if (index == 0 && code.get(0).role() == Role.DIRECTIVE) {
          code.set(i, code.get(i).defining(CrossReferences.Kind.DATA));
        }
        index++;
      }
    }
  }

  /** A bare number is a register, a literal or a label by what its opcode expects. */
  private Lexeme operand(Lexeme word, List<Shape> shapes, int index) {
    if (index >= shapes.size()) {
      return word;
    }
    return switch ((DtvmShape) shapes.get(index)) {
      case REGISTER, SOURCE, DEST -> asTerm(word, Role.REGISTER);
      case LABEL, STRING -> word.as(Role.NAME);
      case INTEGER, FLOAT -> word;
    };
  }

  /** How many registers there are is told to a build, and is not a matter of syntax. */
  @Override
  public List<Diagnostic> syntaxErrors(SourceFile file, BuildContext context) {
    return super.syntaxErrors(
        file,
        new BuildContext(
            new TreeMap<>(Map.of(Dtvm.REGISTERS, Integer.toString(Dtvm.MAX_REGISTERS))),
            context.defines(),
            context.includeFolders(),
            context.loader(),
            context.diagnostics(),
            context.references()));
  }

  /** The first part of {@code sum.loop} is a use of {@code sum}, and is renamed with it. */
  @Override
  public void annotate(Assembly assembly, Map<String, String> options, Notes notes) {
    List<Item> items = assembly.units().get(0);
    Map<String, Span> parents = new HashMap<>();
    Span parent = null;
    for (Item item : items) {
      if (item instanceof Definition.Label label) {
        if (!label.span().text().startsWith(".")) {
          parent = label.span();
        } else if (parent != null) {
          parents.put(label.name(), parent);
        }
      }
    }
    for (Item item : items) {
      if (item instanceof Instruction jump
          && jump.opcode().forms().get(0).shapes().contains(DtvmShape.LABEL)) {
        Span use = jump.operand(0).span();
        Span owner = parents.get(use.text());
        if (owner != null) {
          notes.used(use.file().span(use.start(), use.start() + owner.text().length()), owner);
        }
      }
    }
  }
}
