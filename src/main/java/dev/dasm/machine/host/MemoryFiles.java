package dev.dasm.machine.host;

import dev.dasm.machine.Errno;
import dev.dasm.machine.Host;
import dev.dasm.machine.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Guest files that live in memory, as in the playground. There is one tree, whose root is the
 * working directory. A folder exists if a file is in it.
 */
public final class MemoryFiles implements GuestFiles {
  private static final int ACCESS_MODE = 3;

  private final Map<String, Content> files = new TreeMap<>();
  private final FileQuota quota;

  private static final class Content {
    byte[] bytes;
    int size;
    boolean changed;

    Content(byte[] bytes) {
      this.bytes = bytes;
      this.size = bytes.length;
    }
  }

  /** Starts with some files by their paths, and lets a run write {@code maxBytes} in all. */
  public MemoryFiles(Map<String, byte[]> initial, int maxBytes) {
    initial.forEach((path, bytes) -> files.put(normalise(path), new Content(bytes)));
    this.quota = new FileQuota(maxBytes);
  }

  /** A path from the root, without {@code .}, empty parts, or a {@code ..} that can be resolved. */
  public static String normalise(String path) {
    List<String> parts = new ArrayList<>();
    for (String part : path.split("/", -1)) {
      if (part.equals("..") && !parts.isEmpty() && !parts.get(parts.size() - 1).equals("..")) {
        parts.remove(parts.size() - 1);
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return String.join("/", parts);
  }

  /** The paths of the files that the guest has created or changed. */
  public List<String> changed() {
    return files.entrySet().stream()
        .filter(file -> file.getValue().changed)
        .map(Map.Entry::getKey)
        .toList();
  }

  public byte[] read(String path) throws IOException {
    Content content = existing(path);
    return Arrays.copyOf(content.bytes, content.size);
  }

  @Override
  public Descriptor open(String path, int flags) throws IOException {
    Content content = find(path);
    boolean creates = (flags & Host.O_CREAT) != 0;
    if (content != null && creates && (flags & Host.O_EXCL) != 0) {
      throw Errno.exception(path, Errno.EEXIST);
    }
    if (content == null) {
      String name = normalise(path);
      if (!creates || !isFolder(name.substring(0, Math.max(0, name.lastIndexOf('/'))))) {
        throw Errno.exception(path, Errno.ENOENT);
      }
      quota.charge(Limits.NEW_FILE_BYTES);
      content = new Content(new byte[0]);
      content.changed = true;
      files.put(name, content);
    } else if ((flags & Host.O_TRUNC) != 0) {
      content.bytes = new byte[0];
      content.size = 0;
      content.changed = true;
    }
    return new Opened(content, flags);
  }

  @Override
  public long size(String path) throws IOException {
    return existing(path).size;
  }

  @Override
  public void delete(String path) throws IOException {
    existing(path);
    files.remove(normalise(path));
  }

  private Content existing(String path) throws IOException {
    Content content = find(path);
    if (content == null) {
      throw Errno.exception(path, Errno.ENOENT);
    }
    return content;
  }

  private @Nullable Content find(String path) throws IOException {
    String name = normalise(path);
    if (path.isEmpty()) {
      throw Errno.exception(path, Errno.ENOENT);
    }
    if (path.endsWith("/") && files.containsKey(name)) {
      throw Errno.exception(path, Errno.ENOTDIR);
    }
    if (isFolder(name)) {
      throw Errno.exception(path, Errno.EISDIR);
    }
    return files.get(name);
  }

  private boolean isFolder(String name) {
    return name.isEmpty() || files.keySet().stream().anyMatch(file -> file.startsWith(name + "/"));
  }

  private final class Opened implements Descriptor {
    private final Content content;
    private final int flags;
    private long position;

    Opened(Content content, int flags) {
      this.content = content;
      this.flags = flags;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      if (!allows(Host.O_RDONLY)) {
        return Errno.EBADF;
      }
      int count = (int) Math.max(0, Math.min(length, content.size - position));
      if (count > 0) {
        System.arraycopy(content.bytes, (int) position, buffer, offset, count);
      }
      position += count;
      return count;
    }

    @Override
    public int write(byte[] buffer, int offset, int length) {
      if (!allows(Host.O_WRONLY)) {
        return Errno.EBADF;
      }
      if (length == 0) {
        return 0;
      }
      position = (flags & Host.O_APPEND) != 0 ? content.size : position;
      // The gap left by a seek past the end counts too.
      quota.charge(Math.max(0, position - content.size));
      quota.charge(length);
      int end = (int) position + length;
      if (end > content.bytes.length) {
        content.bytes = Arrays.copyOf(content.bytes, Math.max(end, 2 * content.size));
      }
      System.arraycopy(buffer, offset, content.bytes, (int) position, length);
      position = end;
      content.size = Math.max(content.size, end);
      content.changed = true;
      return length;
    }

    @Override
    public long seek(long offset, int whence) {
      long target = Descriptor.seekTarget(offset, whence, position, content.size);
      position = target < 0 ? position : target;
      return target;
    }

    private boolean allows(int mode) {
      return (flags & ACCESS_MODE) == mode || (flags & ACCESS_MODE) == Host.O_RDWR;
    }
  }
}
