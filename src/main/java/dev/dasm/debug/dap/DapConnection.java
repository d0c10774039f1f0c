package dev.dasm.debug.dap;

import dev.dasm.machine.host.Daemons;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.debug.DebugLauncher;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;

/**
 * Serves one client. A single thread answers its requests and, when there are none, runs the
 * program. A request that arrives meanwhile pauses the program until it is answered. So the adapter
 * needs no locks, and each response goes out before the events that follow from it.
 */
public final class DapConnection {
  private final DebugAdapter adapter;
  private final Queue<Runnable> requests = new ArrayDeque<>();
  private boolean moving;

  /** Makes a connection whose programs are found from a working directory. */
  public DapConnection(Path directory) {
    this.adapter = new DebugAdapter(directory);
  }

  /** Returns when the client disconnects or goes away. */
  public void serve(InputStream in, OutputStream out) {
    ExecutorService readers = Executors.newCachedThreadPool(Daemons.named("dasm requests"));
    Launcher<DapClient> launcher =
        new DebugLauncher.Builder<DapClient>()
            .setLocalService(adapter)
            .setRemoteInterface(DapClient.class)
            .setInput(in)
            .setOutput(out)
            .setExecutorService(readers)
            .configureGson(
                gson ->
                    gson.registerTypeAdapter(DataBreakpointInfoResponse.class, new DataIdWriter()))
            .wrapMessages(this::queued)
            .setExceptionHandler(ErrorResponses::explain)
            .create();
    adapter.connect(launcher.getRemoteProxy());
    Future<?> listening = launcher.startListening();
    readers.execute(() -> awaitEnd(listening));
    try {
      while (!adapter.isDisconnected()) {
        take().run();
        adapter.followUp();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (JsonRpcException clientIsGone) {
      adapter.leave();
    } finally {
      adapter.endRun();
      readers.shutdown();
    }
  }

  private MessageConsumer queued(MessageConsumer consumer) {
    return message -> {
      if (message instanceof RequestMessage) {
        add(() -> consumer.consume(message));
      } else {
        consumer.consume(message);
      }
    };
  }

  private void awaitEnd(Future<?> listening) {
    try {
      listening.get();
      add(adapter::leave);
    } catch (ExecutionException | InterruptedException unreadable) {
      add(adapter::leave);
    }
  }

  private synchronized void add(Runnable request) {
    requests.add(request);
    if (moving) {
      adapter.wantPause(true);
    }
    notifyAll();
  }

  private synchronized Runnable take() throws InterruptedException {
    moving = false;
    adapter.wantPause(false);
    while (requests.isEmpty() && !adapter.canMove()) {
      wait();
    }
    moving = requests.isEmpty();
    return moving ? adapter::move : requests.remove();
  }
}
