package dev.dasm.debug;

import dev.dasm.debug.history.Timeline;
import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.ExecutionEngine;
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
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The breakpoints and watchpoints of a session. Each is compiled into the program as a quick test
 * before an instruction, which stops the engine if the point may be hit. {@link #hit} then checks
 * the whole condition in plain Java.
 */
public final class Breakpoints {
  /** The frame depth when no move waits for a call to be left. */
  static final long ANY_DEPTH = Long.MIN_VALUE;

  static final IntPredicate NO_TARGETS = pc -> false;

  /** Each element of a watchpoint is tested before each step. */
  private static final int MAX_WATCHED = 256;

  private static final int TAGGED_BYTES = Tagged.WORDS * Long.BYTES;

  private final ImageCore core;
  private final Inspector inspector;
  private final Expressions expressions;
  private final ExecutionEngine engine;
  private final SortedMap<Integer, Breakpoint> points = new TreeMap<>();

  /** The triggers of each point, by its number and then by position. */
  private final SortedMap<Integer, Map<Integer, Trigger>> triggers = new TreeMap<>();

  // The triggers of the enabled points.
  private final Map<Integer, List<Trigger>> breakpoints = new HashMap<>();
  private final List<Watch> watches = new ArrayList<>();

  /** The bits that each watched probe had when last seen. They change, so code loads them. */
  private ByteMemory seen = new ByteMemory(0, 0, 0, 0);

  private long frameDepth = ANY_DEPTH;
  private IntPredicate targets = NO_TARGETS;
  private int targetCalls;
  private int lastNumber;

  /** The last step at which hits were counted. A move that is tried again must not count twice. */
  private long countedStep = -1;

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

  Breakpoints(
      ImageCore core, Expressions expressions, Function<Instrument, ExecutionEngine> engines) {
    this.core = core;
    this.inspector = core.inspector();
    this.expressions = expressions;
    this.engine = engines.apply(this::instrument);
  }

  public List<Breakpoint> all() {
    return List.copyOf(points.values());
  }

  public Breakpoint get(int number) {
    Breakpoint point = points.get(number);
    if (point == null) {
      throw new DebuggerException("there is no breakpoint or watchpoint " + number);
    }
    return point;
  }

  /** Adds a breakpoint before the instructions at some positions. The condition may be empty. */
  public Breakpoint addBreakpoint(String description, List<Integer> positions, String condition) {
    return add(new Breakpoint(lastNumber + 1, description, positions, null), condition);
  }

  /** Adds a watchpoint, which stops the run when a value changes. */
  public Breakpoint addWatchpoint(Lvalue place, String condition) {
    if (place.probes().size() > MAX_WATCHED) {
      throw new DebuggerException(
          "a watchpoint covers at most " + MAX_WATCHED + " elements; use `*ADDRESS@N`");
    }
    return add(new Breakpoint(lastNumber + 1, place.name(), List.of(), place), condition);
  }

  /** Replaces a point's condition. If the new one is refused, the old one stays. */
  public void setCondition(Breakpoint point, String condition) {
    Map<Integer, Trigger> fresh = new HashMap<>();
    for (int pc : point.watched() == null ? point.positions() : List.of(core.pc())) {
      fresh.put(
          pc,
          new Trigger(
              point,
              condition.isBlank()
                  ? null
                  : new BreakCondition(condition, pc, expressions, inspector)));
    }
    point.condition = condition;
    triggers.put(point.number(), fresh);
    changed();
  }

  public void setEnabled(Breakpoint point, boolean enabled) {
    point.enabled = enabled;
    changed();
  }

  public void delete(int number) {
    points.remove(get(number).number());
    triggers.remove(number);
    changed();
  }

  /** The engine that throws a {@link Timeline.InstrumentStop} where a point may be hit. */
  ExecutionEngine engine() {
    return engine;
  }

  boolean isEmpty() {
    return breakpoints.isEmpty()
        && watches.isEmpty()
        && frameDepth == ANY_DEPTH
        && targets.equals(NO_TARGETS);
  }

  /** Stops the run also wherever the depth of calls is less than this. */
  void stopOutside(long depth) {
    if (frameDepth != depth) {
      frameDepth = depth;
      engine.allCodeChanged();
    }
  }

  /** Stops the run also at some positions, except inside calls that have yet to be made. */
  void stopAt(IntPredicate positions) {
    if (!targets.equals(positions)) {
      targets = positions;
      targetCalls = inspector.callSites().length;
      engine.allCodeChanged();
    }
  }

  /** Lets the hits after a step be counted again, since the user has gone back to it. */
  void countAgainAfter(long step) {
    countedStep = Math.min(countedStep, step);
  }

  void resetHits() {
    points.values().forEach(Breakpoint::resetHits);
    countedStep = -1;
  }

  /** Takes the present values as those from which the watched ones may change. */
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

  /**
   * Why the run should stop where it is, or null if it should go on.
   *
   * @param forwards whether hits are counted and logged. A search backwards does neither.
   */
  @Nullable StopEvent hit(boolean forwards) {
    List<StopEvent> hits = changedWatches();
    for (Trigger trigger : breakpoints.getOrDefault(core.pc(), List.of())) {
      if (trigger.holds()) {
        hits.add(new StopEvent(StopEvent.Reason.BREAKPOINT, trigger.point, null));
      }
    }
    StopEvent stop = firstThatStops(hits, forwards);
    boolean arrived =
        expressions.depth() < frameDepth
            || (targets.test(core.pc()) && inspector.callSites().length <= targetCalls);
    return stop == null && arrived ? StopEvent.of(StopEvent.Reason.ARRIVED) : stop;
  }

  /** For a search backwards: the watchpoint that the last step has hit, or null. */
  @Nullable StopEvent changedWatch() {
    return firstThatStops(changedWatches(), false);
  }

  private List<StopEvent> changedWatches() {
    List<StopEvent> hits = new ArrayList<>();
    for (Watch watch : watches) {
      Object value = expressions.read(watch.place);
      if (!Objects.equals(value, watch.value) && watch.trigger.holds()) {
        StopEvent.Change change = new StopEvent.Change(core.steps(), watch.value, value);
        hits.add(new StopEvent(StopEvent.Reason.WATCHPOINT, watch.trigger.point, change));
      }
    }
    return hits;
  }

  private @Nullable StopEvent firstThatStops(List<StopEvent> hits, boolean forwards) {
    if (forwards && core.steps() <= countedStep) {
      return null;
    }
    countedStep = forwards && !hits.isEmpty() ? core.steps() : countedStep;
    StopEvent first = null;
    for (StopEvent hit : hits) {
      Breakpoint point = Objects.requireNonNull(hit.point());
      boolean stops = forwards ? point.countHit() : !point.isLogpoint();
      first = first == null && stops ? hit : first;
    }
    return first;
  }

  private Breakpoint add(Breakpoint point, String condition) {
    setCondition(point, condition);
    lastNumber = point.number();
    points.put(lastNumber, point);
    return point;
  }

  private void changed() {
    breakpoints.clear();
    watches.clear();
    triggers.values().forEach(byPosition -> byPosition.forEach(this::activate));
    int bytes = watches.stream().mapToInt(w -> w.place.probes().size()).sum() * TAGGED_BYTES;
    seen = new ByteMemory(0, bytes, 0, bytes);
    engine.allCodeChanged();
  }

  private void activate(int pc, Trigger trigger) {
    Lvalue watched = trigger.point.watched();
    if (trigger.point.enabled && watched == null) {
      breakpoints.computeIfAbsent(pc, none -> new ArrayList<>()).add(trigger);
    } else if (trigger.point.enabled && watched != null) {
      watches.add(new Watch(trigger, watched));
    }
  }

  private Decoded instrument(int pc, Decoded instruction) {
    List<Trigger> here = breakpoints.getOrDefault(pc, List.of());
    boolean isTarget = targets.test(pc);
    boolean untested = !isTarget && here.isEmpty() && watches.isEmpty() && frameDepth == ANY_DEPTH;
    if (untested || !instruction.takesStep()) {
      return instruction;
    }
    return ForwardingOps.wrap(
        instruction,
        meaning ->
            m -> {
              if (isTarget || mayBreak(m, pc, here) || mayHaveChanged(m, pc) || isOutside(m)) {
                m.interpretOnly();
                throw new Timeline.InstrumentStop();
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
