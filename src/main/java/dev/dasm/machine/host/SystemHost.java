package dev.dasm.machine.host;

import dev.dasm.machine.Errno;
import dev.dasm.machine.Host;
import dev.dasm.machine.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The host of an ordinary run: the standard streams and the table of descriptors. What depends on
 * the platform is behind {@link GuestFiles}, and the {@link BlockingCalls} of its {@link Clock}.
 */
public final class SystemHost implements Host, AutoCloseable {
  private final Clock clock;
  private final Output output;
  private final GuestFiles files;
  private final List<@Nullable Descriptor> descriptors = new ArrayList<>();
  private @Nullable TextInput text;

  /**
   * The standard streams of a run.
   *
   * @param messages where dasm's own warnings and traces go, which is usually {@code err}
   * @param interactive whether a person watches the output, who wants each line at once
   */
  public record Streams(
      InputStream in,
      OutputStream out,
      OutputStream err,
      OutputStream messages,
      boolean interactive) {
    public Streams(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
      this(in, out, err, err, interactive);
    }
  }

  public SystemHost(Streams streams, GuestFiles files, Clock clock, Limits limits) {
    this.clock = clock;
    this.files = files;
    this.output = new Output(streams, clock, limits.outputBytes());
    descriptors.add(new Input(streams.in(), output, clock));
    descriptors.add(output);
    descriptors.add(output.errors());
  }

  @Override
  public int read(int descriptor, byte[] buffer, int offset, int length) {
    didWork(length);
    return lookUp(descriptor).read(buffer, offset, length);
  }

  @Override
  public int readText() {
    if (text == null) {
      text = new TextInput(lookUp(STDIN));
    }
    return text.read();
  }

  @Override
  public int write(int descriptor, byte[] buffer, int offset, int length) {
    didWork(length);
    return lookUp(descriptor).write(buffer, offset, length);
  }

  @Override
  public int open(String path, int flags) {
    int free = descriptors.indexOf(null);
    if (free < 0 && descriptors.size() == Limits.MAX_OPEN_FILES) {
      return Errno.EMFILE;
    }
    try {
      Descriptor file = files.open(path, flags);
      if (free < 0) {
        descriptors.add(file);
        return descriptors.size() - 1;
      }
      descriptors.set(free, file);
      return free;
    } catch (IOException e) {
      return Errno.of(e);
    }
  }

  @Override
  public int close(int descriptor) {
    int result = lookUp(descriptor).close();
    if (result != Errno.EBADF) {
      descriptors.set(descriptor, null);
    }
    return result;
  }

  @Override
  public long seek(int descriptor, long offset, int whence) {
    return lookUp(descriptor).seek(offset, whence);
  }

  @Override
  public long size(String path) {
    try {
      return files.size(path);
    } catch (IOException e) {
      return Errno.of(e);
    }
  }

  @Override
  public int unlink(String path) {
    try {
      files.delete(path);
      return 0;
    } catch (IOException e) {
      return Errno.of(e);
    }
  }

  @Override
  public long time() {
    return clock.seconds();
  }

  @Override
  public void sleep(long nanoseconds) {
    output.flush();
    clock.sleep(nanoseconds);
  }

  @Override
  public boolean sleepBlocks() {
    return clock.sleepBlocks();
  }

  @Override
  public void poll() {
    output.flushIfStale();
    clock.checkDeadline();
  }

  @Override
  public boolean allowsShortcuts() {
    return true;
  }

  /** Passes on the output so far. */
  public void flush() {
    output.flush();
  }

  /** Closes the files that the guest left open. */
  @Override
  public void close() {
    for (int descriptor = 0; descriptor < descriptors.size(); descriptor++) {
      close(descriptor);
    }
    clock.stop();
  }

  private Descriptor lookUp(int number) {
    Descriptor found = number >= 0 && number < descriptors.size() ? descriptors.get(number) : null;
    return found == null ? Descriptor.CLOSED : found;
  }
}
