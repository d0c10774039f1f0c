package dev.dasm.debug;

import dev.dasm.debug.history.Timeline;
import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.Engine;
import dev.dasm.engine.Instrument;
import dev.dasm.machine.ByteMemory;
import dev.dasm.machine.Condition;
import dev.dasm.machine.Decoded;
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
public final class Points {
  /** The frame depth when no move waits for a call to be left. */
  static final long ANY_DEPTH = Long.MIN_VALUE;

  /** Each element of a watchpoint is tested before each step. */
  private static final int MAX_WATCHED = 256;

  private static final int TAGGED_BYTES = Tagged.WORDS * Long.BYTES;

  private final ImageCore core;
  private final Inspector inspector;
  private final Places places;
  private final Engine engine;
  private final SortedMap<Integer, Point> points = new TreeMap<>();
  private final Map<Integer, List<Trigger>> breakpoints = new HashMap<>();
  private final List<Watch> watches = new ArrayList<>();

  /** The bits that each watched probe had when last seen. They change, so code loads them. */
  private ByteMemory seen = new ByteMemory(0, 0, 0, 0);

  private long frameDepth = ANY_DEPTH;
  private int lastNumber;

  private record Trigger(Point point, @Nullable BreakCondition condition) {
    boolean holds() {
      return condition == null || condition.holds();
    }
  }

  private static final class Watch {
    final Trigger trigger;
    final Place place;
    @Nullable Object value;

    Watch(Trigger trigger, Place place) {
      this.trigger = trigger;
      this.place = place;
    }
  }

  Points(ImageCore core, Places places, Function<Instrument, Engine> engines) {
    this.core = core;
    this.inspector = core.inspector();
    this.places = places;
    this.engine = engines.apply(this::instrument);
  }

  public List<Point> all() {
    return List.copyOf(points.values());
  }

  /** Adds a breakpoint before the instructions at some positions. The condition may be empty. */
  public Point addBreakpoint(String description, List<Integer> positions, String condition) {
    Point point = new Point(lastNumber + 1, description, positions, null, condition);
    Map<Integer, Trigger> triggers = new HashMap<>();
    positions.forEach(pc -> triggers.put(pc, trigger(point, pc)));
    triggers.forEach((pc, t) -> breakpoints.computeIfAbsent(pc, k -> new ArrayList<>()).add(t));
    return added(point);
  }

  /** Adds a watchpoint, which stops the run when the value of a place changes. */
  public Point addWatchpoint(Place place, String condition) {
    if (place.probes().size() > MAX_WATCHED) {
      throw new Refusal(
          "a watchpoint covers at most " + MAX_WATCHED + " elements; use `*ADDRESS@N`");
    }
    Point point = new Point(lastNumber + 1, place.name(), List.of(), place, condition);
    watches.add(new Watch(trigger(point, core.pc()), place));
    return added(point);
  }

  public void delete(int number) {
    if (points.remove(number) == null) {
      throw new Refusal("there is no breakpoint or watchpoint " + number);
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
      watch.value = places.read(watch.place);
      for (Probe probe : watch.place.probes()) {
        Tagged value = places.bits(probe);
        seen.write(at, Long.BYTES, value.tag().constant());
        seen.write((long) at + Long.BYTES, Long.BYTES, value.bits().constant());
        at += TAGGED_BYTES;
      }
    }
  }

  /** The watchpoint that the last step has hit, or null. */
  @Nullable Event changedWatch() {
    for (Watch watch : watches) {
      Object value = places.read(watch.place);
      if (!Objects.equals(value, watch.value) && watch.trigger.holds()) {
        Event.Change change = new Event.Change(core.steps(), watch.value, value);
        return new Event(Event.Reason.WATCHPOINT, watch.trigger.point, change);
      }
    }
    return null;
  }

  /** Why the run should stop where it is, or null if it should not. */
  @Nullable Event hit() {
    Event watched = changedWatch();
    if (watched != null) {
      return watched;
    }
    for (Trigger trigger : breakpoints.getOrDefault(core.pc(), List.of())) {
      if (trigger.holds()) {
        return new Event(Event.Reason.BREAKPOINT, trigger.point, null);
      }
    }
    return places.depth() < frameDepth ? Event.of(Event.Reason.ARRIVED) : null;
  }

  private Trigger trigger(Point point, int pc) {
    String text = point.condition();
    return new Trigger(
        point, text.isBlank() ? null : new BreakCondition(text, pc, places, inspector));
  }

  private Point added(Point point) {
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
