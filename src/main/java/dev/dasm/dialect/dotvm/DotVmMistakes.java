package dev.dasm.dialect.dotvm;

import static dev.dasm.frontend.MistakePattern.lacking;
import static dev.dasm.frontend.MistakePattern.mended;
import static dev.dasm.frontend.MistakePattern.spelled;

import dev.dasm.assembler.Advisor;
import dev.dasm.dialect.dotvm.preprocessor.Preprocessor;
import dev.dasm.frontend.Fragment;
import dev.dasm.frontend.LineMistakes;
import dev.dasm.frontend.MistakePattern;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Operand;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import dev.dasm.source.Spelling;
import java.util.List;

/** The mistakes that learners of Dot-VM make, and the habits that they bring from elsewhere. */
final class DotVmMistakes implements Advisor {
  private static final String COMPARISONS = "the comparisons are eq, ne, lt, le, gt and ge";
  private static final String REGISTERS = "the registers are reg, rax, rcx, sp, mem and sys";

  private static final LineMistakes LINES =
      new LineMistakes(
          DotVmOpcode.TABLE,
          DotVm.COMMENT,
          List.of(
              MistakePattern.of(
                      "^\\s*:\\s*[\\w.@-]+(\\s*:)$",
                      "a label has only the colon before it",
                      "remove this one")
                  .fixedBy(""),
              MistakePattern.of("^\\s*(:)$", "this label has no name", "write `: name`"),
              MistakePattern.of(
                  "^\\s*:\\s*[\\w.@-]+\\s+(\\S.*)",
                  "a label stands alone on its line",
                  "its name is one word, and an instruction goes on the next line"),
              MistakePattern.of(
                  "^\\s*:\\s*[\\w.@-]*+(\\S)",
                  "a label cannot hold `{1}`",
                  "a name is made of letters, digits and `_`, `-`, `.` and `@`"),
              MistakePattern.of(
                  "^\\s*(([\\w.@-]+):)\\s*\\S",
                  "a label's colon comes first",
                  "write `: {2}` on a line of its own"),
              mended(
                  "^\\s*((?:@|(?:tag|label)\\s+)(\\w+):?)$",
                  "a label's line starts with a colon",
                  ": {2}"),
              mended(
                  "^\\s*([%.]?(define|include|macro|endmacro|ifdef|ifndef|endif))(?:\\s|$)",
                  "a directive starts with `#`", "#{2}"),
              spelled("jmp|goto", "jump"),
              spelled("mult|imul", "mul"),
              spelled("shl|sal|lshft", "lshift"),
              spelled("sar|rshft", "rshift"),
              lacking("shr|srl", "`rshift` shifts to the right, but keeps the sign"),
              spelled("move|set", "mov"),
              spelled("noop", "nop"),
              spelled("printd|prnum|ofv", "print"),
              lacking(
                  "printc|putc|putchar",
                  "`print` shows a value in decimal; `syscall 3, 1` writes bytes"),
              MistakePattern.of(
                      "^\\s*(ret|return|call\\s+ret)$",
                      "Dot-VM returns by a jump",
                      "write `jump ret`")
                  .fixedBy("jump ret"),
              lacking(
                  "halt|hlt|end|exit|stop",
                  "`jump ret` outside all calls ends the program, with the status in `reg`"),
              lacking("println|printn|printf|puts", "use `print`, and end a line with `\"\\n\"`"),
              lacking(
                  "cmp|test|if|if(?:ne|neq|lt|le|gt|ge)|j(?:e|eq|ne|z|nz|l|lt|le|g|gt|ge)",
                  "compare with `ifeq`, as in `ifeq lt, $rax, 10`, and put a `jump` on the next line"),
              lacking("inc", "`add $rax, 1` pushes the sum, and `pop rax` stores it"),
              lacking("dec", "`sub $rax, 1` pushes the difference, and `pop rax` stores it"),
              lacking("dup", "`push $sp` pushes the top of the stack again"),
              LineMistakes.LEADING_COMMA,
              MistakePattern.of(
                  "^(?!\\s*print\\s).*?('__?')",
                  "Dot-VM has no characters",
                  "write a character as its number, such as 65 for `A`"),
              MistakePattern.of(
                      "('([^']*)')",
                      "Dot-VM has no single quotes",
                      "write a string in double quotes, and a character as its number")
                  .fixedBy("\"{2}\""),
              MistakePattern.of(
                  "(\\[\\s*\\$*(\\w+)\\s*])",
                  "Dot-VM loads with `$`, not with brackets",
                  "`${2}` is the value of `{2}`, and `$${2}` what that value points at"),
              MistakePattern.of(
                  "[\\s,]([*%](reg|rax|rcx|sp|mem|sys))\\b",
                  "a register's value is read with `$`",
                  "`{2}` is the register as a destination, `${2}` its value, and `$${2}` what that points at"),
              mended(
                  "[\\s,]([#&@](-?\\d\\w*|reg|rax|rcx|sp|mem|sys))\\b",
                  "a number or a register's address has no mark before it",
                  "{2}"),
              MistakePattern.of(
                  "^\\s*ifeq\\s.*?([<>=!]=?)",
                  "a comparison is a word, and comes first",
                  "write `ifeq lt, $rax, 10`; " + COMPARISONS),
              MistakePattern.of(
                  "^\\s*ifeq\\s+([$\\d].*)",
                  "the comparison comes first",
                  "write `ifeq eq, $rax, 10`; " + COMPARISONS),
              MistakePattern.of(
                      "^\\s*(?:jump|call)\\s+[\\w.@-]+(:)$",
                      "a label is used without a colon",
                      "remove it")
                  .fixedBy(""),
              MistakePattern.of(
                      "^\\s*(?:jump|call)\\s+(:\\s*)[\\w.@-]+$",
                      "a label is used without a colon",
                      "remove it")
                  .fixedBy(""),
              MistakePattern.of(
                  "^(?!\\s*(?:jump|call|:)).*[\\s,](-?\\d+\\.\\d+)(?:[\\s,]|$)",
                  "Dot-VM has only integers",
                  "scale the number, as in cents for a price"),
              MistakePattern.of(
                  "(?:[\\w\"]\\s*(?=[+*/%])|\\w\\s+(?=-\\s)|\\$\\w+(?=-\\d))([-+*/%])",
                  "an operand cannot do arithmetic",
                  "an instruction such as `add $rax, 1` pushes its result; `print` takes several operands, with commas"),
              MistakePattern.of(
                      "^\\s*\\w+\\s.*[\\w\"](\\s+)[$\\w\"-]",
                      "a comma is missing between these operands",
                      "separate operands with `,`")
                  .fixedBy(", "),
              LineMistakes.TRAILING_COMMA,
              MistakePattern.of(
                  "^\\s*((add|sub|mul|div|mod|and|or|xor)\\s+([^\\s,]+))$",
                  "`{2}` takes 0 or 2 operands, but has 1",
                  "`{2}` alone pops both values; to use the top of the stack, `pop rax` and then `{2} $rax, {3}`"),
              MistakePattern.of(
                  "^\\s*(?!jump|call)[a-z]+\\s(?:.*[\\s,])?\\$*(r[bd]x|e[a-d]x|r[sb]p|r[sd]i|r\\d+)(?:[\\s,]|$)",
                  "Dot-VM has no register `{1}`",
                  REGISTERS)));

