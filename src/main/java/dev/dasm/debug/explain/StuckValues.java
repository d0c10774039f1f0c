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

  /** Whether something that they depend on changes, so that they may yet change too. */
  boolean mayChange;

  private final Evidence evidence;
  private final List<TracedStep> turn;

  /** One read of each named place that they depend on. */
  private final List<Access> places = new ArrayList<>();

  private final Set<Integer> positionsJudged = new HashSet<>();

  StuckValues(Evidence evidence, RunningLoop loop, ExitTest test, int period) {
    this.evidence = evidence;
    int start = test.turns.get(test.turns.size() - 1 - period).jump().number;
    this.turn = evidence.steps.subList(start + 1, test.last().jump().number + 1);
    Deque<Access> pending = new ArrayDeque<>(test.last().operands());
    Set<Access> seen = new HashSet<>();
    while (!pending.isEmpty() && !mayChange) {
      Access read = pending.remove();
      Access write = read.writer;
      if (evidence.name(read) != null && !dependsOn(read)) {
        places.add(read);
      }
      if (!evidence.isPushed(read)) {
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

  /** Whether they depend on the register or the variable of an access. */
  boolean dependsOn(Access access) {
    return places.stream().anyMatch(access::isSamePlace);
  }

  private void follow(Access write, Deque<Access> pending) {
    TracedStep step = write.step;
    if (step.usedHost) {
      mayChange = !step.inputEnded && !step.printsOrExits && step.misuse == null;
      if (write.isRegister() && evidence.name(write) != null && isChangedElsewhere(write)) {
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
    } else if (old == null && !isLoadThroughPointer(write) && isChangedElsewhere(write)) {
      resets.add(write);
    }
  }

  private boolean isCarriedOver(Access read) {
    return read.writer == null
        || read.writer.step.number < turn.get(0).number
        || read.writer.step.isCall();
  }

  /** Such a load gives the same value because the pointer stands still. */
  private boolean isLoadThroughPointer(Access write) {
    return write.valueSources().stream()
        .anyMatch(read -> read.addressMask != 0 && !evidence.isPushed(read));
  }

  private boolean isChangedElsewhere(Access reset) {
    return updateUndoneBy(reset) != null && !evidence.dependsOnItself(reset);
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
