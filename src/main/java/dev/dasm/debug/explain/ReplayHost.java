package dev.dasm.debug.explain;

import dev.dasm.debug.explain.TracedStep.Misuse;
import dev.dasm.machine.Errno;
import dev.dasm.machine.Stop;
import dev.dasm.machine.host.HostJournal;
import dev.dasm.machine.host.HostRecording;
import org.jspecify.annotations.Nullable;

/** Answers from a recording, notes each call in the traced step, and ends a replay that is late. */
final class ReplayHost extends HostJournal {
  private final long deadline;
  private @Nullable Tracer tracer;

  /** Takes a deadline in the terms of {@link System#nanoTime}. */
  ReplayHost(HostRecording recording, long deadline) {
    super(recording.replay());
    this.deadline = deadline;
  }

  void reportTo(Tracer listener) {
    this.tracer = listener;
  }

  @Override
  public int read(int descriptor, byte[] buffer, int offset, int length) {
    didWork(length);
    int count = super.read(descriptor, buffer, offset, length);
    noteTransfer(count, descriptor, "reading");
    if (length > 0 && count >= 0) {
      noteInput(count == 0);
    }
    return count;
  }

  @Override
  public int readText() {
    int next = super.readText();
    noteInput(next < 0);
    return next;
  }

  @Override
  public int write(int descriptor, byte[] buffer, int offset, int length) {
    didWork(length);
    int count = super.write(descriptor, buffer, offset, length);
    noteTransfer(count, descriptor, "writing");
    return count;
  }

  @Override
  protected long record(long answer) {
    if (tracer != null) {
      tracer.last().usedHost = true;
    }
    return answer;
  }

  @Override
  public void noteBadBuffer(long address) {
    if (tracer != null) {
      tracer.last().misuse = new Misuse(address, false, "");
    }
  }

  @Override
  public void poll() {
    if (System.nanoTime() - deadline > 0) {
      throw Stop.endOfRecording();
    }
  }

  private void noteTransfer(int result, int descriptor, String direction) {
    if (tracer != null && result == Errno.EBADF) {
      tracer.last().misuse = new Misuse(descriptor, true, direction);
    }
  }

  private void noteInput(boolean ended) {
    if (tracer != null) {
      TracedStep step = tracer.last();
      // A last line without a line end meets the end of input too, but is not empty.
      step.inputEnded = ended && (!step.readInput || step.inputEnded);
      step.readInput = true;
    }
  }
}
