package dev.dasm.machine;

/**
 * All of the world that a guest can reach, shaped like Linux's system calls: a negative result is
 * an {@link Errno}. Any of these may throw a {@link Stop}. Since nothing else comes from outside, a
 * recording of these calls replays a run.
 */
public interface Host {
  int STDIN = 0;
  int STDOUT = 1;
  int STDERR = 2;

  int O_RDONLY = 0;
  int O_WRONLY = 1;
  int O_RDWR = 2;
  int O_CREAT = 0x40;
  int O_EXCL = 0x80;
  int O_TRUNC = 0x200;
  int O_APPEND = 0x400;

  /** Work on more bytes than this takes long enough to look at the clock. */
  int LONG_WORK_BYTES = 4096;

  /** Reads what is available. A length of 0 only checks the descriptor. */
  int read(int descriptor, byte[] buffer, int offset, int length);

  /**
   * The next byte of standard input as UTF-8 text with LF line ends, whichever way it was saved, or
   * -1 at its end. This reads ahead, so a core uses either this or {@link #read} on standard input.
   */
  int readText();

  /** Writes everything. A length of 0 only checks the descriptor. */
  int write(int descriptor, byte[] buffer, int offset, int length);

  /** Opens a file inside the sandbox, on the lowest free descriptor. */
  int open(String path, int flags);

  int close(int descriptor);

  long seek(int descriptor, long offset, int whence);

  /** The size of a file that may be read. */
  long size(String path);

  int unlink(String path);

  /** Seconds since 1970. */
  long time();

  void sleep(long nanoseconds);

  /** Whether a sleep keeps the thread, so that a debugger must cut it up to be able to pause. */
  default boolean sleepBlocks() {
    return true;
  }

  /** Called now and then during long work, to flush output and to watch the time limit. */
  void poll();

  /**
   * Whether compiled code may read input and allocate by calling helpers. If not, a core does those
   * in plain Java, where a tool that follows the run sees the exact step. The calls that reach the
   * host are the same either way.
   */
  default boolean allowsShortcuts() {
    return false;
  }

  /** Tells a recording host that a system call failed because nothing is mapped at an address. */
  default void noteBadBuffer(long address) {}

  /** Called by a helper whose work has no bound, since the engine counts it as one short step. */
  default void didWork(long bytes) {
    if (bytes > LONG_WORK_BYTES) {
      poll();
    }
  }
}
