package dev.dasm.machine;

import dev.dasm.source.FileErrors;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Linux's error numbers, negated as its system calls return them. */
public final class Errno {
  public static final int ENOENT = -2;
  public static final int EIO = -5;
  public static final int EBADF = -9;
  public static final int EACCES = -13;
  public static final int EFAULT = -14;
  public static final int EEXIST = -17;
  public static final int ENOTDIR = -20;
  public static final int EISDIR = -21;
  public static final int EINVAL = -22;
  public static final int EMFILE = -24;
  public static final int ENOSPC = -28;
  public static final int ESPIPE = -29;
  public static final int ENAMETOOLONG = -36;
  public static final int ELOOP = -40;

  private Errno() {}

  /** The exception that {@link #of} turns into {@code errno}. */
  public static IOException exception(String path, int errno) {
    return switch (errno) {
      case EACCES -> new AccessDeniedException(path);
      case EEXIST -> new FileAlreadyExistsException(path);
      default -> new FileSystemException(path, null, describe(errno));
    };
  }

  public static int of(IOException error) {
    if (error instanceof NoSuchFileException) {
      return ENOENT;
    }
    if (error instanceof AccessDeniedException) {
      return EACCES;
    }
    if (error instanceof FileAlreadyExistsException) {
      return EEXIST;
    }
    // Java keeps only the text of the others.
    String text = FileErrors.describe(error);
    for (int errno : new int[] {ENOENT, ENOTDIR, EISDIR, EINVAL, ENOSPC, ENAMETOOLONG, ELOOP}) {
      if (text.startsWith(describe(errno))) {
        return errno;
      }
    }
    return EIO;
  }

  public static String describe(long errno) {
    return switch ((int) errno) {
      case ENOENT -> "no such file or folder";
      case EACCES -> "permission denied";
      case EEXIST -> "the file exists";
      case ENOTDIR -> "not a directory";
      case EISDIR -> "is a directory";
      case EINVAL -> "invalid argument";
      case EMFILE -> "too many open files";
      case ENOSPC -> "no space left on device";
      case ENAMETOOLONG -> "file name too long";
      case ELOOP -> "too many levels of symbolic links";
      default -> "input/output error";
    };
  }
}
