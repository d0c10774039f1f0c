package dev.dasm.machine.host;

import dev.dasm.machine.Errno;
import dev.dasm.machine.Host;
import dev.dasm.machine.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The host of an ordinary run. */
public final class SystemHost implements Host, AutoCloseable {
  private static final int O_DIRECTORY = 0x10000;
  private static final int O_NOFOLLOW = 0x20000;

  private final Clock clock;
  private final Output output;
  private final Sandbox sandbox;
  private final FileQuota quota;
  private final List<@Nullable Descriptor> descriptors = new ArrayList<>();
  private @Nullable TextInput text;

  /**
   * The standard streams of a run.
   *
   * @param interactive whether a person watches the output, who wants each line at once
   */
  public record Streams(InputStream in, OutputStream out, OutputStream err, boolean interactive) {}

  public SystemHost(Streams streams, Sandbox sandbox, Clock clock, Limits limits) {
    this.clock = clock;
    this.sandbox = sandbox;
    this.quota = new FileQuota(limits.fileBytes());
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
      Path target = sandbox.resolve(path, OpenFile.changes(flags));
      int misfit = misfit(path, target, flags);
      if (misfit < 0) {
        return misfit;
      }
      Descriptor file = new OpenFile(target, flags, quota, clock);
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

  /** What Linux says of a name that resolving it has hidden: a last link, or a last slash. */
  private int misfit(String name, Path target, int flags) throws IOException {
    boolean exclusive = (flags & O_CREAT) != 0 && (flags & O_EXCL) != 0;
    if ((exclusive || (flags & O_NOFOLLOW) != 0) && sandbox.isLink(name)) {
      return exclusive ? Errno.EEXIST : Errno.ELOOP;
    }
    if ((name.endsWith("/") || (flags & O_DIRECTORY) != 0) && !Files.isDirectory(target)) {
      if ((flags & O_CREAT) != 0) {
        return name.endsWith("/") ? Errno.EISDIR : Errno.EINVAL;
      }
      return Files.exists(target) ? Errno.ENOTDIR : Errno.ENOENT;
    }
    return 0;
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
      Path file = sandbox.resolve(path, false);
      long size = Files.size(file);
      if (Files.isDirectory(file)) {
        return Errno.EISDIR;
      }
      return Files.isReadable(file) ? size : Errno.EACCES;
    } catch (IOException e) {
      return Errno.of(e);
    }
  }

  @Override
  public int unlink(String path) {
    try {
      Path entry = sandbox.resolveEntry(path);
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        return Errno.EISDIR;
      }
      if (path.endsWith("/") && Files.exists(entry, LinkOption.NOFOLLOW_LINKS)) {
        return Errno.ENOTDIR;
      }
      Files.delete(entry);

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
  public void poll() {
    output.flushIfStale();
    clock.checkDeadline();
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
