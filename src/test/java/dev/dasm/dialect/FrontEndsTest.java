package dev.dasm.dialect;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;

import dev.dasm.BuildOptions;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.SourceFile;
import dev.dasm.testing.Corpus;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.Builder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What all front ends promise: each mistake once, fixes that mend, and no false warnings. */
class FrontEndsTest {
  private static final Builder BUILDER = new Builder(BuildOptions.builder().build().settings());

  /** Checks a program that is written on one line, with {@code ¶} for its line ends. */
  private static List<Diagnostic> check(String name, String text) {
    return BUILDER
        .checking()
        .build(List.of(new SourceFile(name, text.replace('¶', '\n'))), null)
        .diagnostics();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      p.dart1 | MUL @R0, 2¶JMP gone:¶NOP¶PRINT "open¶a: NOP¶JMP a:            | 1 2 4 5
      p.dark  | push ,¶call gone¶printn 1¶set add 1¶@f¶push¶end¶call f        | 1 2 4 6
      p.dotvm | : main¶jmp main¶jump gone¶#defin A 1¶push A¶push 1 2¶#endif   | 2 3 4 6 7
      p.dum   | TAG MAIN:¶JMP gone¶SET a b¶LEA RAX [a]¶RET¶MOV RAX [RBX]      | 1 2 3 5 6
      p.dta   | jne a¶jmp gone¶dat s "x"¶ods s¶cil 1 9¶a: onl¶jmp a           | 1 2 3 5 6
      """)
  void reportsEachIndependentMistakeOnce(String name, String text, String lines) {
    assertThat(
        check(name, text).stream()
            .map(each -> "" + each.span().line())
            .collect(Collectors.joining(" ")),
        is(lines));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      p.dart1 | MUL @R0, 2
      p.dart1 | MOV @R0 1
      p.dart1 | MOV @R0, [R1]
      p.dart1 | MOV @R0, #5 ; five
      p.dart1 | MOV R0, 1
      p.dart1 | NOP // nothing
      p.dark  | @f end call @f
      p.dark  | prnt 1
      p.dark  | push –1
      p.dotvm | main:
      p.dotvm | : main¶ret
      p.dotvm | : main¶ifeq lte, 1, 2¶nop
      p.dotvm | #define LIMIT 1¶: main¶push LIMT
      p.dum   | TAG MAIN¶MOV RAX, QWORD [RSP]
      p.dum   | TAG MAIN¶MOV RAX [RSP]
      p.dum   | TAG MAIN¶LEA RAX MAIN
      p.dum   | SET a = 1¶TAG MAIN
      p.dta   | cil r0 5
      p.dta   | @a¶jmp a
      """)
  void replacementMendsTheProgram(String name, String text) {
    Diagnostic mistake = check(name, text).get(0);
    String mended =
        text.substring(0, mistake.span().start())
            + mistake.replacement()
            + text.substring(mistake.span().end());
    assertThat(
        check(name, mended).stream()
            .filter(each -> each.isError() || each.replacement() != null)
            .toList(),
        is(empty()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      p.dart1 | ALLC @R0, 4¶MOV R0, 1
      p.dart1 | MOV @R0, 123¶MOV R0, "text"¶PRINT R0
      p.dart1 | MOV @R0, @R1¶MOV R0, 500¶MOV R1, 7
      p.dart1 | ADD @PC, 5¶RET¶PRINT "reached"
      p.dart1 | : a:¶JMP a:¶RET
      p.dark  | push 1 push 2 add
      p.dark  | set to 7 jmp to printn 1 printn 2
      p.dark  | @main set x 1 call inner @inner printn x end end
      p.dotvm | : main¶ifeq eq, 1, 2¶jump main¶print 1
      p.dotvm | : main¶mov reg, rax¶mov $reg, 20¶add sp, 8
      p.dotvm | #macro STOP¶jump ret¶nop¶#endmacro¶: main¶STOP
      p.dum   | TAG MAIN¶LEA RIP [RIP]¶END¶CALL PRNUM
      p.dum   | TAG f¶POP RIP¶SET a 1¶TAG MAIN¶CALL f¶TAG END¶END
      p.dum   | TAG, MAIN¶JMP try-again-2¶TAG try-again-2
      p.dta   | inc 1¶add 1 0¶halt¶halt
      """)
  void cleverButCorrectProgramGetsNoWarning(String name, String text) {
    assertThat(check(name, text), is(empty()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      p.dart1 | : TABLE:¶PRINTD TABLE-5
      p.dart1 | : a:¶JB a:
      p.dart1 | SHR @R0, 1
      p.dart1 | PRINTX R0
      p.dart1 | MOV %R1, R2
      p.dart1 | ADD $1, 2
      p.dark  | set total 1 printn total-1
      p.dark  | set row_a 1 printn row_b
      p.dotvm | #define SIZE 5¶: main¶print SIZE-1
      p.dotvm | : main¶push MAX
      p.dotvm | : main¶mov %rax, 1
      p.dum   | TAG MAIN¶mov %rax, %rbx
      p.dum   | TAG MAIN¶CMOV RAX RBX
      p.dum   | TAG MAIN¶CALL WRITELN
      p.dum   | TAG MAIN¶TAG loop1¶JMP loop2
      p.dta   | cul 1 r0
      p.dta   | add $1 r0
      """)
  void noReplacementIsOfferedThatMayChangeTheMeaning(String name, String text) {
    assertThat(check(name, text).get(0).replacement(), is(nullValue()));
  }

  @Test
  void bracketsAreReplacedAsTheirOperandNeeds() {
    assertThat(check("p.dart1", "MOV [R1], 5").get(0).replacement(), is("R1"));
    assertThat(check("p.dart1", "MOV @R0, [R1]").get(0).replacement(), is("*R1"));
  }

  @Test
  void samplesGetNoWarning() throws IOException {
    for (Path sample : Corpus.sources(Corpus.SAMPLES)) {
      List<Diagnostic> said = BUILDER.checking().open(List.of(sample)).diagnostics();
      assertThat(
          sample.toString(), said.stream().filter(each -> !each.isError()).toList(), is(empty()));
    }
  }

  @Test
  void plainBuildNeitherSearchesNorKeepsItsAssembly() {
    Build build = BUILDER.build(List.of(new SourceFile("p.dart1", "MOV R0, 1")), null);
    assertThat(build.diagnostics(), is(empty()));
    assertThat(build.assembly(), is(nullValue()));
  }
}
