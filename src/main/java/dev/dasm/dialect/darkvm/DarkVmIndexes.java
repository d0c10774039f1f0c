package dev.dasm.dialect.darkvm;

import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.source.Span;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Notes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** Finds the token index at which each statement starts and each jump lands, for an editor. */
final class DarkVmIndexes {
  private final List<Instruction> statements = new ArrayList<>();

  /** The statements that stand for a token of one with a mistake, which was not lowered. */
  private final BitSet standIns = new BitSet();

  private final DarkVmLayout layout;

  DarkVmIndexes(List<List<Lexeme>> lines, List<Instruction> lowered, Map<String, String> options) {
    int covered = 0;
    int next = 0;
    for (Span token : tokens(lines)) {
      if (next < lowered.size() && lowered.get(next).span().start() <= token.start()) {
        statements.add(lowered.get(next));
        covered = lowered.get(next++).span().end();
      } else if (token.start() >= covered) {
        // It still counts, so the indexes below a half-typed line stay true to the text.
        standIns.set(statements.size());
        statements.add(new Instruction(DarkVmOpcode.VOID, List.of(), token));
      }
    }
    layout = new DarkVmLayout(statements, options);
  }

  /** The start of each token. A label with its parameters is one. */
  private static List<Span> tokens(List<List<Lexeme>> lines) {
    List<Span> tokens = new ArrayList<>();
    for (List<Lexeme> line : lines) {
      for (int i = 0; i < line.size(); i++) {
        Lexeme lexeme = line.get(i);
        boolean named = i > 0 && DarkVmSyntax.isSigil(line.get(i - 1));
        if (lexeme.role() != Lexeme.Role.COMMENT && !lexeme.is("#") && !named) {
          tokens.add(lexeme.span());
        }
      }
    }
    return tokens;
  }

  void tell(Notes notes) {
    for (int index = 0; index < statements.size(); index++) {
      Instruction statement = statements.get(index);
      if (index == 0 || !standIns.get(index) || !standIns.get(index - 1)) {
        int token = layout.firstToken(index);
        notes.hint(statement.span(), token + ":", "`jmp " + token + "` lands here.");
      }
      if (((DarkVmOpcode) statement.opcode()).isJump()
          && statement.operand(0) instanceof Operand.Int distance) {
        follow(index, layout.jumpBase(index, statement.opcode()) + distance.value(), notes);
      }
    }
  }

  private void follow(int index, long token, Notes notes) {
    Span jump = statements.get(index).span();
    int landing = layout.landing(index, token);
    String goes = "Goes to token " + token;
    if (landing == DarkVmLayout.NOWHERE) {
      boolean exists = token >= 0 && token < layout.firstToken(statements.size());
      String where = exists ? ", in the body of another label" : ", outside the program";
      notes.jump(jump, null, goes + where + ": taking this jump is a fault.");
    } else if (landing == statements.size()) {
      notes.jump(jump, jump.file().end(), goes + ", which ends the program.");
    } else {
      int first = layout.firstToken(landing);
      Span target = statements.get(landing).span();
      String onward = first == token ? "" : ", inside a statement, and so on to token " + first;
      notes.jump(jump, target, goes + onward + ", on line " + target.line() + ".");
    }
  }
}
