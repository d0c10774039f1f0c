package dev.dasm.dialect.dumdum;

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
import dev.dasm.source.Spelling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mistakes that learners of DUMDUM make. Most are habits from x86. */
final class DumdumMistakes implements Advisor {
  private static final String SIZE = "(?:byte|[dq]?word)";
  private static final String REGISTERS =
      "the registers are RAX to RDX with their parts, r0 to r10, RSP, RBP, RIP and RTP";

  static final LineMistakes LINES =
      new LineMistakes(
          DumdumOpcode.TABLE,
          Dumdum.COMMENT,
          List.of(
              mended(
                  "^\\s*((?::\\s*|@|label\\s+)(\\w+):?)$",
                  "a tag is defined with `TAG`",
                  "TAG {2}"),
              MistakePattern.of(
                  "^\\s*(\\w+)\\s*:?\\s+(?:d[bwdq]|equ|\\.ascii?z?|\\.string)\\s+([^,]*)",
                  "a variable is defined with `SET`",
                  "write `SET {1} {2}`"),
              MistakePattern.of(
                  "^\\s*(([^\\s:]+):)\\s*\\S",
                  "a tag is defined with `TAG`",
                  "write `TAG {2}` on a line of its own"),
              MistakePattern.of(
                      "^\\s*(?:tag|j[a-z]+|call)\\s+[^:]*(:)$", "a tag has no colon", "remove it")
                  .fixedBy(""),
              MistakePattern.of("^\\s*(tag)$", "this tag has no name", "write `TAG name`"),
              MistakePattern.of(
                  "^\\s*tag\\s+(?:global\\s+)?+\\S+\\s+(\\S.*)",
                  "a tag stands alone on its line",
                  "its name is one word, and an instruction goes on the next line"),
              MistakePattern.of(
                  "^\\s*set\\s+((?:[re]?[a-d]x|r\\d+))[\\s,]",
                  "`{1}` is a register, so it cannot name a variable",
                  "`SET` only defines variables; `MOV {1} 5` sets a register"),
              MistakePattern.of(
                      "^\\s*set\\s+\\S+\\s*(=\\s*)", "`SET` takes no `=`", "write `SET name value`")
                  .fixedBy(""),
              MistakePattern.of(
                  "^\\s*set\\s.*\"\\s*(,\\s*\\S.*)",
                  "a variable has one value",
                  "a string gets its closing 0 by itself, and a line end is `\\n` inside it"),
              MistakePattern.of(
                  "^\\s*set[\\s,]+(?:global\\s+)?+[^\\s,]+[\\s,]+(?:-?\\d\\w*|'_+')[\\s,]+((?:-?\\d|').*)",
                  "`SET` takes one value",
                  "variables lie in a row, so an array is a `SET` for each element: after `SET a 1` and `SET a1 2`, `[a + 8]` is the second"),
              MistakePattern.of(
                  "^\\s*(?!tag|j|call)[a-z]+\\s.*(?<![\\w.])(0b[01_]+|0o[0-7]+|\\d+(?:_\\d+)+|\\d+e\\d+)\\b",
                  "`{1}` is no number here",
                  "a number is decimal, such as `1000`, or hexadecimal, such as `0x1F`, with no `_` in it"),
              MistakePattern.of(
                  "(?<![\\w.])(\\d+\\.\\d+)",
                  "DUMDUM has only integers",
                  "scale the number, as in cents for a price"),
              MistakePattern.of(
                  "^\\s*(set(?:[\\s,]+[^\\s,\"']+)?|set[\\s,]+(?:global[\\s,]+)?+[^\\s,]+[\\s,]+[a-z\\[].*)$",
                  "`SET` takes a name, and then a number, a character or a string",
                  "write `SET count 5` or `SET text \"Hello\"`; `MOV` changes a variable"),
              MistakePattern.of(
                      "^\\s*((?:ret[nq]?|return))$",
                      "DUMDUM has no `{1}`",
                      "`POP RIP` returns from a call")
                  .fixedBy("POP RIP"),
              spelled("jz|jeq", "JE"),
              spelled("jnz", "JNE"),
              spelled("jlt|jnge", "JL"),
              spelled("jgt|jnle", "JG"),
              spelled("jng", "JLE"),
              spelled("jnl", "JGE"),
              lacking("jn?[ab]e?", "every comparison has a sign: use `JL`, `JLE`, `JG` or `JGE`"),
              spelled("jump|goto", "JMP"),
              spelled("imul|mult", "MUL"),
              spelled("idiv", "DIV"),
              spelled("move|movsx", "MOV"),
              lacking(
                  "mov[bwlq]",
                  "write `MOV`, with the destination first, and a size for memory: `MOV BYTE RAX [RBX]`"),
              lacking(
                  "movzx", "`MOV` extends the sign; `AND RAX 0xFF` after it keeps only the byte"),
              spelled("hlt|halt|exit|stop", "END"),
              lacking("inc", "add 1, as in `ADD RAX 1`"),
              lacking("dec", "subtract 1, as in `SUB RAX 1`"),
              lacking("neg", "multiply by -1, as in `MUL RAX -1`"),
              lacking("not", "`XOR RAX -1` flips all the bits"),
              lacking(
                  "shl|sal|shr|sar", "there are no shifts: use `MUL` or `DIV` with a power of 2"),
              lacking(
                  "mod|rem",
                  "divide a copy with `DIV`, multiply it back with `MUL`, and subtract that"),
              lacking("test", "compare with `CMP`, as in `CMP RAX 0`"),
              lacking("nop|noop", "DUMDUM needs none: remove the line"),
              lacking("loop", "count down with `SUB RCX 1`, then `CMP RCX 0` and `JNE`"),
              lacking(
                  "syscall|int|print[dnf]?",
                  "`CALL PRNUM` prints the number in RAX, and `CALL WRITE` prints text"),
              mended(
                  "^\\s*((write|read|open|prnum))(?:\\s|$)",
                  "`{1}` is a function, not an instruction",
                  "CALL {2}"),
              MistakePattern.of(
                  "^\\s*(global)\\s",
                  "`GLOBAL` follows `TAG` or `SET`",
                  "write `TAG GLOBAL name` or `SET GLOBAL name value`"),
              MistakePattern.of(
                      "\\b" + SIZE + "(\\s+ptr)\\b",
                      "a size has no `PTR` after it",
                      "the size comes right after `MOV`, as in `MOV QWORD RAX [RBX]`")
                  .fixedBy(""),
              mended(
                  "^\\s*mov\\s+((\\w+|\\[.*])[\\s,]+(" + SIZE + "))[\\s,]+\\S",
                  "the size comes right after `MOV`",
                  "{3} {2}"),
              MistakePattern.of(
                      "^\\s*(?:push|pop|add|sub|mul|div|and|or|xor|cmp|lea)\\s+(" + SIZE + "\\s+)",
                      "only `MOV` takes a size",
                      "remove it")
                  .fixedBy(""),
              MistakePattern.of(
                  "(\\[[^]]*)$", "this bracket is never closed", "end the pointer with `]`"),
              MistakePattern.of(
                  "(\\[\\s*])",
                  "this pointer is empty",
                  "put an address between the brackets, as in `[RSP - 8]`"),
              MistakePattern.of(
                  "\\[[^]]*(\\*)",
                  "a pointer only adds and subtracts",
                  "multiply in a register first, with `MUL`"),
              MistakePattern.of(
                  "\\[[^]]*(\\[)",
                  "pointers do not nest",
                  "load the inner one into a register first, with `MOV QWORD`"),
              MistakePattern.of(
                  "^\\s*(?:push|pop|add|sub|mul|div|and|or|xor|cmp)\\s[^\\[]*(\\[.*])",
                  "only `MOV` reads and writes memory",
                  "go through a register, as in `MOV QWORD r0 {1}`"),
              MistakePattern.of(
                  "^\\s*(?:mov|push|add|sub|cmp|lea)\\s[^\"]*(\".*\")",
                  "a string stands only in `SET`",
                  "write `SET text {1}`, and take its address with `LEA RBX [text]`"),
              mended(
                  "^\\s*lea\\s+\\w+[\\s,]+(\\w+)$", "`LEA` takes its pointer in brackets", "[{1}]"),
              MistakePattern.of(
                  "^\\s*((?:mul|div)\\s+\\w+)$",
                  "unlike on x86, this takes 2 operands",
                  "name the destination too, as in `MUL RAX RBX`"),
              MistakePattern.of(
                  "^\\s*[a-z]+\\s+([$%]\\w+)\\s*,\\s*%\\w+$",
                  "this is AT&T's syntax",
                  "write no `%` or `$`, and put the destination first, as in `ADD RAX 1`"),
              mended(
                  "[\\s,]([#$%](-?\\d\\w*|[re][a-z\\d]{1,2}))(?:[\\s,]|$)",
                  "a register or a number has no mark before it", "{2}"),
              mended(
                  "[\\s,]((\\d[\\da-f]*)h)(?:[\\s,]|$)",
                  "a hexadecimal number starts with `0x`",
                  "0x{2}"),
              MistakePattern.of(
                  "^[^\\[]*\\w\\s*([+*/])\\s*\\w",
                  "only a pointer can do arithmetic",
                  "`LEA RAX [RBX + 1]` adds, and so does `ADD`"),
              MistakePattern.of(
                  "^\\s*(?!set|tag|j|call)[a-z]+\\s[^\\[]*\\b([re]?[sd]i|e[sb]p|r1[1-5]|r\\d+[dwb])\\b",
                  "DUMDUM has no register `{1}`",
                  REGISTERS)));

