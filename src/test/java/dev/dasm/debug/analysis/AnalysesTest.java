package dev.dasm.debug.analysis;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.stringContainsInOrder;

import dev.dasm.testing.Cli;
import dev.dasm.testing.RandomPrograms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code --check-memory}, {@code --profile} and {@code --coverage}. A {@code |} ends a line. */
class AnalysesTest {
  private static final Pattern MESSAGE = Pattern.compile("(?m)^a\\.\\w+:(\\d+):\\d+: (\\w+): (.*)");

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          dart1 ~ ALLC @R0, 4|MOV @R1, R0|ADD @R1, 4|MOV R1, 1|FREE R0 ~ past the end ~ 4 1
          dart1 ~ ALLC @R0, 3|MOV R0, "abc"|FREE R0 ~ past the end ~ 2 1
          dart1 ~ ALLC @R0, 3|INS R0|FREE R0 ~ past the end ~ 2 1
          dart1 ~ ALLC @R0, 2|ALLC @R1, 9|MOV @R2, R0|ADD @R2, 5|MOV R2, 1|FREE R0|FREE R1 ~ past ~ 5 1
          dart1 ~ ALLC @R0, 4|FREE R0|PRINTD *R0 ~ use after free: read ~ 3 1 2
          dart1 ~ ALLC @R0, 4|PUSH R0|FREE R0|ALLC @R0, 4|POP @R1|MOV R1, 1|FREE R0 ~ after free ~ 6 1 3
          dart1 ~ COMPILE @R0, "NOP"|FREE R0|CALL R0 ~ running code in a freed ~ 3 1 2
          dart1 ~ ALLC @R0, 4|FREE R0|FREE R0 ~ freed twice ~ 3 1 2
          dart1 ~ ALLC @R0, 4|ADD @R0, 1|FREE R0|SUB @R0, 1|FREE R0 ~ not the start ~ 3 1
          dart1 ~ FREE 12345 ~ no block ~ 1
          dart1 ~ : L:|ALLC @R0, 4|ADD @R1, 1|CMP R1, 3|JL L: ~ 3 blocks from here, 12 cells ~ 2
          dotvm ~ : main|mov "abc", 1 ~ past the end of a string, which has 4 bytes ~ 2
          dotvm ~ : main|add "abc", 4|pop rax|movn 1, $rax, 1|print "next" ~ at offset 4 ~ 4
          dotvm ~ : main|push 9, "abc", 0|syscall 3, 0 ~ past the end ~ 3
          dotvm ~ : main|sub sp, 64|pop rax|print $$rax ~ never written ~ 4
          dum ~ SET a 'x'|SET b 'y'|TAG MAIN|MOV WORD [a] 1 ~ past the end of `a` ~ 4
          dum ~ SET a "x"|SET b 0|TAG MAIN|TAG l|MOV BYTE [a + r0] 1|ADD r0 1|CMP r0 6|JL l ~ `a` ~ 5
          dum ~ SET a "x"|TAG MAIN|LEA RBX [a]|MOV RCX 9|CALL READ ~ `a` ~ 5
          dum ~ TAG MAIN|ADD RSP 8|POP RAX ~ never written ~ 3
          """)
  void reportsAMistakeOnceWithItsPlaces(String extension, String text, String words, String lines)
      throws IOException {
    Cli.Outcome outcome = run(extension, text, "--check-memory");
    List<MatchResult> messages = MESSAGE.matcher(outcome.err()).results().toList();

    assertThat(messages.stream().map(m -> m.group(1)).collect(Collectors.joining(" ")), is(lines));
    assertThat(messages.get(0).group(2), is("warning"));
    assertThat(messages.get(0).group(3), containsString(words));
    assertThat(outcome.status(), is(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          dart1 ~ ALLC @R0, 4|MOV R0, "abc"|FREE R0|ALLC @R0, 4|MOV R0, 1|FREE R0|FREE 0
          dart1 ~ ALLC @R0, 1|MOV R0, 65|PRINT R0|FREE R0|MOV 900000, 1
          dart1 ~ ALLC @R0, 1|ALLC @R1, 1|MOV @R2, R1|SUB @R2, R0|ADD @R2, R0|MOV R2, 1|FREE R2|FREE R0
          dotvm ~ : main|movn 4, "abc", 1|print $"a"|push 1|print $sp|mov $mem, 1
          dum ~ SET a "xy"|SET end 'e'|TAG MAIN|MOV BYTE [end - 2] 1|MOV QWORD [RTP] 1|MOV BYTE AL [a + 3]
          dum ~ TAG MAIN|ADD RSP 8|MOV QWORD [RBP] 1|POP RAX|ADD RSP 8|POP
          dta ~ halt
          """)
  void saysNothingAboutACorrectProgram(String extension, String text) throws IOException {
    assertThat(run(extension, text, "--check-memory").err(), is(""));
  }

  @ParameterizedTest
  @MethodSource("dev.dasm.toolchain.Dialects#names")
  void theToolsDoNotChangeARunAndCountEachStep(String dialect) throws IOException {
    for (int seed = 0; seed < 4; seed++) {
      Files.writeString(folder.resolve("a"), RandomPrograms.generate(dialect, seed));
      String common = "run a --dialect " + dialect + " --max-steps 8000 --dump-state=state";
      Cli.Outcome plain = Cli.run(folder, common.split(" "));
      String state = Files.readString(folder.resolve("state"));
      Cli.Outcome checked = Cli.run(folder, (common + " --profile --check-memory").split(" "));
      assertThat(checked.out(), is(plain.out()));
      assertThat(Files.readString(folder.resolve("state")), is(state));

      Cli.Outcome compiled = Cli.run(folder, (common + " --profile --engine jit").split(" "));
      assertThat(compiled.out(), is(plain.out()));
      assertThat(checked.err(), endsWith(compiled.err().substring(plain.err().length())));
    }
  }

  @Test
  void profilesLinesAndRoutines() throws IOException {
    String text = "@main|call f|call f|end|@f|call g|push 1|end|@g|push 2|end";
    assertThat(
        run("dark", text, "--profile").err().replaceAll(" +", " "),
        stringContainsInOrder(
            "8 steps\n",
            " 2 25.0% a.dark:6: call g\n",
            " 1 12.5% a.dark:2: call f\n",
            " 4 50.0% 6 2 f\n",
            " 2 25.0% 8 1 main\n",
            " 2 25.0% 2 2 g\n"));
  }

  @Test
  void coverageCountsMacroBodiesTheirUsesAndAFaultingLine() throws IOException {
    run("dotvm", "#macro M|push 1|pop|#endmacro|: main|M|M|pop|push 2", "--coverage=a.info");
    assertThat(
        Files.readString(folder.resolve("a.info")),
        is(
            "TN:\nSF:"
                + folder.resolve("a.dotvm")
                + "\nDA:2,2\nDA:3,2\nDA:5,1\nDA:6,1\nDA:7,1\nDA:8,1\nDA:9,0\n"
                + "LF:7\nLH:6\nend_of_record\n"));
  }

  @Test
  void coverageNeverOverwritesTheProgram() throws IOException {
    assertThat(run("dta", "halt", "--coverage=a.dta").status(), is(64));
    assertThat(Files.readString(folder.resolve("a.dta")), is("halt\n"));
  }

  private Cli.Outcome run(String extension, String text, String option) throws IOException {
    Files.writeString(folder.resolve("a." + extension), text.replace('|', '\n') + "\n");
    return Cli.runWithInput(
        folder, "long line\n", "run", "--no-warnings", "a." + extension, option);
  }
}
