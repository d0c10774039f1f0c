package dev.dasm.machine.host;

import dev.dasm.machine.Stop;
import dev.dasm.source.FileErrors;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Standard output, buffered, and standard error in order with it. Both count towards the limit. */
final class Output implements Descriptor {
  private static final int BUFFER_BYTES = 16 << 10;

  /** Handing a write to another thread takes as long as printing thousands of numbers. */
  private static final int WATCHED_BUFFER_BYTES = 512 << 10;

  private static final long STALE_NANOS = 100_000_000;

  private final SystemHost.Streams streams;
  private final Clock clock;
  private final long limit;
  private final byte[] buffer;
  private int buffered;
  private long written;
  private long lastFlush = System.nanoTime();

  /** Set once a write has outlasted the time limit. It may still be reading the buffer. */
  private @Nullable Stop stuck;

  Output(SystemHost.Streams streams, Clock clock, long limit) {
    this.streams = streams;
    this.clock = clock;
    this.limit = limit;
    this.buffer = new byte[isWatched(streams.out()) ? WATCHED_BUFFER_BYTES : BUFFER_BYTES];
  }

  @Override
  public int write(byte[] bytes, int offset, int length) {
    int allowed = allow(length);
    if (allowed > buffer.length - buffered) {
      flush();
    }
    if (allowed > buffer.length) {
      send(streams.out(), bytes, offset, allowed);
    } else {
      System.arraycopy(bytes, offset, buffer, buffered, allowed);
      buffered += allowed;
      if (streams.interactive() && hasLineEnd(bytes, offset, allowed)) {
        flush();
      }
    }
    return complete(allowed, length);
  }

  Descriptor errors() {
    return new Descriptor() {
      @Override
      public int write(byte[] bytes, int offset, int length) {
        int allowed = allow(length);
        flush();
        send(streams.err(), bytes, offset, allowed);
        return complete(allowed, length);
      }
    };
  }

  void flush() {
    if (buffered > 0) {
      int length = buffered;
      buffered = 0;
      lastFlush = System.nanoTime();
      send(streams.out(), buffer, 0, length);
    }
  }

  void flushIfStale() {
    if (buffered > 0 && System.nanoTime() - lastFlush > STALE_NANOS) {
      flush();
    }
  }

  private int allow(int length) {
    if (stuck != null) {
      throw stuck;
    }
    int allowed = (int) Math.min(length, limit - written);
    written += allowed;
    return allowed;
  }

  private int complete(int allowed, int length) {
    if (allowed < length) {
      throw Stop.limit("the output limit of " + limit + " bytes was reached", "--max-output");
    }
    return length;
  }

  private static boolean hasLineEnd(byte[] bytes, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      if (bytes[i] == '\n') {
        return true;
      }
    }
    return false;
  }

  /** Whether a write could wait for a reader past the time limit. */
  private boolean isWatched(OutputStream stream) {
    return clock.hasDeadline() && !(stream instanceof ByteArrayOutputStream);
  }

  private void send(OutputStream stream, byte[] bytes, int offset, int length) {
    try {
      if (isWatched(stream)) {
        clock.awaitWrite(() -> deliver(stream, bytes, offset, length));
      } else {
        deliver(stream, bytes, offset, length);
      }
    } catch (Stop timedOut) {
      stuck = timedOut;
      throw timedOut;
    } catch (IOException e) {
      Stop.Kind kind =
          FileErrors.isClosedPipe(e) ? Stop.Kind.OUTPUT_CLOSED : Stop.Kind.OUTPUT_FAILED;
      throw new Stop(kind, "cannot write the output: " + FileErrors.describe(e), null);
    }
  }

  private static int deliver(OutputStream stream, byte[] bytes, int offset, int length)
      throws IOException {
    stream.write(bytes, offset, length);
    stream.flush();
    return length;
  }
}
