package dev.dasm.debug.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Why an exit test keeps reading the same values. It follows them back through one period, which is
 * mostly one turn, to see whether anything that they depend on is changing.
 */
final class StuckValues {
  /** The named places that they depend on, and that the loop never writes. */
  final Set<String> unwritten = new LinkedHashSet<>();

  /** The writes that put a place back to one value, though the loop also changes it. */
  final List<Access> resets = new ArrayList<>();

  /** The writes that compute a place from itself, and leave it as it was. */
  final List<Access> idleUpdates = new ArrayList<>();

  @Nullable TracedStep readAtEnd;

  /** Whether they depend on a place that each turn computes from its own old value. */
  boolean hasFixedPoint;

  /** Whether something that they depend on changes, so that they may yet change too. */
  boolean mayChange;

  private final Evidence evidence;
  private final RunningLoop loop;
  private final List<TracedStep> turn;
  private final List<Access> operands;

  /** One read of each named place that they depend on. */
  private final List<Access> places = new ArrayList<>();

  /** The places that the test reads, and those that they are copies of. */
  private final Set<String> tested = new HashSet<>();

  private final Set<Integer> positionsJudged = new HashSet<>();
  private boolean dependsOnMemory;

  StuckValues(Evidence evidence, RunningLoop loop, ExitTest test, int period) {
    this.evidence = evidence;
    this.loop = loop;
    this.operands = test.last().operands();
    int start = test.turns.get(test.turns.size() - 1 - period).jump().number;
    this.turn = evidence.steps.subList(start + 1, test.last().jump().number + 1);
    for (Access operand : test.last().operands()) {
      for (Access read = operand;
          read != null && read.step.number > start;
          read = read.writer == null ? null : read.writer.copiedFrom()) {
        tested.add(evidence.place(read));
      }
    }
    Deque<Access> pending = new ArrayDeque<>(test.last().operands());
    Set<Access> seen = new HashSet<>();
    while (!pending.isEmpty() && !mayChange) {
      Access read = pending.remove();
      Access write = read.writer;
      if (evidence.name(read) != null && !dependsOn(read)) {
        places.add(read);
      }
      if (!evidence.isPushed(read)) {
        dependsOnMemory |= !read.isRegister();
        pending.addAll(read.addressSources());
      }
      if (write == null || !loop.contains(write.step)) {
        String name = evidence.name(read);
        if (name != null) {
          unwritten.add(name);
        }
      } else if (write.step.number <= start) {
        // It comes from the turn before, so this turn must hand on the same.
        Access next = lastWriteTo(read);
        hasFixedPoint |=
            next != null && evidence.name(read) != null && !evidence.isStackPointer(next);
        mayChange = next != null && next.bits != write.bits;
        if (next != null && seen.add(next)) {
          follow(next, pending);
        }
      } else if (seen.add(write)) {
        follow(write, pending);
      }
    }
    for (TracedStep step : turn) {
      readAtEnd = step.inputEnded && waitsFor(step, seen) ? step : readAtEnd;
    }
  }

  /** Whether they depend on what a read writes, or would write if there were input. */
  private boolean waitsFor(TracedStep read, Set<Access> sources) {
    // A read of a line or of bytes is given an address, and a read of a number is not.
    return read.writes.stream().anyMatch(sources::contains)
        || (read.arguments.isEmpty()
            ? places.stream().anyMatch(place -> evidence.mentions(read, place))
            : dependsOnMemory);
  }

  /** Whether they depend on the register or the variable of an access. */
  boolean dependsOn(Access access) {
    return places.stream().anyMatch(access::isSamePlace);
  }

  private void follow(Access write, Deque<Access> pending) {
    TracedStep step = write.step;
    if (step.usedHost) {
      mayChange = !step.inputEnded && !step.printsOrExits && step.misuse == null;
      if (write.isRegister() && evidence.name(write) != null && isReset(write)) {
        resets.add(write);
      }
      return;
    }
    List<Access> sources = write.valueSources();
    pending.addAll(sources);
    if (evidence.name(write) == null || step.isReturn() || !positionsJudged.add(step.pc)) {
      return;
    }
    Access old = sources.stream().filter(write::isSamePlace).findFirst().orElse(null);
    // A scratch register is filled afresh on each turn, and carries nothing from one to the next.
    if (old != null && old.bits == write.bits && isCarriedOver(old)) {
      idleUpdates.add(write);
    } else if (old == null && isReset(write)) {
      resets.add(write);
    }
  }

  private boolean isCarriedOver(Access read) {
    return read.writer == null
        || read.writer.step.number < turn.get(0).number
        || read.writer.step.isCall();
  }

  /** A scratch register is also filled afresh on each turn, but from values that the loop moves. */
  private boolean isReset(Access write) {
    Access source = write.copiedFrom();
    Access update = updateUndoneBy(write);
    if (update == null || !tested.contains(evidence.place(write))) {
      return false;
    }
    // A called routine sets up its own counters on every call.
    if (!loop.isOwn(write.step) && !isUpdatedByLoop(write)) {
      return false;
    }
    return source == null
        ? write.valueMask == 0 || write.step.usedHost
        : source.addressMask == 0
            && evidence.name(source) != null
            && lastWriteTo(source) == null
            && operands.stream().anyMatch(write::isSamePlace)
            && isOnlyFill(write);
  }

  private boolean isUpdatedByLoop(Access place) {
    return turn.stream()
        .filter(loop::isOwn)
        .flatMap(step -> step.writes.stream())
        .anyMatch(write -> write.isSamePlace(place) && evidence.dependsOnItself(write));
  }

  /** Whether the turn's other writes to a place all compute with its old value. */
  private boolean isOnlyFill(Access fill) {
    return turn.stream()
        .filter(step -> step.pc != fill.step.pc && !step.isCall() && !step.isReturn())
        .flatMap(step -> step.writes.stream())
        .allMatch(write -> !write.isSamePlace(fill) || evidence.dependsOnItself(write));
  }

  /** The write by which the turn counts the place of a reset up or down, or null. */
  @Nullable Access updateUndoneBy(Access reset) {
    for (TracedStep step : turn) {
      for (Access write : step.writes) {
        if (write.isSamePlace(reset)
            && write.bits != reset.bits
            && evidence.dependsOnItself(write)) {
          return write;
        }
      }
    }
    return null;
  }

  /** The last write to a place in the last period, or null. */
  @Nullable Access lastWriteTo(Access place) {
    Access last = null;
    for (TracedStep step : turn) {
      for (Access write : step.writes) {
        last = write.isSamePlace(place) ? write : last;
      }
    }
    return last;
  }
}
