package dev.dasm.dialect.dart;

import static dev.dasm.frontend.MistakePattern.lacking;
import static dev.dasm.frontend.MistakePattern.mended;
import static dev.dasm.frontend.MistakePattern.spelled;

import dev.dasm.assembler.Advisor;
import dev.dasm.frontend.LineMistakes;
import dev.dasm.frontend.MistakePattern;
import dev.dasm.ir.Operand;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The mistakes that learners of DART make, and the habits that they bring from elsewhere. */
final class DartMistakes implements Advisor {
  private static final String ARITHMETIC =
      "work the value out in a register first, as in `ADD @R0, 1`";

  static final LineMistakes LINES =
      new LineMistakes(
          DartOpcode.TABLE,
          Dart.COMMENT,
          List.of(
              MistakePattern.of(
                  "^\\s*(?::\\s*[^\\s:]+(?:\\s*:\\s*|\\s+))([^\\s:].*)",
                  "a label stands alone on its line",
                  "its name is one word, and an instruction goes on the next line"),
              MistakePattern.of(
                  "^\\s*([^\\s:]+:)\\s*\\S",
                  "a label's line starts with a colon",
                  "write `: {1}` on a line of its own"),
              MistakePattern.of("^\\s*(:+)$", "this label has no name", "write `: name:`"),
              mended(
                  "^\\s*((?:@|(?:tag|label)\\s+)(\\w+):?)$",
                  "a label's line starts with a colon",
                  ": {2}:"),
              spelled("mul|imul|times", "MULT"),
              spelled("idiv", "DIV"),
              spelled("rem", "MOD"),
              spelled("jump|goto|b|br", "JMP"),
              spelled("jeq|jz|beq", "JE"),
              spelled("jnz|bne", "JNE"),
              spelled("jlt|blt", "JL"),
              spelled("jgt|bgt", "JG"),
              lacking("j[ab]e?", "every comparison has a sign: use `JL`, `JLE`, `JG` or `JGE`"),
              spelled("shl|sal|lsl|lshift", "LSHFT"),
              spelled("sar|asr|rshift", "RSHFT"),
              lacking("shr|lsr|srl", "`RSHFT` shifts to the right, but keeps the sign"),
              spelled("alloc|malloc", "ALLC"),
              spelled("move|set|li", "MOV"),
              lacking(
                  "ldr|str|load|store|lw|sw|lea|la",
                  "`MOV @R0, *R1` loads from the address in R1, and `MOV R1, R0` stores there"),
              lacking("addi|subi", "`ADD` and `SUB` take numbers too, as in `ADD @R0, 1`"),
              spelled("read|input|scan", "INS"),
              spelled("return|jumpret", "RET"),
              spelled("noop", "NOP"),
              spelled("prnum|ofv|printi", "PRINTD"),
              lacking("halt|hlt|end|exit|stop", "`RET` outside all calls ends the program"),
              lacking(
                  "println|printn|printf|puts|write",
                  "`PRINT` prints a string, `PRINTD` a number, and `PRINTC '\\n'` a line end"),
              lacking("inc", "add 1, as in `ADD @R0, 1`"),
              lacking("dec", "subtract 1, as in `SUB @R0, 1`"),
              lacking("neg", "multiply by -1, as in `MULT @R0, -1`"),
              LineMistakes.LEADING_COMMA,
              mended(
                  "^\\s*(?!print[dc]|push|cmp|srand|break|j|call)[a-z]+\\s+(\\[\\s*(@?\\w+)\\s*])",
                  "this operand is an address already, so it needs no brackets",
                  "{2}"),
              mended(
                  "(\\[\\s*(@?\\w+)\\s*])",
                  "DART reads a cell with `*`, not with brackets",
                  "*{2}"),
              MistakePattern.of(
                  "(\\[[^]]*]?)",
                  "DART has no brackets",
                  "put the address in a register, and read the cell there with `*R0`"),
              MistakePattern.of(
                  "[\\w'](\\s+[-+*/%]\\s+|\\*)[\\w']",
                  "an operand cannot do arithmetic", ARITHMETIC),
              mended(
                  "[\\s,](:\\s*(\\w+)):?$", "where a label is used, its colon comes last", "{2}:"),
              MistakePattern.of(
                      "^\\s*\\w+\\s[^,]*[\\w\"':](\\s+)[@*\\w\"'-]",
                      "a comma is missing between these operands",
                      "separate operands with `,`")
                  .fixedBy(", "),
              LineMistakes.TRAILING_COMMA));

  private static final List<MistakePattern> NAMES =
      List.of(
          mended("^(#(-?\\d\\w*))$", "a number has no `#` before it", "{2}"),
          MistakePattern.of(
              "^(\\$(-?\\d\\w*))$",
              "no operand starts with `$`",
              "a number is written `{2}`, and a register as in `R1`"),
          mended("^(&([a-z]+\\d*))$", "a cell's address is written with `@`", "@{2}"),
          MistakePattern.of(
              "^([$%]([a-z]+\\d*))$",
              "`{1}` is no cell",
              "`{2}` is a cell's content, and `@{2}` its address; the destination comes first"),
          MistakePattern.of(
              "^(-?\\d*\\.\\d+)$",
              "DART has only integers",
              "scale the number, as in cents for a price"),
          mended("^((\\d[\\da-f]*)h)$", "a hexadecimal number starts with `0x`", "0x{2}"),
          MistakePattern.of(
              "^(-?\\d.*)",
              "`{1}` is no number, and no label has that name",
              "a number is decimal, such as `-12`, or hexadecimal, such as `0x1F`"),
          MistakePattern.of(
              "^(\\w*\\d[-+/%]\\w+|\\w+[-+/%]\\d+|\\w+\\+\\w+|-\\w+)$",
              "an operand cannot do arithmetic", ARITHMETIC),
          MistakePattern.of(
              "^([re][abcd]x|[re]?[sb]p|[re][sd]i|reg|[a-d]x)$",
              "DART has no register `{1}`",
              "its registers are `R0` to `R255`"));

  /** What a word that is no cell and no label more likely is than a misspelt label. */
  @Override
  public @Nullable Diagnostic unknown(Operand.Name name) {
    return MistakePattern.first(NAMES, name);
  }

  @Override
  public String howToDefine(Operand.Name name) {
    String line = name.span().file().lineText(name.span().line());
    return line.strip().toUpperCase(Locale.ROOT).startsWith("PRINT")
        ? "text stands in double quotes: `\"" + name.name() + "\"`"
        : "define it with a line `: " + name.name() + ":`";
  }

  /** The mistake of an {@code @} before what is no cell. */
  static Mistake misplacedAt(Operand value, Span span) {
    Diagnostic error =
        Diagnostic.error(span, "`@` takes the address of a bank cell, such as `@R0`");
    if (value instanceof Operand.Name name) {
      return new Mistake(
          error.withHelp(
              "there are no named variables, and a label is used as `"
                  + name.name()
                  + ":`; the banks are "
                  + DartBank.ALL.stream().map(DartBank::name).collect(Collectors.joining(", "))));
    }
    return new Mistake(
        error.withHelp(
            value instanceof Operand.Indirect || value instanceof Operand.AddressOf
                ? "`@` stands right before the cell's name, once"
                : "a number or a string is an address already: remove the `@`"));
  }
}
