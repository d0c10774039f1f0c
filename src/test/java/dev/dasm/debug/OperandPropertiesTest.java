package dev.dasm.debug;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;

import dev.dasm.BuildException;
import dev.dasm.Dasm;
import dev.dasm.RunOptions;
import dev.dasm.source.SourceFile;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * An operand means in the debugger what it means in the program. Each random program prints one
 * operand in a loop. What it prints must be what the debugger evaluates, and a breakpoint with the
 * condition {@code OPERAND == VALUE} must stop the first time that the operand has that value.
 */
class OperandPropertiesTest {
  private static final int PROGRAMS = 60;
  private static final int TURNS = 4;

  /** A program whose line marked {@code here} is the first step in printing the operand. */
  private record Case(String text, String operand) {}

  @ParameterizedTest
  @ValueSource(strings = {"dart1", "dotvm", "dum", "dta", "dark"})
  void theDebuggerSeesWhatTheProgramPrints(String extension) throws BuildException {
    Random random = new Random(16);
    for (int i = 0; i < PROGRAMS; i++) {
      Case example =
          switch (extension) {
            case "dart1" -> dart(random);
            case "dotvm" -> dotVm(random);
            case "dum" -> dumdum(random);
            case "dta" -> dtvm(random);
            default -> darkVm(random);
          };
      check(
          "a." + extension,
          example.text.replace('|', '\n'),
          example.operand,
          random.nextInt(TURNS));
    }
  }

  private static void check(String name, String text, String operand, int chosenTurn)
      throws BuildException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Debugger debugger =
        Sessions.debug(Dasm.build(name, text), RunOptions.builder(), "", out)) {
      SourceFile file = debugger.program().image().files().get(0);
      List<Integer> here =
          debugger.source().line(file, file.lineOf(text.indexOf("here"))).positions();
      Breakpoint point = debugger.breakpoints().addBreakpoint("", here, "");
      List<String> seen = new ArrayList<>();
      List<Long> steps = new ArrayList<>();
      while (debugger.resume().reason() == StopEvent.Reason.BREAKPOINT) {
        seen.add(Literals.show(debugger.expressions().evaluate(operand)));
        steps.add(debugger.core().steps());
      }
      String printed = out.toString(StandardCharsets.UTF_8).strip();
      assertThat(
          text, String.join(" ", seen).replace("\"", ""), is(printed.replaceAll("\\s+", " ")));

      String value = seen.get(chosenTurn);
      debugger.goTo(0);
      debugger.breakpoints().setCondition(point, operand + " == " + value);
      debugger.resume();
      assertThat(text, debugger.core().steps(), is(steps.get(seen.indexOf(value))));
    }
  }

  private static Case dart(Random random) {
    String operand =
        pick(
            random,
            "R0",
            "r1",
            "@R1",
            "*R1",
            "*R2",
            "*@R0",
            "*65536",
            "*200001",
            "@PC",
            "PC",
            "CSI",
            "ARG3",
            "@XARG2",
            "CF0",
            "L:",
            "l",
            "*L:",
            "'a'",
            "'\\v'",
            "-7",
            "0xFFFFFFFE");
    return new Case(
        ("MOV @R1, 200000|MOV @R2, @R0|MOV @ARG3, %d|: L:|ADD @R0, %d|ADD @R1, 1|MOV R1, R0|PRINTD %s ; here|PRINTC 32|CMP R1, 200004|JL L:")
            .formatted(random.nextInt(), random.nextInt(), operand),
        operand);
  }

  private static Case dotVm(Random random) {
    String operand =
        pick(
            random, "$rax", "$RCX", "$reg", "$$reg", "$$$reg", "$sp", "$$sp", "sp", "$mem", "$$mem",
            "$4104", "$0x1010", "$$4096", "-3", "$n", "$count", "TOP", "$$CELL", "LIMIT");
    return new Case(
        ("#define n rax ; a name|#define count n|#macro TOP|  $sp ; too|#endmacro|#define CELL 4096|#define LIMIT 4|"
                + ": main|mov rax, %d|: loop|add $rcx, 1|pop rcx|mul $rax, %d|pop rax|mov $mem, $rax|push $mem|mov reg, sp|print %s, \" \" ; here|ifeq lt, $rcx, 4|jump loop|mov reg, 0")
            .formatted(random.nextInt(), random.nextInt(), operand),
        operand);
  }

  private static Case dumdum(Random random) {
    String pointer =
        pick(
            random,
            "[RSP-8]",
            "[RSP - 7]",
            "[n]",
            "[n + r1]",
            "[-8+RSP]",
            "[RBP - -1]",
            "[RBX+'b'-'a']");
    String size = pick(random, "BYTE", "WORD", "DWORD", "QWORD");
    String register = pick(random, "r0", "RBX", "BL", "rsp", "r1");
    boolean loads = random.nextBoolean();
    String operand = loads ? size + " " + pointer : register;
    String move = loads ? size + " RAX " + pointer : "RAX " + register;
    return new Case(
        ("SET n %d|TAG MAIN|MOV r0 %d|LEA RBX [n]|TAG loop|ADD r1 1|MUL r0 %d|PUSH r0|MOV %s ; here|CALL PRNUM|CMP r1 4|JL loop|END")
            .formatted(random.nextLong(), random.nextInt(), random.nextInt(), move),
        operand);
  }

  private static Case dtvm(Random random) {
    String operand = pick(random, "r0", "R1", "r2", "r7");
    return new Case(
        ("cil 4 r1|cil %d r2|loop:|add r2 r0|ofv %s ; here|dec r1|cmpz r1|jgt loop|halt")
            .formatted(random.nextInt(), operand),
        operand);
  }

  private static Case darkVm(Random random) {
    String operand = pick(random, "n", "own", "outer", "'x'", "true", "-4", "peek", "pop");
    String calls = "call f %d ".formatted(random.nextInt()).repeat(TURNS - 1) + "call f 1";
    return new Case(
        ("@main|set outer %d|set own 0|%s|@f #n|set own %d|push n|printn %s set here 1|end|end")
            .formatted(random.nextInt(), calls, random.nextInt(), operand),
        operand);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
