package dev.dasm.editor.lsp;

import com.google.gson.JsonObject;
import dev.dasm.Dasm;
import dev.dasm.dialect.Dialect;
import dev.dasm.editor.assist.AnalysedFile;
import dev.dasm.editor.assist.Completions;
import dev.dasm.editor.assist.Highlighting;
import dev.dasm.editor.assist.Hovers;
import dev.dasm.editor.assist.LexemeCache;
import dev.dasm.options.BuildFlags;
import dev.dasm.source.Mistake;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Dialects;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.PositionEncodingKind;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/**
 * The methods of the Language Server Protocol that dasm serves. LSP4J finds them by their
 * annotations, and passes any other to {@link #request} or {@link #notify}.
 */
final class LspServer implements Endpoint {
  private static final String APPLY_FIX = "dasm.applyFix";

  private final LspSession session;

  private final Workspace workspace;
  private final LexemeCache lexicon = new LexemeCache();
  private final ProgramFinder projects;
  private final DiagnosticPublisher problems;
  private ClientFeatures client = ClientFeatures.of(null);

  LspServer(LspSession session, BuildSettings settings) {
    this.session = session;

    this.workspace = new Workspace(settings.directory());
    this.projects = new ProgramFinder(workspace, lexicon, settings);
    this.problems = new DiagnosticPublisher(workspace, projects);
  }

