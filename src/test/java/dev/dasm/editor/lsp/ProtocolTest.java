package dev.dasm.editor.lsp;

import static dev.dasm.editor.lsp.Editor.await;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.notNullValue;
import static org.hamcrest.Matchers.nullValue;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.dasm.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The server's life, and how it follows the text. */
class ProtocolTest {
  @TempDir Path folder;

  @Test
  void goesThroughTheStagesOfTheSpecification() throws Exception {
    try (Editor editor = new Editor(folder)) {
      HoverParams hover = new HoverParams(editor.id("a.dta"), new Position(0, 0));
      assertThat(code(editor.service.hover(hover)), is(-32002));
      InitializeResult result = await(editor.server.initialize(new InitializeParams()));
      assertThat(result.getCapabilities().getPositionEncoding(), is("utf-16"));
      assertThat(code(editor.server.initialize(new InitializeParams())), is(-32600));
      assertThat(code(editor.service.codeLens(new CodeLensParams(editor.id("a.dta")))), is(-32601));
      assertThat(await(editor.service.hover(hover)), is(nullValue()));
      await(editor.server.shutdown());
      assertThat(code(editor.service.hover(hover)), is(-32600));
      editor.server.exit();
      assertThat(editor.status.get(60, TimeUnit.SECONDS), is(0));
    }
  }

  @Test
  void endsWithOneIfTheEditorGoesAway() throws Exception {
    try (Editor editor = Editor.start(folder)) {
      editor.hangUp();
      assertThat(editor.status.get(60, TimeUnit.SECONDS), is(1));
    }
  }

  @Test
  void outlivesAMessageThatIsNoJson() {
    String input =
        Stream.of("{oops", "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"initialize\",\"params\":{}}")
            .map(body -> "Content-Length: " + body.length() + "\r\n\r\n" + body)
            .collect(Collectors.joining());
    assertThat(
        Cli.runWithInput(folder, input, "lsp", "--stdio").out(),
        containsString("\"hoverProvider\":true"));
  }

  @Test
  void countsUtf16UnitsWhateverTheLineEnds() throws IOException {
    try (Editor editor = Editor.start(folder)) {
      editor.open("a.dart1", "NOP\r\nNOP\rCMP \"😀\", nowhere:\n");
      assertThat(editor.errors("a.dart1"), contains(startsWith("2:10 unknown label")));
      editor.type("a.dart1", Editor.range(2, 10, 9999), "R1");
      assertThat(editor.errors("a.dart1"), is(empty()));
    }
  }

  @Test
  void showsProblemsWhileTypingAndClearsThemOnClosing() throws IOException {
    try (Editor editor = Editor.start(folder)) {
      editor.open("a.dta", "halt\n");
      assertThat(editor.problems("a.dta"), is(empty()));
      editor.type("a.dta", Editor.range(0, 4, 4), "t");
      assertThat(editor.problems("a.dta"), contains(containsString("did you mean `halt`?")));
      editor.service.didClose(new DidCloseTextDocumentParams(editor.id("a.dta")));
      assertThat(editor.problems("a.dta"), is(empty()));
    }
  }

  @Test
  void takesTheDialectFromTheEditorForTextThatHasNoFile() throws IOException {
    try (Editor editor = Editor.start(folder)) {
      editor.open("untitled:Untitled-1", "dasm-darkvm", "call nobody");
      assertThat(editor.errors("untitled:Untitled-1"), contains(startsWith("0:5 unknown label")));
      Position at = editor.open("notes.txt", "plaintext", "dear |diary");
      assertThat(editor.errors("notes.txt"), contains(containsString("cannot tell")));
      assertThat(editor.hover("notes.txt", at), is(""));
    }
  }

  @Test
  void formatsOnlyTheLinesThatChange() throws IOException {
    try (Editor editor = Editor.start(folder)) {
      editor.open("a.dta", "ONL\r\n    onl\r\nhalt");
      assertThat(format(editor, "a.dta"), hasSize(2));
      assertThat(
          editor.edited("a.dta", format(editor, "a.dta")),
          is("    onl\r\n    onl\r\n    halt\r\n"));
      editor.open("b.dta", "halt\n\n  \n");
      assertThat(editor.edited("b.dta", format(editor, "b.dta")), is("    halt\n"));
      editor.open("c.dta", "HALT 1\n");
      assertThat(format(editor, "c.dta"), is(empty()));
    }
  }

  /** Each prefix of a program is what an editor holds at some moment of its being typed. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "dart/hanoi.dart1",
        "darkvm/triangle.dark",
        "dotvm/lib/blocks.dotvm",
        "dumdum/sort.dum",
        "dtvm/gcd.dta"
      })
  void answersEveryRequestOnHalfTypedText(String sample) throws IOException {
    String text =
        Files.readString(Path.of("samples", sample))
            .replace("|", "")
            .replaceAll("(?m)^(;|--).*\n", "");
    String name = sample.replaceAll(".*/", "");
    try (Editor editor = Editor.start(folder)) {
      TextDocumentIdentifier id = editor.id(name);
      for (int length = 0; length < text.length(); length += 1 + text.length() / 40) {
        Position at = editor.open(name, text.substring(0, length) + "|");
        Range all = new Range(new Position(0, 0), at);
        editor.hover(name, at);
        editor.references(name, at);
        editor.definitions(name, at);
        await(editor.service.documentSymbol(new DocumentSymbolParams(id)));
        await(editor.service.foldingRange(new FoldingRangeRequestParams(id)));
        await(editor.service.inlayHint(new InlayHintParams(id, all)));
        await(
            editor.service.codeAction(
                new CodeActionParams(id, all, new CodeActionContext(List.of()))));
        format(editor, name);
        assertThat(editor.complete(name, at), is(notNullValue()));
        assertThat(
            await(editor.service.semanticTokensFull(new SemanticTokensParams(id))).getData(),
            everyItem(greaterThan(-1)));
      }
    }
  }

  private static List<? extends TextEdit> format(Editor editor, String name) {
    return await(
        editor.service.formatting(
            new DocumentFormattingParams(editor.id(name), new FormattingOptions())));
  }

  private static int code(CompletableFuture<?> answer) {
    Throwable cause = assertThrows(CompletionException.class, () -> await(answer)).getCause();
    return ((ResponseErrorException) cause).getResponseError().getCode();
  }
}
