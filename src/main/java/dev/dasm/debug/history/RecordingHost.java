package dev.dasm.debug.history;

import dev.dasm.machine.Errno;
import dev.dasm.machine.Host;
import dev.dasm.machine.Stop;
import dev.dasm.machine.host.ByteLog;
import dev.dasm.machine.host.HostRecording;
import dev.dasm.machine.host.RunLengthList;
import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * The debugger's host. It records each answer of the real host, and gives the recorded one when the
 * run repeats a step, so nothing is read, printed, written or waited for twice. Unlike a {@link
 * dev.dasm.machine.host.HostJournal}, it has no bound, and can be rewound and truncated.
 */
public final class RecordingHost implements Host, HostRecording {
  /** Only this much of the output is kept to be shown again. All of it is counted. */
  private static final int MAX_KEPT_OUTPUT = 16 << 20;

  private static final long NAP_NANOS = 20_000_000;

  /** Each kind of answer has a list of its own, where it mostly repeats. */
  private enum AnswerKind {
    READ,
    WRITE,
    TIME,
    OTHER
  }

  private final Host world;
  private final boolean onlyReplays;
  private final Descriptors descriptors;
  private final RunLengthList[] answers;
  private final ByteLog input;
  private final ByteLog fileInput;
  private final ByteLog output = new ByteLog();

  // How far the guest has come in each of those.
  private long[] calls = new long[AnswerKind.values().length];
  private long inputAt;
  private long fileInputAt;
  private long outputAt;

  private boolean sawBadArgument;
  private boolean replaying;
  private volatile boolean pauseWanted;

  public RecordingHost(Host world) {
    this(world, new RunLengthList[AnswerKind.values().length], new ByteLog(), new ByteLog(), false);
    Arrays.setAll(answers, i -> new RunLengthList());
  }

  private RecordingHost(
      Host world, RunLengthList[] answers, ByteLog input, ByteLog fileInput, boolean onlyReplays) {
    this.world = world;
    this.descriptors = new Descriptors(world);
    this.answers = answers;
    this.input = input;
    this.fileInput = fileInput;
    this.onlyReplays = onlyReplays;
    this.replaying = onlyReplays;
  }

  @Override
  public Host replay() {
    return new RecordingHost(world, answers, input, fileInput, true);
  }

  @Override
  public void noteBadBuffer(long address) {
    sawBadArgument = true;
  }

  @Override
  public boolean sawBadArgument() {
    return sawBadArgument;
  }

  /** Always false, since the debugger pauses such a run rather than ending it. */
  @Override
  public boolean stoppedWaitingForInput() {
    return false;
  }

  @Override
  public int read(int descriptor, byte[] buffer, int offset, int length) {
    boolean standard = descriptor == STDIN && descriptors.isStandard(descriptor);
    ByteLog log = standard ? input : fileInput;
    long at = standard ? inputAt : fileInputAt;
    LongSupplier fresh =
        () -> {
          // Input that a dropped future has asked for is not asked for again.
          if (at < log.size()) {
            return Math.min(length, log.size() - at) - length;
          }
          int count = world.read(descriptors.real(descriptor), buffer, offset, length);
          log.write(buffer, offset, Math.max(0, count));
          return (long) count - length;
        };
    int result = (int) (length + answer(AnswerKind.READ, fresh));
    sawBadArgument |= result == Errno.EBADF;
    if (result > 0) {
      log.copy(at, buffer, offset, result);
      inputAt += standard ? result : 0;
      fileInputAt += standard ? 0 : result;
      descriptors.moved(descriptor, result, true);
    }
    return result;
  }

  @Override
  public int readText() {
    LongSupplier fresh =
        () -> {
          if (inputAt == input.size()) {
            int next = world.readText();
            if (next < 0) {
              return -1;
            }
            input.write(next);
          }
          return 0;
        };
    return answer(AnswerKind.READ, fresh) < 0 ? -1 : input.get(inputAt++);
  }