  private static final List<MistakePattern> NAMES =
      List.of(
          MistakePattern.of(
              "^([re]?[sd]i|e[sb]p|r1[1-5])$", "DUMDUM has no register `{1}`", REGISTERS),
          MistakePattern.of(
              "^(end)$",
              "unknown tag `{1}`",
              "`END` is an instruction: write it here, or put `TAG {1}` above it"),
          MistakePattern.of(
              "^(print[dnf]?|puts|putchar|scanf|exit|close)$",
              "unknown tag `{1}`",
              "the predefined functions are " + String.join(", ", DumdumShape.FUNCTIONS)));

  /** What a name that nothing defines more likely is than a misspelt one of the program's. */
  @Override
  public @Nullable Diagnostic unknown(Operand.Name name) {
    Diagnostic trapped = MistakePattern.first(NAMES, name);
    String builtIn =
        name.section() == null
            ? nearestRegister(name.name())
            : Spelling.nearestMnemonic(name.name(), DumdumShape.FUNCTIONS);
    return trapped != null || builtIn == null
        ? trapped
        : Diagnostic.error(name.span(), "unknown name `" + name.name() + "`").suggesting(builtIn);
  }

  @Override
  public String howToDefine(Operand.Name name) {
    String line = name.section() == null ? "SET " + name.name() + " value" : "TAG " + name.name();
    return "define it with `" + line + "`, or link the file that does";
  }

  /** The mistake of a name outside brackets, where a register or a number belongs. */
  static Mistake bareName(String name, Span span) {
    String register = nearestRegister(name);
    String help =
        "`LEA RBX [%1$s]` takes a variable's address, and `MOV QWORD RBX [%1$s]` its value"
            .formatted(name);
    return new Mistake(
        Diagnostic.error(span, "`" + name + "` is not a register or a number")
            .suggesting(register)
            .withHelp(
                register == null ? help : "did you mean `" + register + "`? If not, " + help));
  }

  /** Only for what starts as a register does, or else {@code max} would be a misspelt RAX. */
  private static @Nullable String nearestRegister(String name) {
    return name.matches("(?i)[re].{1,3}")
        ? Spelling.nearest(name, DumdumRegister.ALL.stream().map(DumdumRegister::spelling).toList())
        : null;
  }
}
