package dev.dasm.source;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.lessThan;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The underline stands under its cause, whatever is on the line. */
class DiagnosticRendererTest {
  private static Diagnostic at(String before, String cause, String after) {
    SourceFile file = new SourceFile("p", before + cause + after);
    return Diagnostic.error(file.span(before.length(), before.length() + cause.length()), "wrong");
  }

  private static String line(Diagnostic diagnostic, int index) {
    return DiagnosticRenderer.render(diagnostic).split("\n")[index].substring(" 1 | ".length());
  }

  @ParameterizedTest
  @CsvSource({
    "'ab ', cd, '   ^^'",
    "'\ta\t', b, '\t \t^'",
    "'名前 ', 名, '     ^^'",
    "'😀 ', x, '   ^'",
    "'⚓ ', x, '   ^'",
    "'🀄⛵ ', x, '     ^'",
    "'e\u0301 ', x, '  ^'",
    "'\u001B ', x, '         ^'",
    "ab, '', '  ^'",
    "'', 'a\tb', ^^^^",
  })
  void underlines(String before, String cause, String underline) {
    assertThat(line(at(before, cause, ""), 2), is(underline));
  }

  @Test
  void showsOnlyTheMiddleOfLongLine() {
    Diagnostic diagnostic = at("a".repeat(100_000), "X", "b".repeat(100_000));
    assertThat(line(diagnostic, 1).matches("\\.\\.\\.a{53}Xb{106}\\.\\.\\."), is(true));
    assertThat(line(diagnostic, 2).indexOf('^'), is(line(diagnostic, 1).indexOf('X')));
  }

  @Test
  void shortensMessageThatQuotesSomethingHuge() {
    assertThat(
        DiagnosticRenderer.render(Diagnostic.error(Span.NONE, "x".repeat(100_000))).length(),
        lessThan(400));
  }

  @Test
  void escapesAllThatCouldDriveTerminal() {
    Span span = new SourceFile("\u001B]0;", "\u009B\u202E").span(0, 1);
    assertThat(
        DiagnosticRenderer.render(Diagnostic.error(span, "a\nb").withHelp("\u0007")),
        is(
            "<U+001B>]0;:1:1: error: a\\nb\n 1 | <U+009B><U+202E>\n   | ^^^^^^^^\n  help: <U+0007>\n"));
  }

  @Test
  void colourAddsOnlyColour() {
    Diagnostic diagnostic = at("a ", "b", "").withHelp("mend it");
    String coloured = DiagnosticRenderer.render(diagnostic, true);
    assertThat(coloured, containsString("\u001B[1;31merror:"));
    assertThat(
        coloured.replaceAll("\u001B\\[[0-9;]*m", ""), is(DiagnosticRenderer.render(diagnostic)));
  }

  @Test
  void longChainKeepsItsEnds() {
    SourceFile file = new SourceFile("p", "x\n".repeat(30));
    Span span = file.span(0, 1);
    for (int line = 1; line < 30; line++) {
      span = new Span(file, 2 * line, 2 * line + 1, new Span.Origin("included here", span));
    }
    List<String> heads =
        DiagnosticRenderer.render(Diagnostic.error(span, "wrong"))
            .lines()
            .filter(line -> !line.contains("|"))
            .toList();
    assertThat(heads.get(1), is("p:29:1: note: included here"));
    assertThat(heads.get(6), is("  ... 19 more"));
    assertThat(heads.get(11), is("p:1:1: note: included here"));
  }
}
