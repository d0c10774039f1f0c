package dev.dasm.machine.host;

import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Makes blocking calls on other threads, since Java cannot cancel one. An interrupt of the waiting
 * thread stays pending, so that each later wait ends too.
 */
public final class ThreadedCalls implements BlockingCalls {
  private @Nullable ExecutorService callers;

  @Override
  public <T> T await(Call<T> call, long nanos) throws IOException, TimedOut, InterruptedException {
    try {
      return result(start(call), nanos);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw e;
    }
  }

  @Override
  public void awaitUninterruptibly(Call<?> call, long nanos) throws IOException, TimedOut {
    Future<?> done = start(call);
    long began = System.nanoTime();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          result(done, nanos - (System.nanoTime() - began));
          return;
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void sleep(long nanos) throws InterruptedException {
    try {
      TimeUnit.NANOSECONDS.sleep(nanos);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw e;
    }
  }

  @Override
  public boolean isInterrupted() {
    return Thread.currentThread().isInterrupted();
  }

  @Override
  public void close() {
    if (callers != null) {
      callers.shutdown();
      callers = null;
    }
  }

  private <T> Future<T> start(Call<T> call) {
    if (callers == null) {
      callers = Executors.newCachedThreadPool(Daemons.named("dasm input and output"));
    }
    return callers.submit(call::run);
  }

  private static <T> T result(Future<T> call, long nanos)
      throws IOException, TimedOut, InterruptedException {
    try {
      return call.get(nanos, TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw new TimedOut();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    }
  }
}
