package dev.dasm.editor.lsp;

import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.RenameCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.jspecify.annotations.Nullable;

/** The optional features that the client declared in {@code initialize}. */
record ClientFeatures(
    boolean snippets,
    boolean markdownInCompletions,
    boolean markdownInHovers,
    boolean nestedSymbols,
    boolean prepareRename,
    boolean codeActionLiterals,
    boolean applyEdit) {
  static ClientFeatures of(@Nullable ClientCapabilities client) {
    Optional<TextDocumentClientCapabilities> text =
        Optional.ofNullable(client).map(ClientCapabilities::getTextDocument);
    Optional<CompletionItemCapabilities> item =
        text.map(TextDocumentClientCapabilities::getCompletion)
            .map(CompletionCapabilities::getCompletionItem);
    return new ClientFeatures(
        item.map(CompletionItemCapabilities::getSnippetSupport).orElse(false),
        hasMarkdown(item.map(CompletionItemCapabilities::getDocumentationFormat)),
        hasMarkdown(
            text.map(TextDocumentClientCapabilities::getHover)
                .map(HoverCapabilities::getContentFormat)),
        text.map(TextDocumentClientCapabilities::getDocumentSymbol)
            .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
            .orElse(false),
        text.map(TextDocumentClientCapabilities::getRename)
            .map(RenameCapabilities::getPrepareSupport)
            .orElse(false),
        text.map(TextDocumentClientCapabilities::getCodeAction)
            .map(CodeActionCapabilities::getCodeActionLiteralSupport)
            .isPresent(),
        Optional.ofNullable(client)
            .map(ClientCapabilities::getWorkspace)
            .map(WorkspaceClientCapabilities::getApplyEdit)
            .orElse(false));
  }

  private static boolean hasMarkdown(Optional<List<String>> formats) {
    return formats.orElse(List.of()).contains(MarkupKind.MARKDOWN);
  }
}
