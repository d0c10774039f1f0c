package dev.dasm.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.startsWith;

import dev.dasm.testing.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The lines of {@code --trace}, and where any message starts. */
class TraceTest {
  @TempDir Path folder;

  static Stream<Object[]> programs() {
    return Stream.of(
        new Object[] {
          "p.dart1",
          "MOV @R0, 9\nMOV R0, 5\nPUSH R0\nCMP R0, 10\n",
          "R0=9|[9]=5|stack=[9]|compared=less|"
        },
        new Object[] {
          "p.dark",
          "@f #n set s \"a b\" end\n@main push 1.5 call f 2 end\n",
          "stack=[1.5]|n=2|s=\"a b\""
        },
        new Object[] {"p.dotvm", ": main\nmov rax, 7\nnop\n", "|rax=7|"},
        new Object[] {
          "p.dum",
          "SET v 0\nTAG MAIN\nMOV AH 1\nMOV QWORD [v] RAX\nCMP RAX 256\n",
          "RAX=256|[4096]=256|zf=1 sf=0"
        },
        new Object[] {
          "p.dta",
          "cfl 2 r1\npush r1\npop r0\ncmp r0 r1\n",
          "r1=2.0|stack=[2.0]|r0=2.0 stack=[]|compared=equal|"
        });
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void theFourthFieldIsWhatTheStepWrote(String file, String text, String expected)
      throws IOException {
    Files.writeString(folder.resolve(file), text);

    Stream<String> lines = Cli.run(folder, file, "--trace", "--no-warnings").err().lines();

    List<String> changes = lines.map(line -> (line + "\t").split("\t", -1)[3]).toList();
    assertThat(String.join("|", changes), is(expected));
  }

  @Test
  void outputDoesNotRunIntoATraceLine() throws IOException {
    assertThat(
        onOneScreen("ofv r0\nofv r0\n", "--trace"),
        startsWith("0 \n1\tp.dta:1\tofv r0\n0 \n2\tp.dta:2\tofv r0\n"));
  }

  @Test
  void aMessageStartsOnALineOfItsOwn() throws IOException {
    assertThat(onOneScreen("ofv r0\npop r0\n"), startsWith("0 \np.dta:2:1: error: "));
    assertThat(onOneScreen("onl\npop r0\n"), startsWith("\np.dta:2:1: error: "));
    assertThat(onOneScreen("ofv r0\n", "--dump-state"), startsWith("0 \n{"));
    assertThat(onOneScreen("ofv r0\n"), is("0 "));
  }

  @Test
  void separateStreamsGetNoExtraLineEnd() throws IOException {
    Files.writeString(folder.resolve("p.dta"), "ofv r0\npop r0\n");

    Cli.Outcome outcome = Cli.run(folder, "p.dta", "--no-warnings");

    assertThat(outcome.out(), is("0 "));
    assertThat(outcome.err(), startsWith("p.dta:2:1: error: "));
  }

  private String onOneScreen(String text, String... options) throws IOException {
    Files.writeString(folder.resolve("p.dta"), text);
    List<String> words = new ArrayList<>(List.of("p.dta", "--no-warnings"));
    words.addAll(List.of(options));
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    Main.run(
        words, new Terminal(InputStream.nullInputStream(), screen, screen, folder, true, false));
    return screen.toString(StandardCharsets.UTF_8);
  }
}