  @Override
  public int write(int descriptor, byte[] buffer, int offset, int length) {
    LongSupplier fresh =
        () -> {
          // A slice of steps can print megabytes, so a pause must not wait for its end.
          if (pauseWanted) {
            throw Stop.paused();
          }
          return (long) world.write(descriptors.real(descriptor), buffer, offset, length) - length;
        };
    int result = (int) (length + answer(AnswerKind.WRITE, fresh));
    sawBadArgument |= result == Errno.EBADF;
    if (result > 0 && descriptors.isStandard(descriptor)) {
      if (outputAt == output.size()) {
        output.write(buffer, offset, Math.min(result, MAX_KEPT_OUTPUT - output.size()));
      }
      outputAt += result;
    } else {
      descriptors.moved(descriptor, result, true);
    }
    return result;
  }

  @Override
  public int open(String path, int flags) {
    int result = (int) answer(AnswerKind.OTHER, () -> descriptors.openReal(path, flags));
    if (result >= 0) {
      descriptors.opened(result, path, flags);
    }
    return result;
  }

  @Override
  public int close(int descriptor) {
    int result = (int) answer(AnswerKind.OTHER, () -> descriptors.closeReal(descriptor));
    descriptors.closed(descriptor);
    return result;
  }

  @Override
  public long seek(int descriptor, long offset, int whence) {
    long result =
        answer(AnswerKind.OTHER, () -> world.seek(descriptors.real(descriptor), offset, whence));
    descriptors.moved(descriptor, result, false);
    return result;
  }

  @Override
  public long size(String path) {
    return answer(AnswerKind.OTHER, () -> world.size(path));
  }

  @Override
  public int unlink(String path) {
    return (int) answer(AnswerKind.OTHER, () -> world.unlink(path));
  }

  @Override
  public long time() {
    return answer(AnswerKind.TIME, world::time);
  }

  @Override
  public void sleep(long nanoseconds) {
    answer(
        AnswerKind.OTHER,
        () -> {
          long left = nanoseconds;
          for (; left > NAP_NANOS && world.sleepBlocks(); left -= NAP_NANOS) {
            world.sleep(NAP_NANOS);
            poll();
          }
          world.sleep(left);
          return 0;
        });
  }

  @Override
  public void poll() {
    if (pauseWanted) {
      throw Stop.paused();
    }
    if (!replaying) {
      world.poll();
    }
  }

  /** Asks the run to pause soon, or takes that back. Any thread may call this. */
  public void wantPause(boolean wanted) {
    pauseWanted = wanted;
  }

  /** The bytes that the guest has written to standard output and standard error so far. */
  public long outputSize() {
    return outputAt;
  }

  /** Those bytes from an offset on, as far as they are kept. */
  public byte[] output(long from) {
    byte[] bytes = new byte[(int) Math.max(0, Math.min(outputAt, output.size()) - from)];
    if (bytes.length > 0) {
      output.copy(from, bytes, 0, bytes.length);
    }
    return bytes;
  }

  /** Steps that were run before are not held to the time limit again. */
  void setReplaying(boolean replaying) {
    this.replaying = replaying;
  }

  /** What winds the recording to where it is now. */
  Runnable save() {
    long[] savedCalls = calls.clone();
    long savedInput = inputAt;
    long savedFileInput = fileInputAt;
    long savedOutput = outputAt;
    Runnable savedDescriptors = descriptors.save();
    return () -> {
      calls = savedCalls.clone();
      inputAt = savedInput;
      fileInputAt = savedFileInput;
      outputAt = savedOutput;
      savedDescriptors.run();
    };
  }

  /** Forgets the answers that lie ahead, so that the world is asked again from here on. */
  void dropFuture() {
    for (int i = 0; i < answers.length; i++) {
      if (calls[i] < answers[i].size()) {
        answers[i].truncate(calls[i]);
        descriptors.closeAllReal();
      }
    }
    fileInput.truncate(fileInputAt);
    output.truncate(outputAt);
  }

  private long answer(AnswerKind kind, LongSupplier fresh) {
    RunLengthList recorded = answers[kind.ordinal()];
    long index = calls[kind.ordinal()];
    long answer;
    if (index < recorded.size()) {
      answer = recorded.get(index);
    } else if (onlyReplays) {
      throw Stop.endOfRecording();
    } else {
      answer = fresh.getAsLong();
      recorded.add(answer);
    }
    calls[kind.ordinal()]++;
    return answer;
  }
}
