package dev.dasm.debug.terminal;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.hamcrest.Matchers.stringContainsInOrder;

import dev.dasm.BuildException;
import dev.dasm.Dasm;
import dev.dasm.debug.Debugger;
import dev.dasm.debug.Sessions;
import dev.dasm.testing.Cli;
import dev.dasm.testing.Tree;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code dasm debug}, driven by scripts. A {@code |} stands for a line end. */
class ShellTest {
  private static final String FAULTY = "cil 5 r1|cil 0 r1|cil 9 r0|noop|div r1 r0|ofv r0|halt";

  private static final String LOOP =
      "main:|cil 5 r1|.loop:|call f|dec r1|cmpz r1|jgt .loop|.done:|halt|f:|.top:|inc r0|jmp .done|.done:|ret";

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          a.dta ~ cil 5 r1|cil 0 r1|cil 9 r0|noop|div r1 r0|halt ~ r1 ~ 2
          a.dart1 ~ MOV @R1, 5|MOV @R1, 0|NOP|DIV @R0, R1 ~ R1 ~ 2
          a.dart1 ~ MOV 200000, 5|NOP|MOV 200000, 0|NOP|DIV @R0, *200000 ~ *200000 ~ 3
          a.dart1 ~ MOV @R1, 5|MOV @R2, @R1|MOV R2, 0|NOP|DIV @R0, R1 ~ r1 ~ 3
          a.dark ~ @main|set d 5|set d 0|push 9|push d|div|end ~ d ~ 3
          a.dark ~ @main|push 9|push 0|set x 1|div|end ~ stack[1] ~ 3
          a.dotvm ~ : main|mov rax, 5|mov rax, 0|push 1|div 9, $rax ~ rax ~ 3
          a.dotvm ~ : main|mov $mem, 5|movn 1, $mem, 0|push 1|div 9, $$mem ~ *mem ~ 3
          a.dum ~ SET d 5|TAG MAIN|MOV QWORD [d] 0|MOV QWORD RBX [d]|DIV RAX RBX ~ d ~ 3
          a.dum ~ TAG MAIN|MOV RBX 5|MOV BL 0|MOV RAX 9|DIV RAX RBX ~ BL ~ 3
          """)
  void fromAFaultAWatchpointLeadsBackToTheWrite(String name, String text, String bad, int line)
      throws IOException {
    assertThat(
        session(name, text, "continue|watch " + bad + "|reverse-continue"),
        stringContainsInOrder(
            "division by zero", "by this instruction", " at " + name + ":" + line));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          a.dta ~ noop|call f|halt|f:|call g|ret|g:|ret ~ 5
          a.dart1 ~ NOP|CALL F|RET|: F:|CALL G|RET|: G:|RET ~ 7
          a.dotvm ~ : main|call f|jump ret|: f|call g|jump ret|: g|jump ret ~ 7
          a.dum ~ TAG MAIN|PUSH 1|CALL f|END|TAG f|CALL g|POP RIP|TAG g|PUSH 2|POP|POP RIP ~ 7
          a.dark ~ @main|push 1|call f|pop|end|@f|call g|end|@g|push 2|end ~ 4
          """)
  void nextAndFinishTreatACallAsAWholeInBothDirections(String name, String text, int after)
      throws IOException {
    String out = session(name, text, "step|next|reverse-next|step|finish|goto 2|reverse-finish");
    List<String> steps =
        Pattern.compile("(?m)^Step (\\d+)").matcher(out).results().map(m -> m.group(1)).toList();
    assertThat(steps, is(List.of("0", "1", "" + after, "1", "2", "" + after, "2", "1")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          i == 3 ~ 3
          i >= 2.5 ~ 3
          f > 1 ~ 3
          s == "aaaa" ~ 4
          i > f ~ 1
          s != 0 ~ 0
          """)
  void aConditionComparesAnyValues(String condition, int i) throws IOException {
    String text = "@main|set i 0|set f 0.0|set s \"\"|push i|push 1|set i add|push f|push 0.5|";
    text += "set f add|push s|push \"a\"|set s add|jmp 10|end";
    assertThat(
        session("a.dark", text, "break 5 if " + condition + "|continue|print i"),
        containsString("\ni = " + i + "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          tbreak 5|c|c ~ Temporary breakpoint 1 at|Temporary breakpoint 1|at a.dta:5|ended
          b 5|ignore 1 3|c|p r0|i b ~ ignoring the next 3|r0 = 4|hit 4 times
          b 5|condition 1 r0 == 2|c|p r0|condition 1|c|p r0 ~ if r0 == 2|r0 = 2|r0 = 3
          b 5|b 9|disable 1|i b|c|enable|rc|p r0 ~ a.dta:5, disabled|Breakpoint 2|r0 = 5
          b 5|b 5|clear 5|c ~ Deleted breakpoint 1|Deleted breakpoint 2|ended
          b f|s|n ~ Breakpoint 1 at|Breakpoint 1|at a.dta:12, in f
          tb 7|c|until|p r0 ~ at a.dta:7|at a.dta:9, in main|r0 = 5
          until 6|p r0|tb f|c|until 9 ~ at a.dta:6|r0 = 1|in f|at a.dta:5, in main
          display/x r1|s|undisplay 1|display ~ 1: r1 = 0x0|1: r1 = 0x5|Nothing is displayed
          b 15|c|bt|up|down|up|b ~ #0  a.dta:15, in f:|#1 a.dta:4, in main|#0 a.dta:15|2 at a.dta:4
          tb 15|c|up|until 7|tb f|c|up|u ~ #1 a.dta:4|at a.dta:7, in main|#1|at a.dta:5, in main
          b done ~ at a.dta:9, a.dta:15 (2 places)
          b .done|b f.done ~ at a.dta:9, a.dta:15 (2 places)|2 at a.dta:15
          p compare|u 7|u 9|i r ~ compare = none|none -> greater|greater -> equal|compare  equal
          p/c 65|print/c 10|p/c -1 ~ 65 = 65 'A'|10 '\\n'|-1 '\\377'
          """)
  void hasTheCommandsOfGdb(String commands, String expected) throws IOException {
    assertThat(session("a.dta", LOOP, commands), stringContainsInOrder(expected.split("\\|", -1)));
  }

  @Test
  void aCallerKeepsItsOwnVariables() throws IOException {
    String text = "@main|set n 9|call f 2|end|@f #n|push n|push 1|set m add|call f m|end";
    assertThat(
        session("a.dark", text, "b 6 if n == 4|c|up|p n|up|set n = 7|i locals|up|p n|frame 0|p n"),
        stringContainsInOrder("n = 3\n", "n        7", "in main", "n = 9\n", "n = 4\n"));
  }

  @Test
  void aWatchedDollarOperandFollowsItsPointer() throws IOException {
    assertThat(
        session("a.dotvm", ": main|push 42|push 7|nop", "watch $sp|c|c|set $sp = 8|p stack[1]"),
        stringContainsInOrder("$sp: (no value) -> 42", "$sp: 42 -> 7", "stack[1] = 8"));
  }

  @Test
  void aMacroWithoutOneMeaningIsNotEvaluated() throws IOException {
    String text =
        "#define n rax|#define n rcx|#define twice twice twice|#macro M|#(|#endmacro|: main|nop|";
    Files.writeString(folder.resolve("a.dotvm"), text.replace('|', '\n'));
    assertThat(
        Cli.runWithInput(folder, "p $n\np twice\n", "debug", "--no-warnings", "a.dotvm").err(),
        stringContainsInOrder("no register or variable `$n`", "no register or variable `twice`"));
  }

  @Test
  void peekAndPopAreTheTopOfTheStack() throws IOException {
    String commands = "p peek|p pop|s 2|set peek = 8|p pop|i stack";
    assertThat(
        session("a.dark", "@main|push 1|push 2|pop|end", commands),
        stringContainsInOrder("peek = void", "pop = (no value)", "pop = 8", "stack[1]     8"));
  }

  @Test
  void showsReturnAddressesAsLabels() throws IOException {
    assertThat(
        session("a.dum", "TAG MAIN|PUSH 1|CALL f|END|TAG f|POP RIP", "s 2|i s|p/a stack[1]"),
        stringContainsInOrder("<MAIN+2>]", "<MAIN+2>\n", "<MAIN+2>\n"));
    assertThat(
        session("a.dart1", ": M:|MOV @R0, F:|CALL R0|RET|: F:|: L:|RET", "s 5|p/a CS0"),
        stringContainsInOrder("in F\n", "<M+15>"));
  }

  @Test
  void aNameThatFitsTwoFilesBindsBoth() throws IOException {
    Tree.write(folder, "a/u.dotvm", ": f\njump ret\n");
    Tree.write(folder, "b/u.dotvm", ": g\njump ret\n");
    String text = "#include \"a/u.dotvm\"|#include \"b/u.dotvm\"|: main|call g|call f";
    assertThat(
        session("m.dotvm", text, "b u.dotvm:2|c|c"),
        stringContainsInOrder("(2 places)", "at b/u.dotvm:2, in g", "at a/u.dotvm:2, in f"));
    assertThat(session("m.dotvm", text, "b u.dotvm:2|c"), not(containsString("which is")));
  }

  @Test
  void runsPastedLinesOneByOne() throws BuildException {
    try (Debugger debugger = Sessions.debug(Dasm.build("a.dta", LOOP.replace('|', '\n')))) {
      OutputStream nowhere = OutputStream.nullOutputStream();
      Shell shell = new Shell(debugger, new Screen(nowhere, nowhere, false));
      assertThat(shell.executeTyped("step\r\n\nstep 2\nquit\nstep"), is(false));
      assertThat(debugger.core().steps(), is(3L));
    }
  }

  @Test
  void aFaultCanBeMendedAndTriedAgain() throws IOException {
    assertThat(
        session("a.dta", FAULTY, "c|set r1 = 3|c"),
        stringContainsInOrder("division by zero", "r1: 0 -> 3", "\n3 \n", "ended with status 0"));
  }

  @Test
  void breaksInEachExpansionOfAMacroAndAtItsUses() throws IOException {
    Files.writeString(
        folder.resolve("lib.dotvm"), "#macro TWICE\npush 0\nARG_1 rax, 2\n#endmacro\n");
    String text = "#include \"lib.dotvm\"|: main|#(TWICE mov)|#(TWICE mov)";
    assertThat(
        session("a.dotvm", text, "b lib.dotvm:2|c|c|bt|delete|b 3|rc"),
        stringContainsInOrder(
            "at lib.dotvm:2 (2 places)\n",
            "Step 1 at lib.dotvm:2",
            "Step 3 at lib.dotvm:2",
            "from a.dotvm:4: #(TWICE mov)",
            "at a.dotvm:3\n",
            "Step 1 at"));
  }

  @Test
  void showsCompiledAndRewrittenCodeDisassembled() throws IOException {
    String text =
        "COMPILE @R0, \"MOV @R1, 42\"|CALL R0|MOV @R2, L:|ADD @R2, 7|MOV R2, 9|: L:|MOV @R3, 1";
    assertThat(
        session("a.dart1", text, "s|b *R0|c|b 7|c|watch *L+7|rc"),
        stringContainsInOrder(
            "has no source", "> ", "MOV @R1, 42", "rewritten to: MOV @R3, 9", "at a.dart1:5"));
  }

  @Test
  void examinesMemory() throws IOException {
    assertThat(
        session(
            "a.dum", "SET s \"hi\"|SET n -2|TAG MAIN|END", "x/s s|x/2c s|x/2xb n|x/1 s+3|p s|p n"),
        stringContainsInOrder(
            "4096: \"hi\"", "'h'    'i'", "0xfe   0xff", "4099:     -2", "s = \"hi\"", "n = -2"));
  }

  @Test
  void givesTheProgramItsInputFromAFile() throws IOException {
    Files.writeString(folder.resolve("in"), "7\n");
    Files.writeString(folder.resolve("a.dta"), "iiv r0\nhalt\n");
    Cli.Outcome outcome = Cli.runWithInput(folder, "s\np r0\n", "debug", "a.dta", "--input", "in");
    assertThat(outcome.out(), containsString("\nr0 = 7\n"));
    assertThat(Cli.run(folder, "debug", "a.dta", "--input", "none").status(), is(66));
  }

  @Test
  void aRefusedFileGetsTheHelpThatARunGives() throws IOException {
    Files.writeString(folder.resolve("a.dart1"), "FSIZE @R0, \"a.dart1\"\n");
    String help = Cli.run(folder, "run", "a.dart1", "--no-files").err();
    assertThat(help, containsString("`--no-files` closes"));
    assertThat(Cli.runWithInput(folder, "c\n", "debug", "a.dart1", "--no-files").err(), is(help));
  }

  @Test
  void theProgramsTextCannotReachTheTerminal() throws IOException {
    assertThat(session("a.dta", "halt ; \u001B[2J", "list"), not(containsString("\u001B")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          contniue ~ there is no command `contniue`; did you mean `continue`?
          rev ~ which command?
          / ~ there is no command
          break 99 ~ a.dta has no instruction in line 99
          break b.dta:1 ~ the program has no file `b.dta`
          break 1 if r1 ~ a condition is
          break 1 if r99 == 1 ~ there is no register or variable `r99`
          delete 4 ~ there is no breakpoint or watchpoint 4
          step -1 ~ write `step [COUNT]`
          goto 99999999999999999999 ~ write `goto
          set r0 = "a" ~ `r0` cannot hold "a"
          set r0 = 9223372036854775808 ~ 9223372036854775808 does not fit
          set stack[0] = 1 ~ the stack has no slot 0
          print *1 ~ this language has no addresses
          finish ~ the program is not inside a call
          up ~ this is the outermost call
          clear 2 ~ there is no breakpoint there
          ignore 1 ~ write `ignore NUMBER COUNT`
          display r99 ~ there is no register or variable `r99`
          print r0 + 1 ~ the debugger cannot calculate `r0 + 1`
          print/q r0 ~ write `print
          print $$r0 ~ there is no register or variable `$$r0`
          """)
  void refusesABadCommandAndGoesOn(String command, String message) throws IOException {
    Files.writeString(folder.resolve("a.dta"), FAULTY.replace('|', '\n'));
    Cli.Outcome outcome =
        Cli.runWithInput(folder, command + "\nprint r0\n", "debug", "--no-warnings", "a.dta");
    assertThat(outcome.err(), startsWith("error: " + message));
    assertThat(outcome.out(), containsString("\nr0 = 0\n"));
  }

  @Test
  void completesCommandsLabelsAndNames() throws BuildException {
    try (Debugger debugger = Sessions.debug(Dasm.build("a.dta", "top:\nhalt\n"))) {
      assertThat(InteractivePrompt.completions(List.of(), debugger), hasItems("reverse-step"));
      assertThat(InteractivePrompt.completions(List.of("b"), debugger), is(List.of("top")));
      assertThat(
          InteractivePrompt.completions(List.of("b", "top", "if"), debugger), hasItems("r7"));
    }
  }

  private String session(String name, String text, String commands) throws IOException {
    Files.writeString(folder.resolve(name), text.replace('|', '\n') + "\n");
    Cli.Outcome outcome =
        Cli.runWithInput(folder, commands.replace('|', '\n'), "debug", "--no-warnings", name);
    assertThat(outcome.err(), is(""));
    assertThat(outcome.status(), is(0));
    return outcome.out();
  }
}
