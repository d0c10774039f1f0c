package dev.dasm.cli;

import dev.dasm.machine.Stop;
import dev.dasm.source.FileErrors;
import dev.dasm.toolchain.ExitStatus;
import dev.dasm.toolchain.Heap;
import java.io.IOException;

/** Ends a command with a status, and a message that has no place in a source. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  /** A failure that has been reported already, or needs no words. */
  Failure(int status) {
    this(status, "");
  }

  Failure(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  /** A program could not be loaded. */
  static Failure of(Stop stop) {
    return new Failure(ExitStatus.of(stop.kind()), stop.reason());
  }

  static Failure cannotRead(String name, IOException error) {
    return new Failure(ExitStatus.CANNOT_READ, FileErrors.cannotRead(name, error));
  }

  /** For an error whose message is for the user already. */
  static Failure cannotRead(IOException explained) {
    return new Failure(ExitStatus.CANNOT_READ, String.valueOf(explained.getMessage()));
  }

  static Failure cannotWrite(String what, IOException error) {
    return FileErrors.isClosedPipe(error)
        ? new Failure(ExitStatus.PIPE_CLOSED)
        : new Failure(
            ExitStatus.CANNOT_WRITE, "cannot write " + what + ": " + FileErrors.describe(error));
  }

  static Failure heapExhausted(int status) {
    return new Failure(status, "Java's heap is too small; " + Heap.ADVICE);
  }

  int status() {
    return status;
  }
}
