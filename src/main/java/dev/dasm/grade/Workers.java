package dev.dasm.grade;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The threads that run tests and submissions. Work that a worker starts goes before work that
 * waits, so a submission's cases run right after its build, and few programs are in memory at once.
 */
public final class Workers implements AutoCloseable {
  private final ForkJoinPool pool;

  public Workers(int count) {
    pool = new ForkJoinPool(count);
  }

  public <T> CompletableFuture<T> start(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, pool);
  }

  /** Starts pieces of work, and gathers their results in order. */
  public <T> CompletableFuture<List<T>> startAll(List<Supplier<T>> pieces) {
    return gather(pieces.stream().map(this::start).toList());
  }

  private static <T> CompletableFuture<List<T>> gather(List<CompletableFuture<T>> futures) {
    return CompletableFuture.allOf(futures.toArray(new CompletableFuture<?>[0]))
        .thenApply(done -> futures.stream().map(CompletableFuture::join).toList());
  }

  /** Waits for each result in turn, and tells a listener of it. */
  public static <T> List<T> collect(List<CompletableFuture<T>> futures, Consumer<T> listener) {
    List<T> results = new ArrayList<>();
    for (CompletableFuture<T> future : futures) {
      try {
        results.add(future.join());
      } catch (CompletionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException cause ? cause : e;
      }
      listener.accept(results.get(results.size() - 1));
    }
    return results;
  }

  /** Stops whatever still runs. */
  @Override
  public void close() {
    pool.shutdownNow();
    try {
      pool.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
