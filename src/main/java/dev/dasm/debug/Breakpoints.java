package dev.dasm.debug;

import dev.dasm.debug.history.Timeline;
import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.Engine;
import dev.dasm.engine.Instrument;
import dev.dasm.machine.ByteMemory;
import dev.dasm.machine.Condition;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.ForwardingOps;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The breakpoints and watchpoints, as tests before instructions. They are compiled with the
 * program. A test only has to stop the engine whenever its point may be hit; {@link #hit} decides.
 */
public final class Breakpoints {
  /** The frame depth when no move waits for a call to be left. */
  static final long ANY_DEPTH = Long.MIN_VALUE;

  /** Each element of a watchpoint is tested before each step. */
  private static final int MAX_WATCHED = 256;

  private static final int TAGGED_BYTES = Tagged.WORDS * Long.BYTES;

  private final ImageCore core;
  private final Inspector inspector;
  private final Expressions expressions;
  private final Engine engine;
  private final SortedMap<Integer, Breakpoint> points = new TreeMap<>();
  private final Map<Integer, List<Trigger>> breakpoints = new HashMap<>();
  private final List<Watch> watches = new ArrayList<>();

  /** The bits that each watched probe had when last seen. They change, so code loads them. */
  private ByteMemory seen = new ByteMemory(0, 0, 0, 0);

  private long frameDepth = ANY_DEPTH;
  private int lastNumber;

  private record Trigger(Breakpoint point, @Nullable BreakCondition condition) {
    boolean holds() {
      return condition == null || condition.holds();
    }
  }

  private static final class Watch {
    final Trigger trigger;
    final Lvalue place;
    @Nullable Object value;

    Watch(Trigger trigger, Lvalue place) {
      this.trigger = trigger;
      this.place = place;
    }
  }

  Breakpoints(ImageCore core, Expressions expressions, Function<Instrument, Engine> engines) {
    this.core = core;
    this.inspector = core.inspector();
    this.expressions = expressions;
    this.engine = engines.apply(this::instrument);
  }

  public List<Breakpoint> all() {
    return List.copyOf(points.values());
  }

  /** Adds a breakpoint before the instructions at some positions. The condition may be empty. */
  public Breakpoint addBreakpoint(String description, List<Integer> positions, String condition) {
    Breakpoint point = new Breakpoint(lastNumber + 1, description, positions, null, condition);
    Map<Integer, Trigger> triggers = new HashMap<>();
    positions.forEach(pc -> triggers.put(pc, trigger(point, pc)));
    triggers.forEach((pc, t) -> breakpoints.computeIfAbsent(pc, k -> new ArrayList<>()).add(t));
    return added(point);
  }

  /** Adds a watchpoint, which stops the run when the value of a place changes. */
  public Breakpoint addWatchpoint(Lvalue place, String condition) {
    if (place.probes().size() > MAX_WATCHED) {
      throw new DebuggerException(
          "a watchpoint covers at most " + MAX_WATCHED + " elements; use `*ADDRESS@N`");
    }
    Breakpoint point = new Breakpoint(lastNumber + 1, place.name(), List.of(), place, condition);
    watches.add(new Watch(trigger(point, core.pc()), place));
    return added(point);
  }

  public void delete(int number) {
    if (points.remove(number) == null) {
      throw new DebuggerException("there is no breakpoint or watchpoint " + number);
    }
    watches.removeIf(watch -> watch.trigger.point.number() == number);
    breakpoints.values().forEach(list -> list.removeIf(t -> t.point.number() == number));
    changed();
  }

  /** The engine that throws a {@link Timeline.Trap} where a point may be hit. */
  Engine engine() {
    return engine;
  }

  boolean isEmpty() {
    return points.isEmpty() && frameDepth == ANY_DEPTH;
  }

  /** Stops the run also wherever the depth of calls is less than this. */
  void stopOutside(long depth) {
    if (frameDepth != depth) {
      frameDepth = depth;
      engine.allCodeChanged();
    }
  }

  /** Takes the present values as those from which the watched places may change. */
  void remember() {
    int at = 0;
    for (Watch watch : watches) {
      watch.value = expressions.read(watch.place);
      for (Probe probe : watch.place.probes()) {
        Tagged value = expressions.bits(probe);
        seen.write(at, Long.BYTES, value.tag().constant());
        seen.write((long) at + Long.BYTES, Long.BYTES, value.bits().constant());
        at += TAGGED_BYTES;
      }
    }
  }

  /** The watchpoint that the last step has hit, or null. */
  @Nullable StopEvent changedWatch() {
    for (Watch watch : watches) {
      Object value = expressions.read(watch.place);
      if (!Objects.equals(value, watch.value) && watch.trigger.holds()) {
        StopEvent.Change change = new StopEvent.Change(core.steps(), watch.value, value);
        return new StopEvent(StopEvent.Reason.WATCHPOINT, watch.trigger.point, change);
      }
    }
    return null;
  }

  /** Why the run should stop where it is, or null if it should not. */
  @Nullable StopEvent hit() {
    StopEvent watched = changedWatch();
    if (watched != null) {
      return watched;
    }
    for (Trigger trigger : breakpoints.getOrDefault(core.pc(), List.of())) {
      if (trigger.holds()) {
        return new StopEvent(StopEvent.Reason.BREAKPOINT, trigger.point, null);
      }
    }
    return expressions.depth() < frameDepth ? StopEvent.of(StopEvent.Reason.ARRIVED) : null;
  }

  private Trigger trigger(Breakpoint point, int pc) {
    String text = point.condition();
    return new Trigger(
        point, text.isBlank() ? null : new BreakCondition(text, pc, expressions, inspector));
  }

  private Breakpoint added(Breakpoint point) {
    lastNumber = point.number();
    points.put(lastNumber, point);
    changed();
    return point;
  }

  private void changed() {
    int bytes = watches.stream().mapToInt(w -> w.place.probes().size()).sum() * TAGGED_BYTES;
    seen = new ByteMemory(0, bytes, 0, bytes);
    engine.allCodeChanged();
  }

  private Decoded instrument(int pc, Decoded instruction) {
    List<Trigger> here = breakpoints.getOrDefault(pc, List.of());
    boolean untested = here.isEmpty() && watches.isEmpty() && frameDepth == ANY_DEPTH;
    if (untested || !instruction.takesStep()) {
      return instruction;
    }
    return ForwardingOps.wrap(
        instruction,
        meaning ->
            m -> {
              if (mayBreak(m, pc, here) || mayHaveChanged(m, pc) || isOutside(m)) {
                m.interpretOnly();
                throw new Timeline.Trap();
              }
              meaning.accept(m);
            });
  }

  private static boolean mayBreak(MicroOps m, int pc, List<Trigger> here) {
    for (Trigger trigger : here) {
      if (trigger.condition == null || trigger.condition.mayHold(m, pc)) {
        return true;
      }
    }
    return false;
  }

  private boolean mayHaveChanged(MicroOps m, int pc) {
    Value at = Value.ZERO;
    for (Watch watch : watches) {
      for (Probe probe : watch.place.probes()) {
        Tagged value = probe.reader().read(m, pc);
        if (differs(m, value.tag(), at) || differs(m, value.bits(), at.plus(Long.BYTES))) {
          return true;
        }
        at = at.plus(TAGGED_BYTES);
      }
    }
    return false;
  }

  private boolean differs(MicroOps m, Value value, Value seenAt) {
    return m.unlikely(value.is(Condition.NE, m.load(seen, seenAt, Long.BYTES)));
  }

  private boolean isOutside(MicroOps m) {
    return frameDepth != ANY_DEPTH && m.unlikely(inspector.depth(m).is(Condition.LT, frameDepth));
  }
}
