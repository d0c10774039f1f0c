package dev.dasm.editor.assist;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.is;

import dev.dasm.BuildOptions;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.toolchain.Dialects;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The editor's features with no server and no disk. The language server's tests cover the rest. */
class AnalysedFileTest {
  private static final String TEXT = "; Counts.\nagain:\ninc   r0\njmp again\njmp agian\n";

  private final AnalysedFile file =
      AnalysedFile.of(
          Dialects.named("dtvm"),
          new SourceFile("a.dta", TEXT),
          List.of(),
          BuildOptions.builder().build().settings(),
          SourceLoader.NONE);

  @Test
  void explainsAName() {
    assertThat(
        Hovers.at(file, TEXT.indexOf("again\n")).paragraphs(),
        is(
            List.of(
                new Hovers.Paragraph("; Counts.\nagain:", true),
                new Hovers.Paragraph("A label, defined on line 2.", false))));
  }

  @Test
  void completesAName() {
    assertThat(
        Completions.at(file, TEXT.indexOf("ian")).stream()
            .map(each -> each.replaced().text() + ">" + each.label())
            .toList(),
        hasItem("ag>again"));
  }

  @Test
  void offersAFix() {
    Problems.Marker marker = Problems.of(file).get(0);
    assertThat(marker.span().text(), is("agian"));
    assertThat(marker.fix(), is(new Problems.QuickFix("Change to `again`", "again")));
  }

  @Test
  void highlightsAndFormats() {
    assertThat(
        Highlighting.of(file).stream().limit(4).map(each -> each.style().name()).toList(),
        is(List.of("COMMENT", "LABEL", "KEYWORD", "VARIABLE")));
    assertThat(
        file.formatted(TEXT), is("; Counts.\nagain:\n    inc r0\n    jmp again\n    jmp agian\n"));
  }
}
