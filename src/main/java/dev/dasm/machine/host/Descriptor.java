package dev.dasm.machine.host;

import dev.dasm.machine.Errno;

/**
 * An open file or standard stream. By default, each call fails as on one that does not allow it.
 */
public interface Descriptor {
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
}
