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
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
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
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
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
  void hasNoMethodForAnUnknownDollarRequest() throws IOException {
    try (Editor editor = Editor.start(folder)) {
      assertThat(code(editor.endpoint.request("$/unheardOf", List.of())), is(-32601));
    }
  }

  @Test
  void sendsFixesAsCommandsToAClientThatTakesNoLiterals() throws IOException {
    try (Editor editor = new Editor(folder)) {
      WorkspaceClientCapabilities workspace = new WorkspaceClientCapabilities();
      workspace.setApplyEdit(true);
      InitializeParams params = new InitializeParams();
      params.setCapabilities(new ClientCapabilities(workspace, null, null));
      await(editor.server.initialize(params));
      editor.open("a.dta", "haltt\n");
      CodeActionParams line =
          new CodeActionParams(
              editor.id("a.dta"), Editor.range(0, 0, 0), new CodeActionContext(List.of()));
      Command fix = await(editor.service.codeAction(line)).get(0).getLeft();
      await(
          editor
              .server
              .getWorkspaceService()
              .executeCommand(new ExecuteCommandParams(fix.getCommand(), fix.getArguments())));
      assertThat(editor.edited("a.dta", await(editor.applied)), is("halt\n"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file://localhost%s/plain/a.dotvm",
        "file://%s/[1] {é} 5%%/a.dotvm",
        "file:%s/%%5B1%%5D%%20{%%C3%%A9}%%205%%25/a.dotvm"
      })
  void readsLooseFileUrisAsFiles(String form) throws IOException {
    try (Editor editor = Editor.start(folder)) {
      editor.save("plain/b.dotvm", "nop\n");
      editor.save("[1] {é} 5%/b.dotvm", "nop\n");
      String uri = form.formatted(folder);
      editor.open(uri, ": main\n#include \"b.dotvm\"\n");
      assertThat(editor.errors(uri), is(empty()));
    }
  }

  @Test
  void givesTheCommandLineOfTheProgramThatItChecked() throws IOException {
    try (Editor editor = Editor.start(folder, "-r", "16", "-D", "N=7")) {
      editor.save("a.dum", "TAG MAIN\nCALL f\nEND\n");
      editor.save("lib/f.dum", "TAG GLOBAL f\nPOP RIP\n");
      editor.save("b.dta", "; args: -e go\nhalt\ngo:\ncil 5 r15\nofv r15\nhalt\n");
      editor.save("c.dotvm", "; args: --max-macro-args 20\n: main\nprint N\n");
      assertThat(runAsChecked(editor, "lib/f.dum"), is("a.dum 0 "));
      assertThat(runAsChecked(editor, "b.dta"), is("b.dta 0 5 "));
      assertThat(runAsChecked(editor, "c.dotvm"), is("c.dotvm 0 7"));
    }
  }

  @Test
  void tellsWhichOfItsOptionsAFileHas() throws IOException {
    try (Editor editor = Editor.start(folder, "-r16")) {
      assertThat(
          await(editor.server.options(editor.id("a.dta"))),
          is(List.of("--dialect", "dtvm", "-r", "16")));
      assertThat(
          await(editor.server.options(editor.id("a.dum"))), is(List.of("--dialect", "dumdum")));
    }
  }

  private String runAsChecked(Editor editor, String name) throws IOException {
    editor.open(name, Files.readString(folder.resolve(name)));
    ProgramCommandLine first = await(editor.server.programs(editor.id(name))).get(0);
    List<String> words = new ArrayList<>(List.of("run", first.program()));
    words.addAll(first.linked());
    words.addAll(first.options());
    var run = Cli.run(folder, words.toArray(String[]::new));
    return Path.of(first.program()).getFileName() + " " + run.status() + " " + run.out();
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
