package dev.dasm.machine.host;

import java.io.IOException;

/**
 * The files that a guest can name. {@link DiskFiles} keeps them on the disk, and {@link
 * MemoryFiles} in memory. An exception reaches the guest as the {@link dev.dasm.machine.Errno} that
 * it stands for.
 */
public interface GuestFiles {
  /** Opens a file with Linux's flags. */
  Descriptor open(String path, int flags) throws IOException;

  /** The size of a file that may be read. */
  long size(String path) throws IOException;

  void delete(String path) throws IOException;
}
