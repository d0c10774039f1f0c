package dev.dasm.editor.lsp;

import dev.dasm.machine.host.Daemons;
import dev.dasm.toolchain.BuildSettings;
import java.io.BufferedInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.jsonrpc.CompletableFutures;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/**
 * One connection to an editor, from {@code initialize} to {@code exit}. One worker thread handles
 * the messages in order, so the server needs no locks. Another reads them, so that it sees
 * cancellations and newer edits while the worker is busy.
 */
public final class LspSession {
  /** LSP4J logs a stack trace for each bad message, of which the client is told anyway. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.lsp4j");

  private final ExecutorService reader = daemon();
  private final ExecutorService worker = daemon();
  private final AtomicInteger waitingChanges = new AtomicInteger();
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private SessionStage stage = SessionStage.NEW;
  private @Nullable LanguageClient client;

  /** How far a session has come. */
  enum SessionStage {
    NEW,
    RUNNING,
    SHUT_DOWN
  }

  private LspSession() {}

  /** Serves until the editor says {@code exit} or goes away, and returns the exit status. */
  @SuppressWarnings("FutureReturnValueIgnored") // However listening ends, the session ends.
  public static int serve(InputStream in, OutputStream out, BuildSettings settings) {
    LIBRARY_LOG.setLevel(Level.OFF);
    LspSession session = new LspSession();
    Launcher<LanguageClient> launcher =
        new Launcher.Builder<LanguageClient>()
            .setLocalService(new LspServer(session, settings))
            .setRemoteInterface(LanguageClient.class)
            .setInput(new BufferedInputStream(in))
            .setOutput(out)
            .setExecutorService(session.reader)
            .create();
    session.client = launcher.getRemoteProxy();
    launcher.startListening();
    // This waits its turn until the input ends.
    session.reader.execute(session::exit);
    return session.status.join();
  }

  private static ExecutorService daemon() {
    return Executors.newSingleThreadExecutor(Daemons.named("dasm-lsp"));
  }

  /** Answers a request that is only allowed in one stage, and leads to another. */
  <T extends @Nullable Object> CompletableFuture<T> advance(
      SessionStage from, SessionStage to, Supplier<T> answer) {
    return CompletableFutures.computeAsync(
        worker,
        cancellation -> {
          cancellation.checkCanceled();
          if (stage == SessionStage.NEW && from != SessionStage.NEW) {
            throw error(
                ResponseErrorCode.ServerNotInitialized, "The first request must be `initialize`.");
          }
          if (stage != from) {
            throw error(
                ResponseErrorCode.InvalidRequest,
                stage == SessionStage.RUNNING
                    ? "The server is initialized already."
                    : "The server has shut down.");
          }
          try {
            T result = answer.get();
            stage = to;
            return result;
          } catch (ResponseErrorException refusal) {
            throw refusal;
          } catch (RuntimeException | OutOfMemoryError e) {
            throw error(ResponseErrorCode.InternalError, "dasm could not answer: " + e);
          }
        });
  }

  <T extends @Nullable Object> CompletableFuture<T> request(Supplier<T> answer) {
    return advance(SessionStage.RUNNING, SessionStage.RUNNING, answer);
  }

  /** Makes a change, then publishes what follows from it, unless a later change is waiting. */
  void change(Runnable change, Supplier<List<PublishDiagnosticsParams>> news) {
    waitingChanges.incrementAndGet();
    worker.execute(
        () -> {
          attempt(change);
          if (waitingChanges.decrementAndGet() == 0) {
            attempt(() -> news.get().forEach(client()::publishDiagnostics));
          }
        });
  }

  /** A notification has no answer, so a failure goes to the editor's log. */
  private void attempt(Runnable action) {
    try {
      if (stage == SessionStage.RUNNING) {
        action.run();
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      client()
          .logMessage(new MessageParams(MessageType.Error, "dasm could not follow a change: " + e));
    }
  }

  LanguageClient client() {
    return Objects.requireNonNull(client);
  }

  void exit() {
    worker.execute(() -> status.complete(stage == SessionStage.SHUT_DOWN ? 0 : 1));
  }

  static ResponseErrorException error(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }
}
