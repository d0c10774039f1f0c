package dev.dasm.machine.host;

import dev.dasm.machine.Stop;
import dev.dasm.source.FileErrors;
import java.io.IOException;
import java.io.OutputStream;

/** Standard output, buffered, and standard error in order with it. Both count towards the limit. */
final class Output implements Descriptor {
  private static final int BUFFER_BYTES = 16 << 10;
  private static final long STALE_NANOS = 100_000_000;

  private final SystemHost.Streams streams;
  private final long limit;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private int buffered;
  private long written;
  private long lastFlush = System.nanoTime();

  Output(SystemHost.Streams streams, long limit) {
    this.streams = streams;
    this.limit = limit;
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

  private static void send(OutputStream stream, byte[] bytes, int offset, int length) {
    try {
      stream.write(bytes, offset, length);
      stream.flush();
    } catch (IOException e) {
      Stop.Kind kind =
          FileErrors.isClosedPipe(e) ? Stop.Kind.OUTPUT_CLOSED : Stop.Kind.OUTPUT_FAILED;
      throw new Stop(kind, "cannot write the output: " + FileErrors.describe(e), null);
    }
  }
}
