package dev.dasm.docs;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.is;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of the manual, each page's in order, in a folder with a copy of the samples.
 *
 * <p>A block whose fence has {@code title=NAME} is saved as that file; a {@code diff} changes it.
 * In a {@code console} block, each line that starts with {@code $} is run, and the lines below it
 * are its output; {@code ...} stands for any text, and alone on a line for any lines. Lines that
 * start with the debugger's prompt are typed in.
 */
class DocsTest {
  private static final String PROMPT = "(dasm) ";
  private static final String TITLE = "title=";

  static Stream<Page> pagesWithExamples() throws IOException {
    return Page.all().stream().filter(page -> page.text().contains("```console"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pagesWithExamples")
  void examplesPrintWhatThePageSays(Page page, @TempDir Path folder) throws IOException {
    try (Stream<Path> samples = Files.walk(Path.of("samples"))) {
      for (Path sample : samples.toList()) {
        Files.copy(sample, folder.resolve(sample));
      }
    }
    Shell shell = new Shell(folder);
    for (Page.Block block : page.blocks()) {
      int title = block.info().indexOf(TITLE);
      if (title >= 0) {
        String name = block.info().substring(title + TITLE.length());
        boolean isChange = block.info().startsWith("diff ");
        shell.save(name, isChange ? patched(shell.read(name), block.text()) : block.text());
      } else if (block.info().equals("console")) {
        for (String example : block.text().split("(?m)^(?=\\$ )", -1)) {
          check(page, example.lines().toList(), shell);
        }
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("dev.dasm.docs.Page#all")
  void linksLeadSomewhere(Page page) {
    assertThat(page.links().stream().filter(Files::notExists).toList(), is(empty()));
  }

  @Test
  void onlyDotsStandForOtherText() {
    assertThat(fits(List.of("a ... d", "...", "z"), "a b c d  \n1\n2\nz\n"), is(true));
    assertThat(fits(List.of("a ... d"), "a \n d\n"), is(false));
    assertThat(fits(List.of("a.c"), "abc\n"), is(false));
    assertThat(fits(List.of(), "a\n"), is(false));
  }

  private static String patched(String text, String diff) {
    String before = diff.replaceAll("(?m)^\\+.*\n|^[ -]", "");
    String after = diff.replaceAll("(?m)^-.*\n|^[ +]", "");
    assertThat(text, containsString(before));
    return text.replace(before, after);
  }

  private static void check(Page page, List<String> lines, Shell shell) throws IOException {
    List<String> shown = lines.subList(1, lines.size());
    String typed =
        shown.stream()
            .filter(line -> line.startsWith(PROMPT))
            .map(line -> line.substring(PROMPT.length()) + "\n")
            .collect(Collectors.joining());
    String actual = shell.run(lines.get(0).substring("$ ".length()), typed);
    // Away from a terminal, the debugger shows no prompt.
    List<String> expected = shown.stream().filter(line -> !line.startsWith(PROMPT)).toList();
    if (!fits(expected, actual)) {
      assertEquals(String.join("\n", expected), actual, page + ": " + lines.get(0));
    }
  }

  private static boolean fits(List<String> expected, String actual) {
    StringBuilder pattern = new StringBuilder();
    for (String line : String.join("\n", expected).stripTrailing().lines().toList()) {
      String text = Pattern.quote(line.stripTrailing()).replace("...", "\\E.*\\Q") + "\n";
      pattern.append(line.strip().equals("...") ? "(?s:.*?)(?<![^\n])" : text);
    }
    String trimmed =
        actual
            .stripTrailing()
            .lines()
            .map(line -> line.stripTrailing() + "\n")
            .collect(Collectors.joining());
    return trimmed.matches(pattern.toString());
  }
}
