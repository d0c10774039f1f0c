package dev.dasm.debug;

import dev.dasm.debug.StopEvent.Reason;
import dev.dasm.debug.history.Timeline;
import dev.dasm.dialect.ImageCore;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Moves along a run to the next or the previous hit of a breakpoint or a watchpoint. */
record BreakpointSearch(ImageCore core, Timeline timeline, Breakpoints breakpoints) {
  /** Runs to the first point that is hit from here on, or else to a step and returns null. */
  @Nullable StopEvent firstHit(long until, boolean forwards) {
    while (true) {
      try {
        timeline.run(breakpoints.isEmpty() ? timeline.plain() : breakpoints.engine(), until);
        return forwards && timeline.ending() == null
            ? breakpoints.hit(true)
            : breakpoints.changedWatch();
      } catch (Timeline.InstrumentStop trap) {
        StopEvent hit = breakpoints.hit(forwards);
        if (hit != null) {
          return hit;
        }
        breakpoints.remember();
        timeline.run(timeline.plain(), core.steps() + 1);
      }
    }
  }

  /** A point that is hit, and where going backwards stops for it: before the step that hits it. */
  private record Hit(long step, StopEvent event) {}

  /** Goes back to the latest hit, searching between one snapshot and the next, latest first. */
  StopEvent backwards(long until, long frameDepth) {
    breakpoints.stopOutside(frameDepth);
    long floor = Math.max(0, until);
    for (long to = core.steps(); to > floor && !breakpoints.isEmpty(); ) {
      long from = Math.max(floor, timeline.snapshotUpTo(to - 1));
      Hit hit = lastHit(from, to);
      if (hit != null) {
        timeline.goTo(hit.step);
        return hit.event;
      }
      to = from;
    }
    timeline.goTo(floor);
    return StopEvent.of(until < 0 ? Reason.START : Reason.ARRIVED);
  }

  /** A loop may hit a point millions of times, so this halves the range after each hit. */
  private @Nullable Hit lastHit(long from, long to) {
    if (from >= to) {
      return null;
    }
    timeline.goTo(from);
    breakpoints.remember();
    StopEvent event = firstHit(to, false);
    if (event == null) {
      return null;
    }
    Hit first = new Hit(core.steps() - (event.change() == null ? 0 : 1), event);
    long middle = (first.step + 1 + to) >>> 1;
    Hit later = lastHit(middle, to);
    return Objects.requireNonNullElse(
        later == null ? lastHit(first.step + 1, middle) : later, first);
  }
}
