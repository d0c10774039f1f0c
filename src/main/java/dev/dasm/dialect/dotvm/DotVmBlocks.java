package dev.dasm.dialect.dotvm;

import dev.dasm.source.SourceFile;
import dev.dasm.syntax.Block;
import dev.dasm.syntax.Lexeme;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/**
 * Finds the blocks of Dot-VM text: those of directives, and those of macros that work in pairs,
 * such as a {@code WHILE} and its end. The second kind is recognised by the author's indentation.
 */
final class DotVmBlocks {
  private final List<Block> blocks = new ArrayList<>();
  private final Deque<Opener> open = new ArrayDeque<>();

  /** What a block is, which tells what closes it. */
  private enum Kind {
    MACRO,
    GROUP,
    CONDITIONAL,
    INDENTED
  }

  private record Opener(Kind kind, Lexeme lexeme) {}

  List<Block> find(List<List<Lexeme>> lines) {
    List<Lexeme> firsts =
        lines.stream()
            .map(line -> line.get(0))
            .filter(first -> first.role() != Lexeme.Role.COMMENT)
            .toList();
    for (int i = 0; i < firsts.size(); i++) {
      Lexeme first = firsts.get(i);
      closeIndented(first);
      switch (first.text().toLowerCase(Locale.ROOT)) {
        case "#macro" -> open.push(new Opener(Kind.MACRO, first));
        case "#endmacro" -> close(Kind.MACRO, first);
        case "#macrogroup" -> open.push(new Opener(Kind.GROUP, first));
        case "#endmacrogroup" -> close(Kind.GROUP, first);
        case "#if", "#ifdef", "#ifndef", "#ifis", "#ifnis" ->
            open.push(new Opener(Kind.CONDITIONAL, first));
        case "#elif", "#elnif", "#else" -> {
          close(Kind.CONDITIONAL, first);
          open.push(new Opener(Kind.CONDITIONAL, first));
        }
        case "#endif" -> close(Kind.CONDITIONAL, first);
        default -> {
          if (DotVmSyntax.isMacroUse(first)
              && i + 1 < firsts.size()
              && indentation(firsts.get(i + 1)) > indentation(first)) {
            open.push(new Opener(Kind.INDENTED, first));
          }
        }
      }
    }
    return blocks;
  }

  private void closeIndented(Lexeme first) {
    while (!open.isEmpty()
        && open.element().kind() == Kind.INDENTED
        && indentation(first) <= indentation(open.element().lexeme())) {
      Lexeme opener = open.pop().lexeme();
      if (DotVmSyntax.isMacroUse(first) && indentation(first) == indentation(opener)) {
        blocks.add(new Block(opener, first));
        return;
      }
    }
  }

  /** A macro may open what another closes. What does not pair up within one is no block. */
  private void close(Kind kind, Lexeme closer) {
    for (Opener opener : open) {
      if (opener.kind() == kind) {
        blocks.add(new Block(opener.lexeme(), closer));
        while (!open.pop().equals(opener)) {}
        return;
      }
      if (opener.kind() == Kind.MACRO) {
        return;
      }
    }
  }

  private static int indentation(Lexeme first) {
    return first.span().column();
  }

  /** Whether a line is all that its macro holds, which makes it a value for {@code #ifis}. */
  static boolean isWholeMacro(Lexeme first) {
    SourceFile file = first.span().file();
    int line = first.span().line();
    return neighbour(file, line, -1).matches("(?i)#macro\\b.*")
        && neighbour(file, line, 1).matches("(?i)#endmacro\\b.*");
  }

  /** The nearest line above or below that has code. */
  private static String neighbour(SourceFile file, int line, int step) {
    for (int at = line + step; at >= 1 && at <= file.lineCount(); at += step) {
      String text = file.lineText(at).replace('\u00A0', ' ').strip();
      if (!text.isEmpty() && !text.startsWith(";")) {
        return text;
      }
    }
    return "";
  }
}
