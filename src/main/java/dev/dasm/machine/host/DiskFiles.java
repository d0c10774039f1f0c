package dev.dasm.machine.host;

import dev.dasm.machine.Errno;
import dev.dasm.machine.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** The files on the disk that a {@link Sandbox} allows. */
public final class DiskFiles implements GuestFiles {
  private static final int O_DIRECTORY = 0x10000;
  private static final int O_NOFOLLOW = 0x20000;

  private final Sandbox sandbox;
  private final FileQuota quota;
  private final Clock clock;

  /** Lets a run write {@code maxBytes} to files, in all. */
  public DiskFiles(Sandbox sandbox, long maxBytes, Clock clock) {
    this.sandbox = sandbox;
    this.quota = new FileQuota(maxBytes);
    this.clock = clock;
  }

  @Override
  public Descriptor open(String path, int flags) throws IOException {
    Path target = sandbox.resolve(path, OpenFile.changes(flags));
    checkLastPart(path, target, flags);
    return new OpenFile(target, flags, quota, clock);
  }

  /** Fails as Linux does on a name that ends in a link or a slash, which resolving has removed. */
  private void checkLastPart(String name, Path target, int flags) throws IOException {
    boolean creates = (flags & Host.O_CREAT) != 0;
    boolean exclusive = creates && (flags & Host.O_EXCL) != 0;
    if ((exclusive || (flags & O_NOFOLLOW) != 0) && sandbox.isLink(name)) {
      throw Errno.exception(name, exclusive ? Errno.EEXIST : Errno.ELOOP);
    }
    if ((name.endsWith("/") || (flags & O_DIRECTORY) != 0) && !Files.isDirectory(target)) {
      if (creates) {
        throw Errno.exception(name, name.endsWith("/") ? Errno.EISDIR : Errno.EINVAL);
      }
      throw Errno.exception(name, Files.exists(target) ? Errno.ENOTDIR : Errno.ENOENT);
    }
  }

  @Override
  public long size(String path) throws IOException {
    Path file = sandbox.resolve(path, false);
    long size = Files.size(file);
    if (Files.isDirectory(file)) {
      throw Errno.exception(path, Errno.EISDIR);
    }
    if (!Files.isReadable(file)) {
      throw Errno.exception(path, Errno.EACCES);
    }
    return size;
  }

  @Override
  public void delete(String path) throws IOException {
    Path entry = sandbox.resolveEntry(path);
    if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
      throw Errno.exception(path, Errno.EISDIR);
    }
    if (path.endsWith("/") && Files.exists(entry, LinkOption.NOFOLLOW_LINKS)) {
      throw Errno.exception(path, Errno.ENOTDIR);
    }
    Files.delete(entry);
  }
}
