package dev.dasm.dialect.dtvm;

import static dev.dasm.frontend.MistakePattern.lacking;
import static dev.dasm.frontend.MistakePattern.mended;
import static dev.dasm.frontend.MistakePattern.spelled;

import dev.dasm.assembler.Advisor;
import dev.dasm.frontend.LineMistakes;
import dev.dasm.frontend.MistakePattern;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mistakes that learners of DTVM make, and the habits that they bring from elsewhere. */
final class DtvmMistakes implements Advisor {
  static final LineMistakes LINES =
      new LineMistakes(
          DtvmOpcode.TABLE,
          Dtvm.COMMENT,
          List.of(
              mended(
                  "^\\s*((?::\\s*|@\\s+|(?:tag|label)\\s+)([^\\s:]+):?)$",
                  "a label is defined as `name:` or `@name`",
                  "{2}:"),
              mended("^\\s*(([^\\s:]+)\\s+:)$", "no space stands before a label's colon", "{2}:"),
              spelled("je|jz|beq", "jeq"),
              spelled("jl|blt", "jlt"),
              spelled("jg|bgt", "jgt"),
              spelled("jump|goto", "jmp"),
              spelled("mult|imul", "mul"),
              spelled("nop", "noop"),
              spelled("end|exit|hlt|stop", "halt"),
              spelled("return", "ret"),
              lacking("move", "`mov` copies a register, and the source comes first"),
              lacking(
                  "(?:add|sub|mul|div)i",
                  "arithmetic takes only registers: load the number with `cil` first, or use `inc` or `dec`"),
              lacking(
                  "jne|jnz|bne",
                  "there are only `jeq`, `jlt` and `jgt`: use `jlt` and then `jgt`, to the same label"),
              lacking(
                  "jle|ble",
                  "there are only `jeq`, `jlt` and `jgt`: use `jlt` and then `jeq`, to the same label"),
              lacking(
                  "jge|bge",
                  "there are only `jeq`, `jlt` and `jgt`: use `jgt` and then `jeq`, to the same label"),
              lacking(
                  "print[dnc]?|println|out|prnum|write",
                  "`ofv 0` prints register 0, `ods name` a string from `data`, and `onl` a line end"),
              lacking(
                  "read|input|in|ins|scan",
                  "`iiv 0` reads an integer into register 0, and `ifv 0` a float"),
              lacking(
                  "li|ldi|movi|load|set",
                  "`cil 5 0` puts the integer 5 in register 0, and `cfl 2.5 0` a float"),
              lacking(
                  "and|or|xor|not|shl|shr",
                  "DTVM has no bit operations; `mul`, `div` and `mod` by 2 can stand in"),
              MistakePattern.of(
                  "^\\s*cil\\s+([-+]?(?:\\d*\\.\\d+|\\d+\\.))[\\s,]",
                  "`cil` loads only integers",
                  "`cfl {1}` loads a float"),
              MistakePattern.of(
                  "^\\s*c[if]l\\s+([-+]?0x\\w+|'.*')",
                  "DTVM's numbers are decimal",
                  "write the value in decimal digits"),
              mended(
                  "^\\s*c[if]l\\s+((r\\d+)[\\s,]+([-+]?[\\d.]+))$",
                  "the value comes first, and then the register",
                  "{3} {2}"),
              MistakePattern.of(
                  "^\\s*(?:mov|push|add|sub|mul|div|mod|cmp|ofv)\\s(?:.*[\\s,])?([$#](\\d+))(?:[\\s,]|$)",
                  "this instruction works only on registers",
                  "first put the number in one with `cil`, or write `r{2}` for that register"),
              mended(
                  "^\\s*(?!j|call|ods|data)[a-z]+\\s(?:.*[\\s,])?([$%#@](r?\\d+))(?:[\\s,]|$)",
                  "a register or a number has no mark before it", "{2}"),
              MistakePattern.of(
                  "^\\s*ofv\\s+(\".*\")",
                  "`ofv` prints only a register",
                  "name the string with `data text {1}`, then print it with `ods text`"),
              MistakePattern.of(
                  "^\\s*(?:mov|push|add|sub|mul|div|mod|cmp)\\s(?:.*[\\s,])?([-+][\\d.]+|\\d*\\.\\d+)(?:[\\s,]|$)",
                  "this instruction works only on registers",
                  "first put {1} in one, with `cil` for an integer or `cfl` for a float"),
              MistakePattern.of(
                  "^\\s*(?!j|call|ods|data)[a-z]+\\s(?:.*[\\s,])?([re]?[abcd]x|reg)(?:[\\s,]|$)",
                  "DTVM has no register `{1}`",
                  "its registers are numbered: `0`, `1` and so on")));

  private static final List<MistakePattern> NAMES =
      List.of(
          MistakePattern.of(
              "^(\".*\")$",
              "a string stands only in `data`",
              "name it with `data text {1}`, then print it with `ods text`"),
          mended("^(([^@].*):)$", "a label is used without its colon", "{2}"));

  /** What a name that nothing defines more likely is than a misspelt one. */
  @Override
  public @Nullable Diagnostic unknown(Operand.Name name) {
    return MistakePattern.first(NAMES, name);
  }

  @Override
  public String howToDefine(Operand.Name name) {
    if (name.section() == Section.DATA) {
      return "define it with `data " + name.name() + " \"text\"`";
    }
    return name.span().text().startsWith(".")
        ? "a name with a leading dot belongs to the last label above it without one"
        : "define it with a line `" + name.name() + (name.name().startsWith("@") ? "`" : ":`");
  }

  /** The mistake of a register beyond the last, which is often meant as a value. */
  static Mistake noSuchRegister(String digits, int count, Opcode opcode, Span span) {
    String value =
        opcode == DtvmOpcode.CIL || opcode == DtvmOpcode.CFL
            ? "the value comes first, and then the register"
            : "a number here names a register, so first load a value with `cil " + digits + " 1`";
    String more = "`-rN` gives the program N registers, up to `-r" + Dtvm.MAX_REGISTERS + "`";
    return new Mistake(
        span,
        "there is no register " + digits + ": the last is " + (count - 1),
        span.text().equals(digits) ? value + "; or " + more : more);
  }
}
