package dev.dasm.engine.optimiser;

import static dev.dasm.machine.Temporaries.tempOf;
import static dev.dasm.machine.Temporaries.temporary;

import dev.dasm.engine.region.Op;
import dev.dasm.engine.region.OpBlock;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Joins paths that meet going forwards, and keeps what all of them know. */
final class Joins {
  private Joins() {}

  /** Ends some paths, and returns the one that goes on from where they meet. */
  static PathState merge(List<PathState> paths, PlanDraft draft) {
    PathState hottest = paths.get(0);
    if (paths.size() == 1) {
      return hottest;
    }
    for (PathState path : paths) {
      hottest = path.weight > hottest.weight ? path : hottest;
    }
    for (PathState path : paths) {
      hottest.memory.retainShared(path.memory, hottest.out());
    }
    for (PathState path : paths) {
      path.memory.retainShared(hottest.memory, path.out());
      // The hottest path decides which registers stay known. The others write or read to match.
      for (RegisterFacts.Binding binding : path.registers.all()) {
        if (hottest.registers.find(binding.register()) == null) {
          path.registers.addWrite(binding, path.out());
        }
      }
    }
    List<Merged> merged = new ArrayList<>();
    for (RegisterFacts.Binding binding : hottest.registers.all()) {
      merged.add(mergeRegister(binding.register(), paths, draft));
    }
    OpBlock block = draft.newBlock();
    for (PathState path : paths) {
      path.out().add(new Op.Goto(block));
    }
    hottest.join(block, paths);
    for (Merged each : merged) {
      hottest.registers.bind(each.register, each.value, each.stored);
      hottest.ranges.limit(each.value, each.range);
      hottest.ranges.setRemainder(each.value, each.remainder);
    }
    return hottest;
  }

  private record Merged(
      int register, Value value, @Nullable Value stored, Ranges.Interval range, int remainder) {}

  private static Merged mergeRegister(int register, List<PathState> paths, PlanDraft draft) {
    Value resolved = paths.get(0).get(register);
    RegisterFacts.Binding first = Objects.requireNonNull(paths.get(0).registers.find(register));
    Value stored = first.stored();
    boolean same = true;
    boolean sameResolved = true;
    boolean dirty = false;
    for (PathState path : paths) {
      sameResolved &= path.get(register).equals(resolved);
      RegisterFacts.Binding binding = Objects.requireNonNull(path.registers.find(register));
      same &= binding.value().equals(first.value());
      dirty |= path.registers.isDirty(binding);
      stored = Objects.equals(stored, binding.stored()) ? stored : null;
    }
    if (same || sameResolved) {
      Value value = sameResolved ? resolved : first.value();
      return new Merged(register, value, dirty ? stored : value, Ranges.ANY, Ranges.UNKNOWN);
    }
    Value value = temporary(draft.newTemp());
    Ranges.Interval range = paths.get(0).ranges.of(resolved);
    int remainder = paths.get(0).ranges.remainder(resolved);
    for (PathState path : paths) {
      Value input = path.get(register);
      path.out().add(new Op.Assign(tempOf(value), input));
      range = range.union(path.ranges.of(input));
      remainder = remainder == path.ranges.remainder(input) ? remainder : Ranges.UNKNOWN;
    }
    return new Merged(register, value, dirty ? stored : value, range, remainder);
  }
}
