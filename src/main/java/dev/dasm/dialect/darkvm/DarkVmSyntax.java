package dev.dasm.dialect.darkvm;

import dev.dasm.dialect.Dialect;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.Instruction;
import dev.dasm.source.CrossReferences;
import dev.dasm.syntax.Block;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Lexeme.Role;
import dev.dasm.syntax.Notes;
import dev.dasm.syntax.Slot;
import dev.dasm.syntax.Syntax;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** DarkVM for editors. Keywords are in lower case, and the body of a label is indented. */
final class DarkVmSyntax extends Syntax {
  DarkVmSyntax(Dialect dialect) {
    super(dialect, DarkVmTerms.all());
  }

  @Override
  protected void classify(List<Lexeme> code) {
    List<Lexeme> written = List.copyOf(code);
    code.clear();
    boolean setting = false;
    for (Lexeme word : written) {
      char sigil = word.text().charAt(0);
      if (word.text().length() > 1 && (sigil == '@' || sigil == '#')) {
        code.add(word.part(0, 1));
        code.add(
            word.part(1, word.text().length())
                .defining(
                    sigil == '@' ? CrossReferences.Kind.LABEL : CrossReferences.Kind.VARIABLE));
      } else {
        Lexeme known = asMnemonic(asTerm(word, Role.KEYWORD));
        boolean variable = setting && known.role() == Role.NAME;
        code.add(variable ? known.defining(CrossReferences.Kind.VARIABLE) : known);
      }
      setting = word.is("set");
    }
  }

  /** Whether the name after a lexeme is part of its token. */
  static boolean isSigil(Lexeme lexeme) {
    return lexeme.is("@") || lexeme.is("#");
  }

  @Override
  public List<Block> blocks(List<List<Lexeme>> lines) {
    List<Block> blocks = new ArrayList<>();
    Deque<Lexeme> open = new ArrayDeque<>();
    for (List<Lexeme> line : lines) {
      for (Lexeme lexeme : line) {
        if (lexeme.defines() == CrossReferences.Kind.LABEL) {
          open.push(lexeme);
        } else if (lexeme.role() == Role.MNEMONIC && lexeme.is("end") && !open.isEmpty()) {
          blocks.add(new Block(open.pop(), lexeme));
        }
      }
    }
    return blocks;
  }

  @Override
  public boolean isIndented(List<Lexeme> code) {
    return false;
  }

  @Override
  protected boolean isTight(List<Lexeme> code, int index) {
    return isSigil(code.get(index - 1));
  }

  /** Statements and operands look alike, so only the word before says anything. */
  @Override
  public Slot slotAfter(List<Lexeme> before) {
    if (!before.isEmpty()) {
      Lexeme last = before.get(before.size() - 1);
      if (isSigil(last)) {
        return Slot.NOTHING;
      }
      if (last.is("call") || last.is("set")) {
        return Slot.of(last.is("call") ? DarkVmOpcode.CALL : DarkVmOpcode.SET, 0);
      }
    }
    return new Slot(true, DarkVmShape.VALUE::accepts);
  }

  @Override
  public void annotate(Assembly assembly, Map<String, String> options, Notes notes) {
    List<Instruction> statements = assembly.instructions();
    new DarkVmVariables(notes).link(statements);
    new DarkVmIndexes(lines(assembly.files().get(0)), statements, options).tell(notes);
  }
}
