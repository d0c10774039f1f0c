package dev.dasm.source;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;

import dev.dasm.testing.Cli;
import dev.dasm.testing.Tree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever shows only the start of a text leaves no half of a character at the cut. */
class ExcerptsTest {
  private static final String SMILES = "😀".repeat(400);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"abc, 3, abc", "abcd, 3, abc...", "ab😀, 3, ab...", "a😀b, 3, a😀..."})
  void keepsTheStart(String text, int length, String excerpt) {
    assertThat(Excerpts.start(text, length), is(excerpt));
  }

  /** One of the two paddings puts any cut inside a character. */
  @ParameterizedTest
  @CsvSource({
    "run a.dark --profile, ''",
    "run fault.dark, ''",
    "debug a.dark, step",
    "disasm a.dark, ''",
    "test a.dark, ''",
    "grade --cases . a.dark, ''"
  })
  void everyToolCutsBetweenCharacters(String command, String typed) throws IOException {
    for (String padding : List.of("", "x")) {
      String text = padding + SMILES;
      Tree.write(folder, "1.ans", "y", "fault.dark", "push '" + text + "' push true sub");
      Tree.write(folder, "a.dark", "set s '" + text + "' print s\n-- expect-stdout: \"y\"");
      Cli.Outcome outcome = Cli.runWithInput(folder, typed, command.split(" "));
      String shown = outcome.out() + outcome.err();
      assertThat(shown, containsString("😀😀"));
      assertThat(shown, not(matchesPattern("(?s).*😀(<U\\+D|\\?|\uFFFD).*")));
    }
  }
}
