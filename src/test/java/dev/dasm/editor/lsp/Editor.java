package dev.dasm.editor.lsp;

import dev.dasm.cli.Main;
import dev.dasm.cli.Terminal;
import dev.dasm.testing.Tree;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeActionKindCapabilities;
import org.eclipse.lsp4j.CodeActionLiteralSupportCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/**
 * An editor for tests: it talks to {@code dasm lsp} over pipes. A {@code |} in text is a cursor.
 */
final class Editor implements AutoCloseable {
  final DasmServer server;
  final Endpoint endpoint;
  final CompletableFuture<WorkspaceEdit> applied = new CompletableFuture<>();
  final TextDocumentService service;
  final Future<Integer> status;
  private final Path folder;
  private final Pipe toServer = Pipe.open();
  private final Pipe fromServer = Pipe.open();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, List<Diagnostic>> diagnostics = new ConcurrentHashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private int version;

  interface DasmServer extends LanguageServer {
    @JsonRequest("dasm/programs")
    CompletableFuture<List<ProgramCommandLine>> programs(TextDocumentIdentifier document);

    @JsonRequest("dasm/options")
    CompletableFuture<List<String>> options(TextDocumentIdentifier file);
  }

  /** Starts a server, which has yet to be initialized. */
  Editor(Path folder, String... options) throws IOException {
    this.folder = folder;
    Terminal terminal =
        Terminal.piped(
            Channels.newInputStream(toServer.source()),
            Channels.newOutputStream(fromServer.sink()),
            OutputStream.nullOutputStream(),
            folder);
    List<String> words = Stream.concat(Stream.of("lsp"), Stream.of(options)).toList();
    status = threads.submit(() -> Main.run(words, terminal));
    Launcher<DasmServer> launcher =
        new Launcher.Builder<DasmServer>()
            .setLocalService(this)
            .setRemoteInterface(DasmServer.class)
            .setInput(Channels.newInputStream(fromServer.source()))
            .setOutput(Channels.newOutputStream(toServer.sink()))
            .setExecutorService(threads)
            .create();
    launcher.startListening();
    endpoint = launcher.getRemoteEndpoint();
    server = launcher.getRemoteProxy();
    service = server.getTextDocumentService();
  }

  /** An editor that can show all that the server has. */
  static Editor start(Path folder, String... options) throws IOException {
    TextDocumentClientCapabilities text = new TextDocumentClientCapabilities();
    text.setCompletion(new CompletionCapabilities(new CompletionItemCapabilities(true)));
    text.setHover(new HoverCapabilities(List.of(MarkupKind.MARKDOWN), false));
    text.setDocumentSymbol(new DocumentSymbolCapabilities(null, false, true));
    text.setCodeAction(
        new CodeActionCapabilities(
            new CodeActionLiteralSupportCapabilities(
                new CodeActionKindCapabilities(List.of("quickfix"))),
            false));
    InitializeParams params = new InitializeParams();
    params.setCapabilities(new ClientCapabilities(null, text, null));
    params.setWorkspaceFolders(List.of(new WorkspaceFolder(folder.toUri().toString(), "test")));
    Editor editor = new Editor(folder, options);
    await(editor.server.initialize(params));
    return editor;
  }

  static <T> T await(CompletableFuture<T> answer) {
    return answer.orTimeout(60, TimeUnit.SECONDS).join();
  }

  @JsonNotification("textDocument/publishDiagnostics")
  void publish(PublishDiagnosticsParams params) {
    diagnostics.put(params.getUri(), params.getDiagnostics());
  }

  @JsonRequest("workspace/applyEdit")
  CompletableFuture<ApplyWorkspaceEditResponse> applyEdit(ApplyWorkspaceEditParams params) {
    applied.complete(params.getEdit());
    return CompletableFuture.completedFuture(new ApplyWorkspaceEditResponse(true));
  }

  TextDocumentIdentifier id(String name) {
    return new TextDocumentIdentifier(
        name.contains(":") ? name : folder.resolve(name).toUri().toString());
  }

  void save(String name, String text) throws IOException {
    Tree.write(folder, name, text);
  }

  /** Opens a file without saving it, and returns where the cursor is. */
  Position open(String name, String marked) {
    return open(name, "", marked);
  }

  Position open(String name, String language, String marked) {
    String text = marked.replace("|", "");
    texts.put(name, text);
    service.didOpen(
        new DidOpenTextDocumentParams(
            new TextDocumentItem(id(name).getUri(), language, ++version, text)));
    String before = marked.substring(0, Math.max(0, marked.indexOf('|')));
    return new Position(
        (int) before.chars().filter(c -> c == '\n').count(),
        before.length() - before.lastIndexOf('\n') - 1);
  }

  void type(String name, Range range, String text) {
    service.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(id(name).getUri(), ++version),
            List.of(new TextDocumentContentChangeEvent(range, text))));
  }

  /** The problems of a file, once the server has caught up, as {@code LINE:CHARACTER message}. */
  List<String> problems(String name) {
    await(service.foldingRange(new FoldingRangeRequestParams(id(name))));
    return diagnostics.getOrDefault(id(name).getUri(), List.of()).stream()
        .map(each -> show(each.getRange().getStart()) + " " + each.getMessage())
        .toList();
  }

  List<String> errors(String name) {
    List<String> all = problems(name);
    return IntStream.range(0, all.size())
        .filter(
            i ->
                diagnostics.get(id(name).getUri()).get(i).getSeverity() == DiagnosticSeverity.Error)
        .mapToObj(all::get)
        .toList();
  }

  List<String> definitions(String name, Position at) {
    return show(await(service.definition(new DefinitionParams(id(name), at))).getLeft());
  }

  List<String> references(String name, Position at) {
    return show(
        await(service.references(new ReferenceParams(id(name), at, new ReferenceContext(true)))));
  }

  String hover(String name, Position at) {
    Hover hover = await(service.hover(new HoverParams(id(name), at)));
    return hover == null ? "" : hover.getContents().getRight().getValue();
  }

  List<CompletionItem> complete(String name, Position at) {
    return await(service.completion(new CompletionParams(id(name), at))).getLeft();
  }

  WorkspaceEdit rename(String name, Position at, String newName) {
    return await(service.rename(new RenameParams(id(name), at, newName)));
  }

  /** The text that a file would have after some edits. */
  String edited(String name, WorkspaceEdit edit) throws IOException {
    return edited(name, edit.getChanges().getOrDefault(id(name).getUri(), List.of()));
  }

  String edited(String name, List<? extends TextEdit> edits) throws IOException {
    String text =
        texts.containsKey(name) ? texts.get(name) : Files.readString(folder.resolve(name));
    StringBuilder edited = new StringBuilder(text);
    for (int i = edits.size() - 1; i >= 0; i--) {
      Range range = edits.get(i).getRange();
      edited.replace(
          Positions.offset(text, range.getStart()),
          Positions.offset(text, range.getEnd()),
          edits.get(i).getNewText());
    }
    return edited.toString();
  }

  private static List<String> show(List<? extends Location> locations) {
    return locations.stream()
        .map(each -> each.getUri().replaceAll(".*/", "") + ":" + show(each.getRange().getStart()))
        .toList();
  }

  static String show(Position position) {
    return position.getLine() + ":" + position.getCharacter();
  }

  static Range range(int line, int from, int to) {
    return new Range(new Position(line, from), new Position(line, to));
  }

  void hangUp() throws IOException {
    toServer.sink().close();
  }

  @Override
  public void close() throws IOException {
    hangUp();
    fromServer.sink().close();
    threads.shutdown();
  }
}
