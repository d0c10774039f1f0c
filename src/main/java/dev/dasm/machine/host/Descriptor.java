package dev.dasm.machine.host;

import dev.dasm.machine.Errno;

/**
 * An open file or standard stream. By default, each call fails as on one that does not allow it.
 */
public interface Descriptor {
  int SEEK_SET = 0;
  int SEEK_CUR = 1;
  int SEEK_END = 2;

  Descriptor CLOSED =
      new Descriptor() {
        @Override
        public long seek(long offset, int whence) {
          return Errno.EBADF;
        }

        @Override
        public int close() {
          return Errno.EBADF;
        }
      };

  default int read(byte[] buffer, int offset, int length) {
    return Errno.EBADF;
  }

  default int write(byte[] buffer, int offset, int length) {
    return Errno.EBADF;
  }

  default long seek(long offset, int whence) {
    return Errno.ESPIPE;
  }

  default int close() {
    return 0;
  }

  /** Where {@code lseek} leads in a file of some size, or {@link Errno#EINVAL}. */
  static long seekTarget(long offset, int whence, long position, long size) {
    long target =
        switch (whence) {
          case SEEK_SET -> offset;
          case SEEK_CUR -> position + offset;
          case SEEK_END -> size + offset;
          default -> -1;
        };
    return target < 0 ? Errno.EINVAL : target;
  }
}
