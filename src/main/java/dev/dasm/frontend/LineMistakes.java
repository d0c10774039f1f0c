package dev.dasm.frontend;

import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import dev.dasm.source.TerminalText;
import dev.dasm.source.Typography;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the real cause of a faulty line, in a language with one instruction on each line. A parser
 * only knows where it got stuck; the cause is more often a habit from another language, or a
 * character that a word processor put in.
 */
public final class LineMistakes {
  /** A definition has its name among this many first words. */
  private static final int DEFINING_WORDS = 3;

  /** For a language that has commas between operands, and nowhere else. */
  public static final MistakePattern LEADING_COMMA =
      MistakePattern.of("^\\s*\\w+(,)", "no comma follows the instruction's name", "remove it")
          .fixedBy("");

  public static final MistakePattern TRAILING_COMMA =
      MistakePattern.of(
          "(,)\\s*(?:,|$)",
          "no operand follows this comma",
          "add the operand, or remove the comma");

  private static final List<MistakePattern> DIRECTIVES =
      List.of(
          MistakePattern.of(
              "^\\s*(\\.?(?:section|segment|globl|global|extern|org|bits)|\\.(?:text|data|code|bss))(?:\\s|$)",
              "`{1}` belongs to another assembler",
              "this language has no sections and no such directive: remove the line"));

  private final InstructionSet set;
  private final String comment;
  private final List<MistakePattern> patterns;

  /**
   * Explains with a language's own patterns, in their order.
   *
   * @param comment what starts a comment in it
   */
  public LineMistakes(InstructionSet set, String comment, List<MistakePattern> patterns) {
    this.set = set;
    this.comment = comment;
    this.patterns = Stream.concat(patterns.stream(), DIRECTIVES.stream()).toList();
  }

  /** Reports a faulty line once, and excuses the names that it may have meant to define. */
  public void report(Fragment line, Mistake mistake, Diagnostics diagnostics) {
    String code = code(line.text(), comment);
    String[] words = code.strip().split("[\\s,:=]+", DEFINING_WORDS + 1);
    Opcode opcode = set.find(words[0]);
    if (opcode == null || code.strip().startsWith(words[0] + ":")) {
      Arrays.stream(words).limit(DEFINING_WORDS).forEach(diagnostics::excuse);
    }
    Diagnostic cause = misprint(line, comment);
    cause = cause == null ? MistakePattern.first(patterns, line, code) : cause;
    cause = cause == null ? mistake.diagnostic() : cause;
    diagnostics.report(
        cause.help() == null && opcode != null ? cause.withHelp(set.advice(opcode)) : cause);
  }

  /** What is wrong with a line's very characters, whatever its instruction, if anything is. */
  public static @Nullable Diagnostic misprint(Fragment line, String comment) {
    String code = code(line.text(), comment);
    Diagnostic foreign = MistakePattern.first(foreignComments(comment), line, code);
    if (foreign != null) {
      return foreign;
    }
    for (int at = 0; at < code.length(); at++) {
      char c = code.charAt(at);
      if (Typography.plain(c) != c) {
        return Typography.error(c, line.span(at, at + 1));
      }
      if (isInvisible(c)) {
        return invisible(c, line.span(at, at + 1));
      }
      if (c == '"' || c == '\'') {
        int end = code.indexOf(c, at + 1);
        if (end < 0) {
          return unclosed(line, at);
        }
        at = end;
      }
    }
    return null;
  }

  private static List<MistakePattern> foreignComments(String comment) {
    return List.of(
        MistakePattern.of(
                "(?:^|\\s)(//+|--(?!\\d)|#(?=\\s|$))",
                "`{1}` starts no comment here",
                "a comment starts with `" + comment + "`")
            .fixedBy(comment),
        MistakePattern.of(
            "(/\\*|\\*/)",
            "there are no block comments",
            "start each line of a comment with `" + comment + "`"));
  }

  /** Whether a character that is no ASCII blank looks like one, or like nothing. */
  public static boolean isInvisible(char c) {
    return !Character.isSurrogate(c)
        && c != ' '
        && (TerminalText.isHidden(c) || Character.isSpaceChar(c));
  }

  public static Diagnostic invisible(char c, Span span) {
    return Diagnostic.error(span, "there is an invisible character here, U+%04X".formatted((int) c))
        .suggesting(Character.isSpaceChar(c) ? " " : "")
        .withHelp("delete it; such characters come along with copied text");
  }

  private static Diagnostic unclosed(Fragment line, int start) {
    String text = line.text();
    char quote = text.charAt(start);
    for (int at = text.length() - 1; at > start; at--) {
      if (text.charAt(at) != quote && Typography.plain(text.charAt(at)) == quote) {
        return Typography.error(text.charAt(at), line.span(at, at + 1));
      }
    }
    String help =
        text.indexOf("\\" + quote, start) > 0
            ? "`\\" + quote + "` does not end the text; a backslash itself is written `\\\\`"
            : "end the text with `" + quote + "` on the same line";
    return Diagnostic.error(line.span(start, text.length()), "this quote is never closed")
        .withHelp(help);
  }

  /** A line without its comment, with plain blanks, and with filler for all that is quoted. */
  private static String code(String line, String comment) {
    StringBuilder code = new StringBuilder();
    char quote = 0;
    for (int at = 0; at < line.length() && (quote != 0 || !line.startsWith(comment, at)); at++) {
      char c = line.charAt(at);
      if (quote == 0) {
        quote = c == '"' || c == '\'' ? c : 0;
        code.append(Typography.isBlank(c) && c != '\t' ? ' ' : c);
      } else if (c == quote) {
        quote = 0;
        code.append(c);
      } else {
        int length = c == '\\' && at + 1 < line.length() ? 2 : 1;
        code.append("_".repeat(length));
        at += length - 1;
      }
    }
    return code.toString().stripTrailing();
  }
}
