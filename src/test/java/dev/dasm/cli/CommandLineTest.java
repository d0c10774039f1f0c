package dev.dasm.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;

import com.google.gson.JsonParser;
import dev.dasm.source.Encoding;
import dev.dasm.source.SourceFile;
import dev.dasm.testing.Cli;
import dev.dasm.testing.Corpus;
import dev.dasm.toolchain.Recogniser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands {@code run}, {@code build} and {@code check}, the help, and the exit statuses. */
class CommandLineTest {
  private static final String GOOD = "cil 7 0\nofv 0\n";

  @TempDir Path folder;

  @BeforeEach
  void writePrograms() throws IOException {
    Files.writeString(folder.resolve("good.dta"), GOOD);
    Files.writeString(folder.resolve("good.asm"), GOOD);
    Files.writeString(folder.resolve("bad.dta"), "onl\n  ofvv 0\n");
    Files.writeString(folder.resolve("fault.dta"), "pop 0\n");
    Files.writeString(folder.resolve("odd.dart1"), "MOV R0, 1\n");
    Files.writeString(folder.resolve("own.dotvm"), ": main\nmov reg, 3\n");
    Files.writeString(folder.resolve("notes.txt"), "Dear reader,\n");
  }

  private Cli.Outcome dasm(String words) {
    return Cli.run(folder, words.isEmpty() ? new String[0] : words.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      own.dotvm                         |   3 | ''
      check odd.dart1                   |   0 | warning: this stores
      check good.dta odd.dart1 good.asm |   0 | odd.dart1:1:5: warning
      ''                                |  64 | usage: dasm
      run                               |  64 | no file is given
      check                             |  64 | no file is given
      biuld good.dta                    |  64 | did you mean `build`?
      good.dta --max-step 1             |  64 | did you mean `--max-steps`?
      good.dta --max-steps many         |  64 | takes a whole number
      good.dta good.dta                 |  64 | is one file
      good.dta --quirk reversed-cmp     |  64 | DTVM has no option
      build -                           |  64 | needs `-o OUT`
      bad.dta                           |  65 | bad.dta:2:3: error
      check bad.dta good.dta            |  65 | bad.dta:2:3: error
      notes.txt                         |  65 | --dialect
      missing.dta                       |  66 | cannot read `missing.dta`: no such file
      run .                           |  66 | cannot read `.`
      fault.dta                         |  70 | fault.dta:1:1: error: the stack is empty
      build good.dta -o no/such.dimg    |  74 | cannot write `no/such.dimg`
      good.dta --dump-state=no/such     |  74 | cannot write `no/such`
      good.dta --max-steps 1            | 124 | good.dta:2:1: error: the step limit
      """)
  void exitStatus(String words, int status, String message) {
    Cli.Outcome outcome = dasm(words);
    assertThat(outcome.err(), containsString(message));
    assertThat(outcome.status(), is(status));
  }

  @Test
  void sourceImageAndStandardInputRunAlike() throws IOException {
    Cli.Outcome expected = new Cli.Outcome(0, "7 ", "");
    assertThat(dasm("run good.dta"), is(expected));
    assertThat(dasm("build good.dta"), is(new Cli.Outcome(0, "", "")));
    Files.move(folder.resolve("good.dimg"), folder.resolve("renamed.txt"));
    assertThat(dasm("renamed.txt"), is(expected));
    assertThat(Cli.runWithInput(folder, GOOD, "run", "-"), is(expected));
  }

  @Test
  void everySampleIsRecognisedByItsContent() {
    for (Path sample : Corpus.sources(Corpus.SAMPLES)) {
      SourceFile unnamed = Encoding.decode("sample.txt", Corpus.bytes(sample));
      assertThat(sample.toString(), Recogniser.recognise(unnamed), is(Corpus.dialectOf(sample)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "build good.asm -o ./good.asm",
        "build own.dotvm -o good.asm",
        "build good.asm -o good.dta",
        "good.asm --dump-state=good.asm"
      })
  void neverWritesOverSource(String words) throws IOException {
    assertThat(dasm(words).status(), is(64));
    assertThat(Files.readString(folder.resolve("good.asm")), is(GOOD));
    assertThat(Files.readString(folder.resolve("good.dta")), is(GOOD));
  }

  @Test
  void failedBuildAndCheckLeaveTheFolderAsItWas() throws IOException {
    Files.writeString(folder.resolve("bad.dimg"), "old");
    List<Path> before = Corpus.files(folder);
    dasm("build bad.dta");
    dasm("check good.dta");
    assertThat(Corpus.files(folder), is(before));
    assertThat(Files.readString(folder.resolve("bad.dimg")), is("old"));
  }

  @Test
  void checkPrintsJson() {
    assertThat(dasm("check --json good.dta"), is(new Cli.Outcome(0, "[]\n", "")));
    Cli.Outcome outcome = dasm("check bad.dta --json");
    assertThat(outcome.status(), is(65));
    assertThat(outcome.err(), is(""));
    assertThat(
        JsonParser.parseString(outcome.out()),
        is(
            JsonParser.parseString(
                """
        [{"file": "bad.dta", "line": 2, "column": 3, "endLine": 2, "endColumn": 7,
          "severity": "error", "message": "unknown instruction `ofvv`",
          "help": "did you mean `ofv`?", "notes": []}]
        """)));
  }

  @Test
  void helpCoversEveryCommandAndOption() {
    for (String name : Commands.NAMES) {
      assertThat(dasm("--help").out(), containsString("\n  " + name + " "));
      String help = dasm(name + " --help").out();
      assertThat(help, startsWith("usage: dasm " + name));
      assertThat(dasm("help " + name).out(), is(help));
      Commands.named(name).flags().forEach(flag -> assertThat(help, containsString(flag.usage())));
    }
    assertThat(dasm("--version").out(), matchesPattern("dasm \\d+\\.\\d+\\.\\d+\\S*\n"));
  }

  @Test
  void colourNeedsTerminalAndConsent() {
    assertThat(onColourTerminal("bad.dta"), containsString("\u001B["));
    assertThat(onColourTerminal("bad.dta", "-no-acc"), not(containsString("\u001B")));
    assertThat(
        onColourTerminal("fault.dta", "-no-ansi-color-codes"), not(containsString("\u001B")));
    assertThat(Terminal.allowsColour(Map.of("TERM", "xterm", "NO_COLOR", "")), is(true));
    assertThat(Terminal.allowsColour(Map.of("NO_COLOR", "1")), is(false));
    assertThat(Terminal.allowsColour(Map.of("TERM", "dumb")), is(false));
  }

  @Test
  void guestTextInTraceAndStateCannotDriveTheTerminal() {
    String err =
        Cli.runWithInput(
                folder,
                "push '\u001B[2J\u009B'",
                "-",
                "--dialect=darkvm",
                "--trace",
                "--dump-state")
            .err();
    assertThat(err, containsString("<U+001B>[2J<U+009B>"));
    assertThat(err, containsString("\"stack\":[\"\\u001b[2J\\u009b\"]"));
  }

  private String onColourTerminal(String... words) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Main.run(
        List.of(words),
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            err,
            folder,
            true,
            true));
    return err.toString(StandardCharsets.UTF_8);
  }
}
