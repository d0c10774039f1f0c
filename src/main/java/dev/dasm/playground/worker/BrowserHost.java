package dev.dasm.playground.worker;

import dev.dasm.machine.Stop;
import dev.dasm.machine.host.BlockingCalls;
import dev.dasm.machine.host.MemoryFiles;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.toolchain.RunSettings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/**
 * The streams, files and sleep of a run that must never block. A step that would wait pauses the
 * debugger instead, and is taken again when the user has typed or the time has passed.
 */
final class BrowserHost implements BlockingCalls {
  private static final long AWAKE = Long.MIN_VALUE;

  private final MemoryFiles files;
  private final SystemHost system;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Deque<ByteArrayInputStream> typed = new ArrayDeque<>();
  private final List<Echo> echoes = new ArrayList<>();
  private LongSupplier steps = () -> 0;
  private boolean inputEnded;
  private long wakeAt = AWAKE;

  /** Input that the program read after some steps, when it had written so many bytes. */
  record Echo(long step, long outputSize, String text) {}

  BrowserHost(RunSettings settings, MemoryFiles files) {
    this.files = files;
    this.system =
        settings.host(new SystemHost.Streams(new Keyboard(), out, err, false), files, this);
  }

  SystemHost system() {
    return system;
  }

  MemoryFiles files() {
    return files;
  }

  void countStepsWith(LongSupplier counter) {
    steps = counter;
  }

  void type(String text) {
    if (!text.isEmpty()) {
      typed.add(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }
  }

  void endInput() {
    inputEnded = true;
  }

  /** How many of the typed lines the program has not begun to read. */
  int unreadLines() {
    return typed.size();
  }

  List<Echo> echoes() {
    return echoes;
  }

  byte[] standardOutput() {
    return out.toByteArray();
  }

  String standardError() {
    return new String(err.toByteArray(), StandardCharsets.UTF_8);
  }

  /** If the debugger has paused, it waits for this long, or else for input. */
  OptionalLong sleepLeftNanos() {
    return wakeAt == AWAKE ? OptionalLong.empty() : OptionalLong.of(wakeAt - System.nanoTime());
  }

  @Override
  public void sleep(long nanos) throws InterruptedException {
    wakeAt = wakeAt == AWAKE ? System.nanoTime() + Math.min(nanos, Long.MAX_VALUE / 2) : wakeAt;
    if (System.nanoTime() < wakeAt) {
      throw new InterruptedException();
    }
    wakeAt = AWAKE;
  }

  @Override
  public boolean sleepBlocks() {
    return false;
  }

  @Override
  public <T> T await(Call<T> call, long nanos) throws IOException {
    return call.run();
  }

  @Override
  public void awaitUninterruptibly(Call<?> call, long nanos) throws IOException {
    call.run();
  }

  @Override
  public boolean isInterrupted() {
    return false;
  }

  @Override
  public void close() {}

  /** Gives one typed line to each read, as a terminal does. */
  private final class Keyboard extends InputStream {
    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      ByteArrayInputStream line = typed.peek();
      if (line == null) {
        if (inputEnded) {
          return -1;
        }
        throw Stop.paused();
      }
      int count = line.read(buffer, offset, length);
      if (line.available() == 0) {
        typed.remove();
      }
      String text = new String(buffer, offset, count, StandardCharsets.UTF_8);
      echoes.add(new Echo(steps.getAsLong(), (long) out.size() + err.size(), text));
      return count;
    }
  }
}