  @Override
  public String howToDefine(Operand.Name name) {
    return "define it with a line `: " + name.name() + "`";
  }

  @Override
  public String howToVary(Definition label) {
    return "in a macro, make the name unique to each use, as in `: "
        + label.name()
        + "#(MACRO_ID)`";
  }

  /** Reports a faulty line. Any word in it may be a misspelt macro. */
  static void report(
      Fragment line, Mistake mistake, Preprocessor preprocessor, Diagnostics diagnostics) {
    Diagnostic diagnostic = mistake.diagnostic();
    String word = diagnostic.span().text();
    Span place = diagnostic.span();
    if (word.equals("=")
        && place.file().lineText(place.line()).matches("(?i)\\s*#define\\s+\\w+\\s*=.*")) {
      diagnostics.report(
          Diagnostic.error(place, "this `=` became part of the macro's value")
              .suggesting("")
              .withHelp("`#define` takes no `=`: write `#define NAME 5`"));
    } else if (!preprocessor.failedToDefine(word)) {
      boolean plain =
          diagnostic.replacement() == null
              && !preprocessor.macroNames().contains(word)
              && DotVmOpcode.TABLE.find(word) == null;
      String macro = plain ? Spelling.nearest(word, preprocessor.macroNames()) : null;
      LINES.report(line, new Mistake(diagnostic.suggesting(macro)), diagnostics);
    }
  }

  /** The mistake of a word that is no register, where a value belongs. */
  static Mistake noValue(String word, Span span) {
    if (Preprocessor.isParameter(word)) {
      return new Mistake(
          span, "`" + word + "` has a value only inside a macro", "move this line into a `#macro`");
    }
    if (word.matches("-[A-Za-z_]\\w*")) {
      return new Mistake(
          span,
          "an operand cannot do arithmetic",
          "`-#(NAME)` negates a macro's number, and `sub 0, $rax` pushes a register's negation");
    } else if (word.matches("[A-Za-z_]\\w*-\\d+|\\d+-\\w+")) {
      return new Mistake(
          span,
          "an operand cannot do arithmetic",
          "an instruction such as `sub $rax, 1` pushes its result");
    } else if (word.matches("-?\\d\\w*")) {
      return new Mistake(
          span,
          "`" + word + "` is no number",
          "a number is decimal, hexadecimal such as `0x1F`, or octal such as `017`, with no `_` in it");
    }
    List<String> registers = DotVmRegister.ALL.stream().map(DotVmRegister::spelling).toList();
    return new Mistake(
        Diagnostic.error(span, "`" + word + "` is not a register, a number or a macro")
            .withHelp(
                REGISTERS + "; text stands in double quotes, and a macro is defined above its use")
            .suggesting(Spelling.nearest(word, registers)));
  }

  /** The mistake of a word that is no comparison, where one belongs. */
  static Mistake noComparison(String word, Span span) {
    return new Mistake(
        Diagnostic.error(span, "unknown comparison `" + word + "`")
            .suggesting(word.matches("(?i)neq|[lg]te") ? word.charAt(0) + "e" : null)
            .withHelp(COMPARISONS));
  }
}
