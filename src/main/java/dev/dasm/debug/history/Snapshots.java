package dev.dasm.debug.history;

import dev.dasm.machine.Core;
import dev.dasm.machine.Memory;
import dev.dasm.machine.inspection.Inspector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Copies of a machine at some of its steps. They thin out with their distance from the newest, so
 * that memory stays bounded, and going back takes time in proportion to how far it goes.
 */
final class Snapshots {
  private static final int MAX_COUNT = 128;

  private final Core core;
  private final Inspector inspector;
  private final RecordingHost host;
  private final long maxBytes;
  private final NavigableMap<Long, MachineSnapshot> byStep = new TreeMap<>();
  private long bytes;

  private final class MachineSnapshot {
    final long step = core.steps();
    final int pc = core.pc();
    final long[] registers = core.registers().clone();
    final Inspector.Saved rest = inspector.save();
    final Runnable recording = host.save();
    final List<Pages> memories = new ArrayList<>();

    MachineSnapshot(@Nullable MachineSnapshot earlier) {
      for (Memory memory : core.memories()) {
        Pages before = earlier == null ? null : earlier.memories.get(memories.size());
        memories.add(new Pages(memory, registers, before));
      }
    }

    /** Compiled code holds the arrays as constants, so this writes into them. */
    void restore() {
      int count = registers.length - Core.ENGINE_REGISTERS;
      System.arraycopy(registers, 0, core.registers(), 0, count);
      inspector.overwrite(() -> memories.forEach(pages -> pages.restore(registers)));
      rest.restore().run();
      recording.run();
      core.setPc(pc);
      core.setSteps(step);
    }

    void hold(boolean holds) {
      long own = rest.bytes() + (long) registers.length * Long.BYTES;
      bytes += holds ? own : -own;
      memories.forEach(pages -> bytes += pages.hold(holds));
    }
  }

  Snapshots(Core core, Inspector inspector, RecordingHost host, long maxBytes) {
    this.core = core;
    this.inspector = inspector;
    this.host = host;
    this.maxBytes = maxBytes;
  }

  /** Copies the machine as it is, in the place of any copy of this step. */
  void take() {
    Map.Entry<Long, MachineSnapshot> earlier = byStep.floorEntry(core.steps());
    MachineSnapshot snapshot = new MachineSnapshot(earlier == null ? null : earlier.getValue());
    snapshot.hold(true);
    drop(snapshot.step);
    byStep.put(snapshot.step, snapshot);
    while (byStep.size() > MAX_COUNT || (bytes > maxBytes && byStep.size() > 2)) {
      drop(leastUseful(snapshot.step));
    }
  }

  /** The latest step, up to a given one, of which there is a copy. There is one of step 0. */
  long latestUpTo(long step) {
    return Objects.requireNonNull(byStep.floorKey(step));
  }

  void restore(long step) {
    Objects.requireNonNull(byStep.get(step)).restore();
  }

  void dropAfter(long step) {
    List.copyOf(byStep.tailMap(step, false).keySet()).forEach(this::drop);
  }

  long bytes() {
    return bytes;
  }

  private void drop(long step) {
    MachineSnapshot dropped = byStep.remove(step);
    if (dropped != null) {
      dropped.hold(false);
    }
  }

  /** The step whose loss leaves the smallest gap, measured by its distance from now. */
  private long leastUseful(long now) {
    List<Long> steps = List.copyOf(byStep.keySet());
    long least = 0;
    double leastWorth = Double.POSITIVE_INFINITY;
    for (int i = 1; i < steps.size(); i++) {
      long step = steps.get(i);
      long gap = steps.get(Math.min(i + 1, steps.size() - 1)) - steps.get(i - 1);
      double worth = (double) gap / Math.abs(now - step);
      if (worth < leastWorth) {
        least = step;
        leastWorth = worth;
      }
    }
    return least;
  }
}
