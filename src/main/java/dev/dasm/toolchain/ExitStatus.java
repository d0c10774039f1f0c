package dev.dasm.toolchain;

import dev.dasm.machine.Stop;

/** The statuses of the command line, which are those of {@code sysexits.h} and of the shell. */
public final class ExitStatus {
  public static final int OK = 0;
  public static final int USAGE = 64;
  public static final int BUILD_FAILED = 65;
  public static final int CANNOT_READ = 66;
  public static final int UNAVAILABLE = 69;
  public static final int FAULT = 70;
  public static final int CANNOT_WRITE = 74;

  /** As {@code timeout} has it. */
  public static final int LIMIT = 124;

  /** As for a process that SIGINT ends. */
  public static final int INTERRUPTED = 130;

  /** As for a process that SIGPIPE ends. */
  public static final int PIPE_CLOSED = 141;

  private ExitStatus() {}

  public static int of(Stop.Kind kind) {
    return switch (kind) {
      case FAULT -> FAULT;
      case LIMIT -> LIMIT;
      case INTERRUPTED -> INTERRUPTED;
      case OUTPUT_CLOSED -> PIPE_CLOSED;
      case OUTPUT_FAILED -> CANNOT_WRITE;
    };
  }
}
