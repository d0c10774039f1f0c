package dev.dasm.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import dev.dasm.testing.Cli;
import dev.dasm.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How {@code check} and {@code fmt} sort folders and several files into programs. */
class CheckCommandTest {
  private static final String CALLER = "TAG MAIN\nCALL show\nEND\n";
  private static final String LIBRARY = "TAG GLOBAL show\nCALL PRNUM\nPOP RIP\n";

  @TempDir Path folder;

  /** The place and the severity of each message. */
  private List<String> check(int status, String... words) {
    Cli.Outcome outcome = Cli.run(folder, ("check " + String.join(" ", words)).split(" "));
    assertThat(outcome.err(), outcome.status(), is(status));
    return outcome
        .err()
        .lines()
        .filter(line -> line.matches("\\S+: (error|warning): .*"))
        .map(line -> line.replaceFirst(":\\d+: (error|warning): .*", " $1"))
        .toList();
  }

  @Test
  void folderIsCheckedProgramByProgram() throws IOException {
    Tree.write(
        folder,
        "a/one.dta",
        "onll\n",
        "a/b/two.dart1",
        "MOV R0, 5\nPRINTD R0\n",
        "a/notes.txt",
        "?");
    assertThat(check(65, "a"), is(List.of("a/b/two.dart1:1 warning", "a/one.dta:1 error")));
  }

  @Test
  void librariesInAFolderAreCheckedWithTheProgramsThatUseThem() throws IOException {
    Tree.write(
        folder,
        "a/main.dum",
        CALLER,
        "a/other.dum",
        CALLER,
        "a/lib/show.dum",
        LIBRARY,
        "a/main.dotvm",
        "#include \"lib.dotvm\"\n: main\ncall f\n",
        "a/lib.dotvm",
        ": f\njump ret\n");
    assertThat(check(0, "a"), is(List.of()));
  }

  @Test
  void filesThatEachHaveAnEntryAreCheckedApart() throws IOException {
    Tree.write(
        folder,
        "a.dum",
        CALLER,
        "b.dum",
        "TAG MAIN\nMOV AL 300\nCALL show\n",
        "show.dum",
        LIBRARY,
        "a.dotvm",
        ": main\nprint 1\n",
        "b.dotvm",
        ": main\nprint rax\n");
    assertThat(check(0, "a.dum", "b.dum", "show.dum"), is(List.of("b.dum:2 warning")));
    assertThat(check(0, "a.dotvm", "b.dotvm"), is(List.of("b.dotvm:2 warning")));
  }

  @Test
  void mistakeInASharedLibraryIsReportedOnce() throws IOException {
    Tree.write(folder, "a.dum", CALLER, "b.dum", CALLER, "show.dum", LIBRARY + "RET\n");
    assertThat(check(65, "a.dum", "b.dum", "show.dum"), is(List.of("show.dum:4 error")));
  }

  @Test
  void folderWithoutSourceIsAnError() throws IOException {
    Tree.write(folder, "a/notes.txt", "?");
    for (String command : List.of("check", "fmt")) {
      Cli.Outcome outcome = Cli.run(folder, command, "a");
      assertThat(outcome.status(), is(66));
      assertThat(outcome.err(), containsString("there is no source file in `a`"));
    }
  }

  @Test
  void fmtTidiesEachSourceUnderAFolder() throws IOException {
    Tree.write(folder, "a/b/p.dta", "onl   \n", "a/notes.txt", "onl   \n");
    assertThat(Cli.run(folder, "fmt", "--check", "a"), is(new Cli.Outcome(1, "a/b/p.dta\n", "")));
    assertThat(Cli.run(folder, "fmt", "a").status(), is(0));
    assertThat(Files.readString(folder.resolve("a/b/p.dta")), is("    onl\n"));
    assertThat(Files.readString(folder.resolve("a/notes.txt")), is("onl   \n"));
  }
}
