package dev.dasm.machine.host;

import dev.dasm.machine.Errno;
import dev.dasm.machine.Host;
import dev.dasm.machine.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;

/** A file opened with Linux's flags. */
final class OpenFile implements Descriptor {
  private static final int ACCESS_MODE = 3;

  private final FileChannel channel;
  private final FileQuota quota;
  private final Clock clock;
  private final boolean readable;
  private final boolean writable;
  private final boolean appends;

  /** Whether it is a pipe or a device, which has no positions and may keep a call waiting. */
  private final boolean stream;

  OpenFile(Path path, int flags, FileQuota quota, Clock clock) throws IOException {
    int mode = flags & ACCESS_MODE;
    boolean exists = Files.exists(path);
    boolean creates = !exists && (flags & Host.O_CREAT) != 0;
    this.quota = quota;
    this.clock = clock;
    this.stream = exists && !Files.isRegularFile(path) && !Files.isDirectory(path);
    this.readable = mode == Host.O_RDONLY || mode == Host.O_RDWR;
    this.writable = mode == Host.O_WRONLY || mode == Host.O_RDWR;
    // Java does not let one channel both read and append, so appending is done here.
    this.appends = (flags & Host.O_APPEND) != 0;
    Set<OpenOption> options = new HashSet<>();
    options.add(LinkOption.NOFOLLOW_LINKS);
    if (readable) {
      options.add(StandardOpenOption.READ);
    }
    if (changes(flags)) {
      options.add(StandardOpenOption.WRITE);
    }
    if ((flags & Host.O_CREAT) != 0) {
      boolean exclusive = (flags & Host.O_EXCL) != 0;
      options.add(exclusive ? StandardOpenOption.CREATE_NEW : StandardOpenOption.CREATE);
    }
    if ((flags & Host.O_TRUNC) != 0) {
      options.add(StandardOpenOption.TRUNCATE_EXISTING);
    }
    if (creates) {
      quota.charge(Limits.NEW_FILE_BYTES);
    }
    this.channel =
        stream
            ? clock.await(() -> FileChannel.open(path, options))
            : FileChannel.open(path, options);
  }

  /** Whether opening with these flags can change a file. */
  static boolean changes(int flags) {
    return (flags & (ACCESS_MODE | Host.O_CREAT | Host.O_TRUNC)) != 0;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) {
    if (!readable) {
      return Errno.EBADF;
    }
    try {
      ByteBuffer bytes = ByteBuffer.wrap(buffer, offset, length);
      return Math.max(0, stream ? clock.await(() -> channel.read(bytes)) : channel.read(bytes));
    } catch (IOException e) {
      return Errno.of(e);
    }
  }

  @Override
  public int write(byte[] buffer, int offset, int length) {
    if (!writable) {
      return Errno.EBADF;
    }
    if (length == 0) {
      return 0;
    }
    try {
      if (!stream) {
        if (appends) {
          channel.position(channel.size());
        }
        // The gap left by a seek past the end counts too.
        quota.charge(Math.max(0, channel.position() - channel.size()));
        quota.charge(length);
      }
      ByteBuffer bytes = ByteBuffer.wrap(buffer, offset, length);
      for (int left = length; left > 0; ) {
        left -= stream ? clock.await(() -> channel.write(bytes)) : channel.write(bytes);
      }
      return length;
    } catch (IOException e) {
      return Errno.of(e);
    }
  }

  @Override
  public long seek(long offset, int whence) {
    if (stream) {
      return Errno.ESPIPE;
    }
    try {
      long target = Descriptor.seekTarget(offset, whence, channel.position(), channel.size());
      return target < 0 ? target : channel.position(target).position();
    } catch (IOException e) {
      return Errno.of(e);
    }
  }

  @Override
  public int close() {
    try {
      channel.close();
      return 0;
    } catch (IOException e) {
      return Errno.of(e);
    }
  }
}
