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
 * Why an exit test reads the same values on every turn. It follows them back through one turn, to
 * see whether anything that they depend on is changing.
 */
final class StuckValues {
  /** The named places that they depend on, and that the loop never writes. */
  final Set<String> unwritten = new LinkedHashSet<>();

  /** The writes that put a place back to one value, though the loop also changes it. */
  final List<Access> resets = new ArrayList<>();

  /** The writes that compute a place from itself, and leave it as it was. */
  final List<Access> idleUpdates = new ArrayList<>();

  @Nullable TracedStep readAtEnd;

  /** Whether something that they depend on changes, so that they may yet change too. */
  boolean mayChange;

  private final Evidence evidence;
  private final List<TracedStep> turn;

  StuckValues(Evidence evidence, RunningLoop loop, ExitTest test) {
    this.evidence = evidence;
    int start = test.beforeLast().jump().number;
    this.turn = evidence.steps.subList(start + 1, test.last().jump().number + 1);
    Deque<Access> pending = new ArrayDeque<>(test.last().operands());
    Set<Access> seen = new HashSet<>();
    while (!pending.isEmpty() && !mayChange) {
      Access read = pending.remove();
      Access write = read.writer;
      if (!evidence.isPushed(read)) {
        pending.addAll(read.addressSources());
      }
      if (write == null || !loop.contains(write.step)) {
        String name = evidence.name(read);
        if (name != null && read.isRegister()) {
          unwritten.add(name);
        }
      } else if (write.step.number <= start) {
        // It comes from the turn before, so this turn must hand on the same.
        Access next = lastWriteTo(read);
        mayChange = next != null && next.bits != write.bits;
        if (next != null && seen.add(next)) {
          follow(next, pending);
        }
      } else if (seen.add(write)) {
        follow(write, pending);
      }
    }
    // A read of a number that finds the input at its end writes nothing.
    for (TracedStep step : turn) {
      readAtEnd = step.inputEnded ? step : readAtEnd;
    }
  }

  private void follow(Access write, Deque<Access> pending) {
    TracedStep step = write.step;
    if (step.usedHost) {
      mayChange = !step.inputEnded && !step.printsOrExits && step.misuse == null;
      return;
    }
    List<Access> sources = write.valueSources();
    pending.addAll(sources);
    if (evidence.name(write) == null || step.isReturn()) {
      return;
    }
    Access old = sources.stream().filter(write::isSamePlace).findFirst().orElse(null);
    if (old != null && old.bits == write.bits) {
      idleUpdates.add(write);
    } else if (old == null && isChangedElsewhere(write)) {
      resets.add(write);
    }
  }

  /** Whether the turn also counts that place up or down. */
  private boolean isChangedElsewhere(Access reset) {
    for (TracedStep step : turn) {
      for (Access write : step.writes) {
        if (write.isSamePlace(reset) && write.bits != reset.bits && dependsOnItself(write)) {
          return !dependsOnItself(reset);
        }
      }
    }
    return false;
  }

  /** Whether a write is computed from the old value of its place, perhaps by way of the stack. */
  private boolean dependsOnItself(Access write) {
    Deque<Access> pending = new ArrayDeque<>(write.valueSources());
    for (int budget = TracedStep.MASK_BITS; !pending.isEmpty() && budget > 0; budget--) {
      Access read = pending.remove();
      if (read.isSamePlace(write)) {
        return true;
      }
      if (read.writer != null && evidence.isPushed(read)) {
        pending.addAll(read.writer.valueSources());
      }
    }
    return false;
  }

  private @Nullable Access lastWriteTo(Access place) {
    Access last = null;
    for (TracedStep step : turn) {
      for (Access write : step.writes) {
        last = write.isSamePlace(place) ? write : last;
      }
    }
    return last;
  }
}
