package dev.dasm.machine.host;

import dev.dasm.machine.Errno;
import dev.dasm.machine.Host;
import dev.dasm.machine.Stop;

/**
 * Passes each call on to another host and records the answer, so that a failed run can be replayed.
 *
 * <p>Every {@code dasm run} pays for this, so it keeps little. A read or a write is recorded as its
 * result minus its length, which is nearly always 0, and equal answers in a row take no room.
 * Output is not kept. Past a bound nothing more is recorded, and a replay ends there.
 */
public class HostJournal implements Host, HostRecording {
  private static final int MAX_INPUT_BYTES = 4 << 20;
  private static final int MAX_RUNS_OF_ANSWERS = 1 << 16;

  private final Host world;
  private final RunLengthList answers = new RunLengthList();
  private final ByteLog input = new ByteLog();
  private boolean full;
  private boolean sawBadArgument;
  private boolean reading;
  private boolean inputEnded;

  public HostJournal(Host world) {
    this.world = world;
  }

  @Override
  public int read(int descriptor, byte[] buffer, int offset, int length) {
    reading = true;
    int count = world.read(descriptor, buffer, offset, length);
    reading = false;
    inputEnded |= count == 0 && length > 0;
    full |= count > MAX_INPUT_BYTES - input.size();
    if (count > 0 && !full) {
      input.write(buffer, offset, count);
    }
    return transferred(count, length);
  }

  @Override
  public int readText() {
    reading = true;
    int next = world.readText();
    reading = false;
    full |= input.size() == MAX_INPUT_BYTES;
    if (next < 0) {
      inputEnded = true;
    } else if (!full) {
      input.write(next);
    }
    record(Math.min(next, 0));
    return next;
  }

  @Override
  public int write(int descriptor, byte[] buffer, int offset, int length) {
    return transferred(world.write(descriptor, buffer, offset, length), length);
  }

  @Override
  public int open(String path, int flags) {
    return (int) record(world.open(path, flags));
  }

  @Override
  public int close(int descriptor) {
    return (int) record(world.close(descriptor));
  }

  @Override
  public long seek(int descriptor, long offset, int whence) {
    return record(world.seek(descriptor, offset, whence));
  }

  @Override
  public long size(String path) {
    return record(world.size(path));
  }

  @Override
  public int unlink(String path) {
    return (int) record(world.unlink(path));
  }

  @Override
  public long time() {
    return record(world.time());
  }

  @Override
  public void sleep(long nanoseconds) {
    world.sleep(nanoseconds);
  }

  @Override
  public void poll() {
    world.poll();
  }

  @Override
  public boolean allowsShortcuts() {
    return world.allowsShortcuts();
  }

  @Override
  public void noteBadBuffer(long address) {
    sawBadArgument = true;
  }

  @Override
  public Host replay() {
    return new Replay();
  }

  @Override
  public boolean sawBadArgument() {
    return sawBadArgument;
  }

  @Override
  public boolean stoppedWaitingForInput() {
    return reading && !inputEnded && !full;
  }

  private int transferred(int count, int length) {
    sawBadArgument |= count == Errno.EBADF;
    record((long) count - length);
    return count;
  }

  /** Keeps the answer to a call, and returns it. */
  protected long record(long answer) {
    if (!full) {
      answers.add(answer);
      full = answers.runs() == MAX_RUNS_OF_ANSWERS;
    }
    return answer;
  }

  private final class Replay implements Host {
    private long nextAnswer;
    private long nextByte;

    @Override
    public int read(int descriptor, byte[] buffer, int offset, int length) {
      int count = (int) (length + answer());
      if (count > 0) {
        input.copy(nextByte, buffer, offset, count);
        nextByte += count;
      }
      return count;
    }

    @Override
    public int readText() {
      return answer() < 0 ? -1 : input.get(nextByte++);
    }

    @Override
    public int write(int descriptor, byte[] buffer, int offset, int length) {
      return (int) (length + answer());
    }

    @Override
    public int open(String path, int flags) {
      return (int) answer();
    }

    @Override
    public int close(int descriptor) {
      return (int) answer();
    }

    @Override
    public long seek(int descriptor, long offset, int whence) {
      return answer();
    }

    @Override
    public long size(String path) {
      return answer();
    }

    @Override
    public int unlink(String path) {
      return (int) answer();
    }

    @Override
    public long time() {
      return answer();
    }

    @Override
    public void sleep(long nanoseconds) {}

    @Override
    public void poll() {}

    private long answer() {
      if (nextAnswer == answers.size()) {
        throw Stop.endOfRecording();
      }
      return answers.get(nextAnswer++);
    }
  }
}
