package dev.dasm.debug.analysis;

import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.Instrument;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.ForwardingOps;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.Inspector;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/** Counts how often each instruction is run, and which routine each step belongs to. */
public final class Counts implements Instrument {
  private final ImageCore core;
  private final Inspector inspector;
  private final Map<Integer, long[]> byPosition = new HashMap<>();
  private final Map<Integer, RoutineCounts> routines = new LinkedHashMap<>();

  /** The calls that have not returned. The program's start is the first. */
  private OpenCall newest;

  private long steps;

  /** The code that runs between a call to one position and its return. */
  static final class RoutineCounts {
    final int entry;
    long calls;
    long ownSteps;

    /** With those of the routines that it calls. A recursion counts each step once. */
    long allSteps;

    private int active;

    RoutineCounts(int entry) {
      this.entry = entry;
    }
  }

  private record OpenCall(
      RoutineCounts routine, long depth, long firstStep, @Nullable OpenCall caller) {}

  public Counts(ImageCore core) {
    this.core = core;
    this.inspector = core.inspector();
    this.newest = call(core.pc(), Long.MIN_VALUE, null);
  }

  @Override
  public Decoded apply(int pc, Decoded instruction) {
    if (!instruction.takesStep()) {
      return instruction;
    }
    long[] count = byPosition.computeIfAbsent(pc, unused -> new long[1]);
    LongBinaryOperator counter =
        (depth, unused) -> {
          leaveCallsDeeperThan(depth);
          count[0]++;
          steps++;
          return newest.routine.ownSteps++;
        };
    return ForwardingOps.wrap(instruction, meaning -> counted(meaning, counter));
  }

  /** Counts after the instruction, since an effect before its tests would keep it uncompiled. */
  private Consumer<MicroOps> counted(Consumer<MicroOps> meaning, LongBinaryOperator counter) {
    return m -> {
      Value depth = inspector.depth(m);
      Noting noting = new Noting(m);
      meaning.accept(noting);
      if (noting.rest != null) {
        m.continueWith(counted(noting.rest, counter));
        return;
      }
      m.perform(counter, depth, Value.ZERO);
      if (noting.callee != null) {
        m.perform(this::enter, noting.callee, inspector.depth(m));
      }
    };
  }

  private static final class Noting extends ForwardingOps {
    @Nullable Value callee;
    @Nullable Consumer<MicroOps> rest;

    Noting(MicroOps m) {
      super(m);
    }

    @Override
    public void call(Value target) {
      callee = target;
      super.call(target);
    }

    @Override
    public void continueWith(Consumer<MicroOps> rest) {
      this.rest = rest;
    }
  }

  ImageCore core() {
    return core;
  }

  long at(int pc) {
    long[] count = byPosition.get(pc);
    return count == null ? 0 : count[0];
  }

  Set<Integer> positions() {
    return byPosition.keySet();
  }

  /** The routines, once the run is over. */
  List<RoutineCounts> routines() {
    leaveCallsDeeperThan(Long.MIN_VALUE);
    newest.routine.allSteps = steps;
    return List.copyOf(routines.values());
  }

  private long enter(long entry, long depth) {
    newest = call((int) entry, depth, newest);
    return 0;
  }

  private OpenCall call(int entry, long depth, @Nullable OpenCall caller) {
    RoutineCounts routine = routines.computeIfAbsent(entry, RoutineCounts::new);
    routine.calls++;
    routine.active++;
    return new OpenCall(routine, depth, steps, caller);
  }

  /** A return is seen by its result, so it does not matter how a program makes one. */
  private void leaveCallsDeeperThan(long depth) {
    while (newest.depth > depth && newest.caller != null) {
      if (--newest.routine.active == 0) {
        newest.routine.allSteps += steps - newest.firstStep;
      }
      newest = newest.caller;
    }
  }
}
