package dev.dasm.machine.host;

import dev.dasm.machine.Host;

/** The answers that a host gave during one run. */
public interface HostRecording {
  /**
   * A host that gives the same answers again, from the first one on. It reads, writes and waits for
   * nothing, and throws a {@link dev.dasm.machine.Stop} when the answers run out.
   */
  Host replay();

  /** Whether a system call was given a bad descriptor or buffer, which is no fault. */
  boolean sawBadArgument();

  /** Whether the run was stopped while it waited for input. */
  boolean stoppedWaitingForInput();
}
