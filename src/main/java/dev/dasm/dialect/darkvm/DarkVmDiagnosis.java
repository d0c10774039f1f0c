package dev.dasm.dialect.darkvm;

import dev.dasm.frontend.Fragment;
import dev.dasm.frontend.FragmentParser;
import dev.dasm.frontend.LineMistakes;
import dev.dasm.frontend.MistakePattern;
import dev.dasm.grammar.DarkVmLexer;
import dev.dasm.grammar.DarkVmParser;
import dev.dasm.ir.Opcode;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.SourceFile;
import dev.dasm.source.Span;
import dev.dasm.source.Typography;
import java.util.Objects;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;

/** Works out why DarkVM's parser is stuck, from the tokens around the one that stopped it. */
final class DarkVmDiagnosis {
  private final FragmentParser<DarkVmParser> parser;
  private final CommonTokenStream tokens;

  DarkVmDiagnosis(FragmentParser<DarkVmParser> parser, CommonTokenStream tokens) {
    this.parser = parser;
    this.tokens = tokens;
  }

  /** Whether the parser is stuck at the start of a comment or a string that never ends. */
  boolean isEndless() {
    Token stuck = tokens.LT(1);
    return stuck.getType() == DarkVmLexer.UNCLOSED_COMMENT
        || stuck.getText().equals("\"")
        || stuck.getText().equals("'");
  }

  /** Explains why the parser is stuck, in a statement that starts at {@code first}. */
  Diagnostic explain(Token first, Diagnostic plain) {
    Token stuck = tokens.LT(1);
    Span span = parser.span(stuck);
    if (stuck.getType() == DarkVmLexer.UNCLOSED_COMMENT) {
      return Diagnostic.error(span, "this comment is never closed").withHelp("end it with `!-`");
    }
    if (isEndless()) {
      return unclosedString(span);
    }
    Token before = stuck.getTokenIndex() == first.getTokenIndex() ? null : tokens.LT(-1);
    boolean adjacent =
        before != null && stuck.getType() != Token.EOF && before.getLine() == stuck.getLine();
    if (before != null && adjacent && stuck.getType() == DarkVmLexer.LABEL) {
      return labelAsOperand(before, stuck);
    }
    boolean wantsName =
        before != null
            && (before.getType() == DarkVmLexer.SET || before.getType() == DarkVmLexer.CALL);
    if (before != null
        && wantsName
        && adjacent
        && stuck.getType() != DarkVmLexer.UNEXPECTED
        && stuck.getType() != DarkVmLexer.PARAMETER) {
      return noName(before, stuck);
    }
    if (before != null && (isBoundary(stuck) || (wantsName && !adjacent))) {
      Token unfinished = innermostUnfinished(first);
      return DarkVmMistakes.lacksOperand(unfinished.getText(), parser.span(unfinished));
    }
    Fragment.Stretch rest = restOfLine(span);
    char c = rest.text().isEmpty() ? ' ' : rest.text().charAt(0);
    if (Typography.plain(c) != c) {
      return Typography.error(c, span);
    }
    return LineMistakes.isInvisible(c)
        ? LineMistakes.invisible(c, span)
        : Objects.requireNonNullElse(
            MistakePattern.first(DarkVmMistakes.LINES, rest, rest.text()), plain);
  }

  static boolean isBoundary(Token token) {
    int type = token.getType();
    return type == Token.EOF || type == DarkVmLexer.END || type == DarkVmLexer.LABEL;
  }

  /**
   * Walking back from where the text ran out, the first instruction with too few values after it.
   */
  private Token innermostUnfinished(Token first) {
    int values = 0;
    for (int index = tokens.index() - 1; index > first.getTokenIndex(); index--) {
      Token token = tokens.get(index);
      if (token.getChannel() == Token.DEFAULT_CHANNEL) {
        Opcode opcode = DarkVmOpcode.TABLE.find(token.getText());
        int wanted = opcode == null ? 0 : opcode.forms().get(0).shapes().size();
        if (wanted > values) {
          return token;
        }
        values += 1 - wanted;
      }
    }
    return first;
  }

  private Diagnostic labelAsOperand(Token before, Token label) {
    String name = label.getText().substring(1);
    Span span = parser.span(label);
    return before.getType() == DarkVmLexer.CALL
        ? Diagnostic.error(span, "a label is called without its `@`").suggesting(name)
        : Diagnostic.error(span, "a label cannot be an operand")
            .withHelp(DarkVmMistakes.labelHelp(name));
  }

  private Diagnostic noName(Token mnemonic, Token stuck) {
    String role = mnemonic.getType() == DarkVmLexer.SET ? "variable" : "label";
    Span span = parser.span(stuck);
    if (Character.isLetter(stuck.getText().charAt(0))) {
      return DarkVmMistakes.keywordAsName(span, role);
    }
    Opcode opcode = DarkVmOpcode.TABLE.require(mnemonic.getText(), span);
    return Diagnostic.error(
            span, "`" + opcode.mnemonic() + "` needs the name of a " + role + " here")
        .withHelp(
            DarkVmOpcode.TABLE.advice(opcode)
                + "; a name starts with a letter or `_`, and has no quotes");
  }

  /** A string may span lines, so the quote that is left over is seldom the one at fault. */
  private Diagnostic unclosedString(Span leftOver) {
    Span suspect = leftOver;
    char quote = leftOver.text().charAt(0);
    for (Token token : tokens.getTokens()) {
      if (token.getType() == DarkVmLexer.STRING
          && token.getText().charAt(0) == quote
          && token.getText().contains("\n")
          && token.getTokenIndex() < tokens.index()) {
        suspect = parser.span(token);
        break;
      }
    }
    Fragment.Stretch line = restOfLine(suspect);
    for (int at = line.text().length() - 1; at > 0; at--) {
      char c = line.text().charAt(at);
      if (c != quote && Typography.plain(c) == quote) {
        return Typography.error(c, line.span(at, at + 1));
      }
    }
    Diagnostic error =
        Diagnostic.error(leftOver, "this quote is never closed")
            .withHelp(
                "end the text with `"
                    + quote
                    + "`; there are no escapes, so put one kind of quote inside the other");
    return suspect.isSameText(leftOver)
        ? error
        : error.withNote(
            suspect, "this string runs past its line; does it lack its closing quote?");
  }

  private static Fragment.Stretch restOfLine(Span from) {
    SourceFile file = from.file();
    return new Fragment.Stretch(
        file, from.start(), file.text().substring(from.start(), file.endOfLine(from.start())));
  }
}