  @JsonRequest("initialize")
  @SuppressWarnings("deprecation") // Older clients give only a root.
  CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    return session.advance(
        LspSession.SessionStage.NEW,
        LspSession.SessionStage.RUNNING,
        () -> {
          client = ClientFeatures.of(params.getCapabilities());
          if (params.getWorkspaceFolders() != null) {
            params.getWorkspaceFolders().forEach(folder -> workspace.addFolder(folder.getUri()));
          } else if (params.getRootUri() != null) {
            workspace.addFolder(params.getRootUri());
          }
          return new InitializeResult(capabilities(), new ServerInfo("dasm", Dasm.version()));
        });
  }

  private ServerCapabilities capabilities() {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    ServerCapabilities can = new ServerCapabilities();
    can.setPositionEncoding(PositionEncodingKind.UTF16);
    can.setTextDocumentSync(sync);
    can.setCompletionProvider(new CompletionOptions(false, List.of("#", "$", "@", "[", "(", ".")));
    can.setHoverProvider(true);
    can.setDefinitionProvider(true);
    can.setReferencesProvider(true);
    can.setDocumentHighlightProvider(true);
    can.setRenameProvider(
        client.prepareRename() ? Either.forRight(new RenameOptions(true)) : Either.forLeft(true));
    can.setDocumentSymbolProvider(true);
    can.setFoldingRangeProvider(true);
    can.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(Conversions.LEGEND, true));
    can.setDocumentFormattingProvider(true);
    can.setCodeActionProvider(true);
    if (!client.codeActionLiterals()) {
      can.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(APPLY_FIX)));
    }
    can.setInlayHintProvider(true);
    return can;
  }

  @JsonRequest("shutdown")
  CompletableFuture<@Nullable Object> shutdown() {
    return session.<@Nullable Object>advance(
        LspSession.SessionStage.RUNNING, LspSession.SessionStage.SHUT_DOWN, () -> null);
  }

  @JsonNotification("exit")
  void exit() {
    session.exit();
  }

  @JsonNotification("textDocument/didOpen")
  void didOpen(DidOpenTextDocumentParams params) {
    change(
        () -> {
          TextDocumentItem item = params.getTextDocument();
          workspace.rescan();
          workspace.open(
              item.getUri(),
              String.valueOf(item.getLanguageId()),
              item.getVersion(),
              item.getText());
        });
  }

  @JsonNotification("textDocument/didChange")
  void didChange(DidChangeTextDocumentParams params) {
    change(
        () -> {
          OpenDocument document = workspace.document(params.getTextDocument().getUri());
          if (document != null) {
            int version =
                Objects.requireNonNullElse(
                    params.getTextDocument().getVersion(), document.version() + 1);
            workspace.put(document.edited(version, params.getContentChanges()));
          }
        });
  }

  @JsonNotification("textDocument/didClose")
  void didClose(DidCloseTextDocumentParams params) {
    change(
        () -> {
          workspace.close(params.getTextDocument().getUri());
          lexicon.clear();
        });
  }

  @JsonNotification("textDocument/didSave")
  void didSave(DidSaveTextDocumentParams params) {
    change(workspace::rescan);
  }

  @JsonNotification("workspace/didChangeWatchedFiles")
  void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    change(workspace::rescan);
  }

  @JsonRequest("textDocument/completion")
  CompletableFuture<@Nullable List<CompletionItem>> completion(CompletionParams params) {
    return about(
        params.getTextDocument(),
        view ->
            Completions.at(view, Positions.offset(view.file(), params.getPosition())).stream()
                .map(suggestion -> Conversions.completion(suggestion, client))
                .toList());
  }

  @JsonRequest("textDocument/hover")
  CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    return about(
        params.getTextDocument(),
        view -> {
          Hovers.Tooltip tooltip =
              Hovers.at(view, Positions.offset(view.file(), params.getPosition()));
          return tooltip == null ? null : Conversions.hover(tooltip, view.dialect(), client);
        });
  }

  @JsonRequest("textDocument/definition")
  CompletableFuture<@Nullable List<Location>> definition(DefinitionParams params) {
    return about(
        params.getTextDocument(),
        view -> new Navigation(view, workspace).definitions(params.getPosition()));
  }

  @JsonRequest("textDocument/references")
  CompletableFuture<@Nullable List<Location>> references(ReferenceParams params) {
    boolean all = params.getContext() == null || params.getContext().isIncludeDeclaration();
    return about(
        params.getTextDocument(),
        view ->
            new Navigation(projects.widened(view, params.getPosition()), workspace)
                .references(params.getPosition(), all));
  }

  @JsonRequest("textDocument/documentHighlight")
  CompletableFuture<@Nullable List<DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return about(
        params.getTextDocument(),
        view -> new Navigation(view, workspace).highlights(params.getPosition()));
  }

  @JsonRequest("textDocument/inlayHint")
  CompletableFuture<@Nullable List<InlayHint>> inlayHint(InlayHintParams params) {
    return about(
        params.getTextDocument(), view -> new Navigation(view, workspace).hints(params.getRange()));
  }

  @JsonRequest("textDocument/prepareRename")
  CompletableFuture<@Nullable Range> prepareRename(PrepareRenameParams params) {
    return about(
        params.getTextDocument(), view -> new Renaming(view).prepare(params.getPosition()));
  }

  @JsonRequest("textDocument/rename")
  CompletableFuture<@Nullable WorkspaceEdit> rename(RenameParams params) {
    return about(
        params.getTextDocument(),
        view ->
            new Renaming(projects.widened(view, params.getPosition()))
                .rename(params.getPosition(), params.getNewName(), workspace));
  }

  @JsonRequest("textDocument/documentSymbol")
  CompletableFuture<@Nullable List<?>> documentSymbol(DocumentSymbolParams params) {
    return about(
        params.getTextDocument(),
        view ->
            client.nestedSymbols()
                ? new Outline(view).symbols()
                : new Outline(view).flatSymbols(params.getTextDocument().getUri()));
  }

  @JsonRequest("textDocument/foldingRange")
  CompletableFuture<@Nullable List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return about(params.getTextDocument(), view -> new Outline(view).folds());
  }

  @JsonRequest("textDocument/semanticTokens/full")
  CompletableFuture<@Nullable SemanticTokens> semanticTokens(SemanticTokensParams params) {
    return about(
        params.getTextDocument(), view -> Conversions.semanticTokens(Highlighting.of(view)));
  }

  @JsonRequest("textDocument/codeAction")
  CompletableFuture<@Nullable List<?>> codeAction(CodeActionParams params) {
    List<String> only = params.getContext() == null ? null : params.getContext().getOnly();
    boolean wanted = only == null || only.contains(CodeActionKind.QuickFix);
    return about(
        params.getTextDocument(),
        view ->
            wanted
                ? inClientsForm(
                    problems.fixes(view, params.getTextDocument().getUri(), params.getRange()))
                : List.of());
  }

  /** A client that takes no code action literals gets commands, if it can apply their edits. */
  private List<?> inClientsForm(List<CodeAction> fixes) {
    if (client.codeActionLiterals()) {
      return fixes;
    }
    return fixes.stream()
        .filter(fix -> client.applyEdit())
        .map(fix -> new Command(fix.getTitle(), APPLY_FIX, List.of(fix.getEdit())))
        .toList();
  }

  @JsonRequest("workspace/executeCommand")
  CompletableFuture<ApplyWorkspaceEditResponse> executeCommand(ExecuteCommandParams params) {
    return session
        .request(() -> editOf(params))
        .thenCompose(edit -> session.client().applyEdit(new ApplyWorkspaceEditParams(edit)));
  }

  private static WorkspaceEdit editOf(ExecuteCommandParams params) {
    List<Object> arguments = Objects.requireNonNullElse(params.getArguments(), List.of());
    if (APPLY_FIX.equals(params.getCommand())
        && arguments.size() == 1
        && arguments.get(0) instanceof JsonObject edit) {
      return new MessageJsonHandler(Map.of()).getGson().fromJson(edit, WorkspaceEdit.class);
    }
    throw LspSession.error(
        ResponseErrorCode.InvalidParams, "The only command is `" + APPLY_FIX + "`, with one edit.");
  }

  /** An extension of the protocol, with which an editor runs what the server has checked. */
  @JsonRequest("dasm/programs")
  CompletableFuture<@Nullable List<ProgramCommandLine>> programs(TextDocumentIdentifier document) {
    return about(document, view -> view.programs().stream().map(ProgramCommandLine::of).toList());
  }

  /** Another extension: the server's build options that apply to a file, which need not be open. */
  @JsonRequest("dasm/options")
  CompletableFuture<List<String>> options(TextDocumentIdentifier file) {
    return session.request(
        () -> {
          OpenDocument open = workspace.document(file.getUri());
          Dialect named = open == null ? null : open.namedDialect();
          return BuildFlags.words(
              projects.settingsFor(named == null ? Dialects.ofFile(file.getUri()) : named));
        });
  }

  /** By itself, LSP4J would answer an unknown {@code $/} request with null. */
  @Override
  public CompletableFuture<?> request(String method, Object params) {
    return CompletableFuture.failedFuture(
        LspSession.error(ResponseErrorCode.MethodNotFound, "There is no method `" + method + "`."));
  }

  @Override
  public void notify(String method, Object params) {
    // The protocol lets a server ignore the notifications that it does not need.
  }

  @JsonRequest("textDocument/formatting")
  CompletableFuture<@Nullable List<TextEdit>> formatting(DocumentFormattingParams params) {
    return about(
        params.getTextDocument(),
        view -> {
          String text =
              Objects.requireNonNull(workspace.document(params.getTextDocument().getUri())).text();
          String tidy = view.formatted(text);
          return tidy == null ? List.of() : FormattingEdits.between(text, tidy);
        });
  }

  private void change(Runnable change) {
    session.change(change, problems::changes);
  }

  /**
   * Answers a request about a document. There is no answer for one that is not open, or in no
   * dialect.
   */
  private <T> CompletableFuture<@Nullable T> about(
      TextDocumentIdentifier id, Function<AnalysedFile, @Nullable T> answer) {
    return session.<@Nullable T>request(
        () -> {
          OpenDocument document = workspace.document(id.getUri());
          try {
            return document == null ? null : answer.apply(projects.view(document));
          } catch (Mistake unrecognised) {
            return null;
          }
        });
  }
}
