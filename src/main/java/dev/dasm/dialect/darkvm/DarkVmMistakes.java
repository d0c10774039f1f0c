package dev.dasm.dialect.darkvm;

import static dev.dasm.frontend.MistakePattern.mended;

import dev.dasm.assembler.Advisor;
import dev.dasm.frontend.MistakePattern;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import dev.dasm.source.Spelling;
import dev.dasm.source.Typography;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** The mistakes that learners of DarkVM make, and the habits that they bring from elsewhere. */
final class DarkVmMistakes implements Advisor {
  private static final String PREFIX =
      "an instruction comes before its operands, and `add` takes two from the stack: `push 1 push 2 printn add`";

  /** These see the rest of the line, from where the parser got stuck. */
  static final List<MistakePattern> LINES =
      List.of(
          MistakePattern.of(
                  "^(;+|//+|#(?=\\s|$)|#!)",
                  "`{1}` starts no comment here",
                  "a comment starts with `--`")
              .fixedBy("--"),
          MistakePattern.of(
              "^(/\\*)",
              "`/*` starts no comment here",
              "a block comment stands between `-!` and `!-`"),
          MistakePattern.of(
              "^(!-)",
              "this `!-` closes no comment",
              "comments do not nest: the first `!-` ends one"),
          mended(
              "^([#$]([a-z_]\\S*))",
              "a variable is used by its name alone; `#` only declares one, after a label",
              "{2}"),
          MistakePattern.of("^(,)", "operands are separated by spaces", "remove the comma")
              .fixedBy(" "),
          MistakePattern.of(
              "^([<>!=]=|[<>])",
              "a comparison is a word, and comes first",
              "write `lt a b`; the others are lte, gt, gte, eq and neq"),
          MistakePattern.of(
              "^(=)", "DarkVM has no `=`", "`set name 5` sets a variable, and `eq a b` compares"),
          mended("^(\\+([\\d.]+))", "a number has no `+` before it", "{2}"),
          MistakePattern.of("^([-+*/%()])", "DarkVM has no `{1}`", PREFIX),
          MistakePattern.of(
              "^([{}]|:\\s*\\w*)",
              "a body stands between `@name` and `end`",
              "write `@name`, then its statements, then `end`"),
          MistakePattern.of(
              "^(@\\S*)",
              "a label's name follows its `@` at once, and starts with a letter or `_`",
              "write `@name`"));

  /** Words that are only names here, which a program that never sets them meant otherwise. */
  private static final List<MistakePattern> WORDS =
      List.of(
          MistakePattern.spelled("jump|goto", "jmp"),
          MistakePattern.spelled("mult", "mul"),
          MistakePattern.spelled("println|puts", "printn"),
          MistakePattern.spelled("mov|let|var", "set"),
          MistakePattern.spelled("le", "lte"),
          MistakePattern.spelled("ge", "gte"),
          MistakePattern.spelled("ne", "neq"),
          MistakePattern.lacking(
              "ret|return|halt|exit",
              "a label returns at its `end`, and results travel on the stack"),
          MistakePattern.lacking(
              "if|cmp|jz|jnz|je|jne|jeq|jlt|jgt",
              "push a condition, as in `push lt a b`, and test it with `jmpt` or `jmpf`"),
          MistakePattern.lacking("dup", "`push peek` pushes the top of the stack again"),
          MistakePattern.lacking(
              "x[0-9a-f]+", "numbers are decimal, so `0x10` is the number 0 and then this name"),
          MistakePattern.lacking(
              "e[-+]?\\d+",
              "a number has no exponent, so `1e3` is the number 1 and then this name; write `1000.0`"),
          MistakePattern.lacking(
              "b[01]{2,}|_\\d[\\d_]*",
              "a number is only decimal digits, so this name starts where they end"),
          MistakePattern.lacking(
              "\\w+[-+*/%]\\d+|\\w+[+*/%]\\w+|\\w+(?:\\+\\+|--)",
              "an operand cannot do arithmetic; " + PREFIX),
          MistakePattern.lacking(
              "\\S+:", "a label is `@name`, closed by `end`; a jump goes to a token's index"),
          MistakePattern.lacking(
              "\\S*[\"'(,;=+]\\S*",
              "a name runs up to the next white space; is a space or a closing quote missing?"));

  @Override
  public String howToDefine(Operand.Name name) {
    return "define it with `@" + name.name() + "`, its statements and `end`";
  }

  /** The help for a fault on reading a name that has no value. */
  static String unsetHelp(String name, Collection<String> variables) {
    return Objects.requireNonNull(
        advise(Diagnostic.error(Span.NONE, name), name, variables).help());
  }

  /** Adds what a name that is never set may have been meant as. */
  static Diagnostic advise(Diagnostic unset, String name, Collection<String> variables) {
    int typographic = Typography.find(name);
    if (typographic >= 0) {
      return unset.withHelp(Typography.error(name.charAt(typographic), unset.span()).message());
    }
    Diagnostic habit = MistakePattern.first(WORDS, Operand.Name.label(name, unset.span()));
    if (habit != null) {
      return unset.suggesting(habit.replacement()).withHelp(habit.help());
    }
    String variable = Spelling.nearest(name, variables);
    return unset
        .withHelp(
            "`set` it first, or quote it if it is text; a label sees only its own variables and those of the labels around it")
        .suggesting(
            variable == null
                ? Spelling.nearestMnemonic(name, DarkVmOpcode.TABLE.mnemonics())
                : variable);
  }

  /** The help for a label's name where a jump's operand belongs. */
  static String labelHelp(String name) {
    return "`call " + name + "` runs a label; a jump goes to a token's index, counted from 0";
  }

  static Diagnostic lacksOperand(String mnemonic, Span span) {
    Opcode opcode = DarkVmOpcode.TABLE.require(mnemonic, span);
    return Diagnostic.error(span, "`" + opcode.mnemonic() + "` lacks an operand")
        .withHelp(
            DarkVmOpcode.TABLE.advice(opcode)
                + (opcode.forms().get(0).shapes().contains(DarkVmShape.VALUE)
                    ? "; `pop` as a value takes the top of the stack"
                    : ""));
  }

  static Diagnostic keywordAsName(Span name, String role) {
    return Diagnostic.error(name, "`" + name.text() + "` is a keyword, so it cannot name a " + role)
        .withHelp("choose another name, such as `" + name.text() + "_`");
  }

  /** Whether an error is about a comment in another language's style. */
  static boolean isForeignComment(Diagnostic error) {
    return "--".equals(error.replacement()) || error.span().text().equals("/*");
  }
}
