package dev.dasm.debug.explain;

import static dev.dasm.debug.explain.Explanation.count;
import static dev.dasm.debug.explain.Explanation.list;

import dev.dasm.debug.explain.ExitTest.Turn;
import dev.dasm.debug.explain.ValueOrigin.ValueProblem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says what one exit test of a loop reads, and what keeps it from ending the loop. */
final class ExitDescription {
  private static final int NAMES_SHOWN = 5;

  private final Evidence evidence;
  private final RunningLoop loop;
  private final ExitTest test;
  private final Explanation notes;
  private final Turn last;
  private final String noun;

  ExitDescription(Evidence evidence, RunningLoop loop, ExitTest test, Explanation notes) {
    this.evidence = evidence;
    this.loop = loop;
    this.test = test;
    this.notes = notes;
    this.last = test.last();
    this.noun = loop.noun();
  }

  /**
   * Adds the notes, and returns why this test will not end the loop, or null if it may.
   *
   * @param isAtEnd whether the traced steps are the run's very last
   */
  @Nullable String explain(boolean isAtEnd) {
    Access stale = staleOperand();
    return stale == null ? explainProgress(isAtEnd) : explainStale(stale);
  }

  private @Nullable String explainProgress(boolean isAtEnd) {
    if (last.comparer().depth > last.jump().depth && last.comparer().comparison == null) {
      notes.note(
          evidence.span(last.jump()),
          "this jump uses the latest comparison, which a called routine has made");
    }
    return switch (test.progress()) {
      case NONE -> explainStuck();
      case PARALLEL -> {
        if (last.operands().size() == 1) {
          noteTest("; it compares that value with itself");
          yield "compare with the value that is to end the " + noun;
        }
        noteTest("; the two sides stay the same distance apart");
        noteUpdates();
        yield "the values that the " + noun + " compares never get closer";
      }
      case AWAY -> explainMovingAway();
      case STEPS_OVER -> {
        noteTest("; it will step over the value that would end the " + noun);
        noteJump();
        noteUpdates();
        yield onlyEquality();
      }
      case NEARER -> {
        long left = isAtEnd ? test.turnsLeft() : -1;
        noteTest(left <= 0 ? "" : "; at this rate it needs about " + count(left, "more turn"));
        noteBounds();
        yield null;
      }
      case UNCLEAR -> explainCycle();
    };
  }

  private void noteTest(String more) {
    List<Access> operands = last.operands();
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < Math.min(operands.size(), NAMES_SHOWN); i++) {
      parts.add(evidence.place(operands.get(i)) + ", which " + test.trend(i));
    }
    String subject = loop.isOwn(last.jump()) ? "its exit test" : "this test";
    notes.note(
        evidence.span(last.comparer()),
        parts.isEmpty()
            ? subject + " has the same result on every turn"
            : subject + " reads " + String.join(", and ", parts) + more);
  }

  /** Shows the jump's condition, where that may be what is wrong. */
  private void noteJump() {
    if (last.jump().pc != last.comparer().pc) {
      notes.note(
          evidence.span(last.jump()),
          last.jump().isJump() ? "this jump is taken on every turn" : "this jump is never taken");
    }
  }

  /** Whether an update has written other values before, or may have before the traced steps. */
  private boolean hasComeToRest(Access update) {
    return !evidence.tracer.fromStart
        || evidence.steps.stream()
            .filter(step -> step.pc == update.step.pc)
            .flatMap(step -> step.writes.stream())
            .anyMatch(write -> write.isSamePlace(update) && write.bits != update.bits);
  }

  /** A flag or a pushed value that the test reads, and that no turn renews. */
  private @Nullable Access staleOperand() {
    for (Access read : last.operands()) {
      boolean unnamed = read.isRegister() ? evidence.name(read) == null : evidence.isPushed(read);
      TracedStep maker = maker(read);
      boolean isOld = maker == null || !loop.runs(maker.pc);
      if (unnamed && isOld && (read.isRegister() || last.operands().size() == 1)) {
        return read;
      }
    }
    return null;
  }

  /** The step that made a value. A call and a return only save and restore one. */
  private static @Nullable TracedStep maker(Access read) {
    Access write = read.writer;
    while (write != null && (write.step.isCall() || write.step.isReturn())) {
      Access source = write.copiedFrom();
      write = source == null ? null : source.writer;
    }
    return write == null ? null : write.step;
  }

  private String explainStale(Access stale) {
    notes.note(
        evidence.span(last.jump()),
        stale.isRegister()
            ? "this jump depends on a comparison, and the " + noun + " makes none"
            : "this tests a value on the stack, which the " + noun + " never replaces");
    TracedStep maker = maker(stale);
    if (maker != null && !maker.isOutside()) {
      notes.note(evidence.span(maker), "so it still uses this result, from before the " + noun);
    }
    for (TracedStep step :
        evidence.steps.subList(test.beforeLast().jump().number, last.jump().number)) {
      if (!step.isCall() && !step.isReturn() && step.writes.stream().anyMatch(stale::isSamePlace)) {
        notes.note(
            evidence.span(step),
            "this comparison belongs to its own call, and is gone after the return");
      }
    }
    return "compare again on each turn, before the jump";
  }

  private @Nullable String explainMovingAway() {
    if (test.waitsForEquality() && test.hasPassedEquality()) {
      noteTest("; it has stepped over the value that would end the " + noun);
      noteJump();
      noteUpdates();
      return onlyEquality();
    }
    noteTest("; each turn moves it further from ending the " + noun);
    noteJump();
    noteUpdates();
    noteBounds();
    return test.waitsForEquality()
        ? "the " + noun + " ends only on equal values, and they move apart"
        : "check the direction of the count, and the condition of the jump";
  }

  private String onlyEquality() {
    return "the " + noun + " ends only on equal values; test for less or greater instead";
  }

  private @Nullable String explainCycle() {
    int period = test.period();
    if (period < 2 || new StuckValues(evidence, loop, test, period).mayChange) {
      noteTest("");
      return null;
    }
    noteTest("; the same values come back every " + period + " turns");
    noteUpdates();
    return "the " + noun + " goes round the same values, and none of them ends it";
  }

  private @Nullable String explainStuck() {
    StuckValues stuck = new StuckValues(evidence, loop, test, 1);
    // A count that misses its end can overflow, and come to rest at 0.
    if (!stuck.mayChange
        && !stuck.idleUpdates.isEmpty()
        && test.waitsForEquality()
        && test.hasPassedEquality()) {
      noteTest("; earlier it stepped over the value that would end the " + noun);
      return onlyEquality();
    }
    noteTest("");
    if (stuck.mayChange) {
      noteRunawayPointer();
      return null;
    }
    // Only the types were looked at, and they settled the comparison.
    if (last.operands().isEmpty()
        && last.comparer().checkMask != 0
        && evidence.space == null
        && last.comparer().comparison != null
        && last.comparer().reads.size() > 1) {
      for (Access read : last.comparer().reads(last.comparer().checkMask)) {
        if (evidence.name(read) != null) {
          new ValueOrigin(evidence, notes).explain(read, ValueProblem.TYPE);
        }
      }
      return "values of different types are never equal";
    }
    if (stuck.readAtEnd != null) {
      notes.note(evidence.span(stuck.readAtEnd), "the input has ended, so this read gets nothing");
      return "leave the " + noun + " at the end of the input";
    }
    MisplacedUpdates misplaced = new MisplacedUpdates(evidence, loop, stuck, test, notes);
    if (misplaced.explainWrongLabel()) {
      return "what gives a loop its first values must come before the label that it jumps back to";
    }
    for (Access reset : stuck.resets) {
      noteReset(reset, stuck);
    }
    for (Access update : stuck.idleUpdates) {
      noteIdle(update);
    }
    // A count that has come to rest at 0 has most likely done its work.
    if (stuck.idleUpdates.stream().anyMatch(update -> update.bits == 0 && hasComeToRest(update))) {
      noteJump();
    }
    if (stuck.resets.isEmpty() && stuck.idleUpdates.isEmpty()) {
      misplaced.explain();
      if (test.isFloat()
          && test.waitsForEquality()
          && last.operands().stream().anyMatch(this::isRewritten)) {
        return "rounding keeps the two floats apart; test whether their difference is small";
      }
    }
    List<String> indirect = new ArrayList<>(stuck.unwritten);
    last.operands().forEach(operand -> indirect.remove(evidence.place(operand)));
    return indirect.isEmpty()
            || indirect.size() > NAMES_SHOWN
            || !stuck.resets.isEmpty()
            || stuck.hasFixedPoint
        ? "the " + noun + " must change what its exit test reads"
        : "the exit test depends on " + list(indirect) + ", which the " + noun + " never changes";
  }

  /** A search that has passed its data finds nothing but zeros. */
  private void noteRunawayPointer() {
    for (Access operand : last.operands()) {
      Access load = operand.writer == null ? operand : operand.writer.copiedFrom();
      if (load != null
          && load.writer == null
          && evidence.isAddressable(load)
          && evidence.name(load) == null
          && load.bits == 0) {
        notes.note(
            evidence.span(load.step),
            "this has moved on to address " + load.index + ", and loads only zeros");
      }
    }
  }

  private boolean isRewritten(Access operand) {
    return operand.writer != null && loop.contains(operand.writer.step);
  }

  private void noteReset(Access reset, StuckValues stuck) {
    String place = evidence.place(reset);
    Access source = reset.copiedFrom();
    String home = source == null ? null : evidence.name(source);
    Access update = stuck.updateUndoneBy(reset);
    if (update != null && stuck.unwritten.contains(home)) {
      notes.note(
          evidence.span(update.step),
          "this changes " + place + ", but that is never stored back in " + home);
    }
    notes.note(
        evidence.span(reset.step),
        reset.step.usedHost
            ? "this call overwrites " + place + " with its result on every turn"
            : "this sets " + place + " back on every turn");
  }

  private void noteIdle(Access update) {
    String place = evidence.place(update);
    notes.note(
        evidence.span(update.step),
        update.step.isCall()
            ? "this passes " + place + " on unchanged"
            : "this leaves " + place + " as it was");
    // A 0 that is added changes nothing, and nor does what multiplies or divides a 0.
    List<Access> zeros =
        update.valueSources().stream()
            .filter(read -> read.bits == 0 && evidence.name(read) != null)
            .toList();
    Access culprit =
        zeros.stream()
            .filter(read -> !read.isSamePlace(update))
            .findFirst()
            .orElse(zeros.isEmpty() ? null : zeros.get(0));
    if (update.step.isCall()) {
      return;
    }
    if (culprit != null) {
      new ValueOrigin(evidence, notes).explain(culprit, ValueProblem.ZERO);
    } else {
      new ValueOrigin(evidence, notes).explainNeutralOperands(update);
    }
  }

  /** Points at the instructions that move the test's operands, and at their first values. */
  void noteUpdates() {
    for (int i = 0; i < last.operands().size(); i++) {
      Access operand = last.operands().get(i);
      Access write = operand.origin();
      if (write != null && test.changes(i) && loop.contains(write.step) && write.valueMask != 0) {
        Access pointer =
            write.addressSources().stream()
                .filter(read -> evidence.mentions(write.step, read))
                .findFirst()
                .orElse(null);
        notes.note(
            evidence.span(write.step),
            pointer != null
                    && write.valueSources().stream().anyMatch(write::isSamePlace)
                    && !evidence.isPushed(write)
                ? evidence.storeThrough(pointer)
                : evidence.place(operand) + " changes here");
        noteStart(operand);
      }
    }
  }

  private void noteStart(Access operand) {
    Access start = null;
    for (TracedStep step : evidence.steps.subList(0, loop.steps().get(0).number)) {
      for (Access write : step.writes) {
        start = write.isSamePlace(operand) && !loop.runs(step.pc) ? write : start;
      }
    }
    if (start != null && evidence.name(start) != null && !test.isFloat()) {
      notes.note(
          evidence.span(start.step),
          evidence.place(operand) + " enters the " + noun + " as " + start.bits);
    }
  }

  /** Points at where the operands that stay the same were set. */
  private void noteBounds() {
    for (int i = 0; i < last.operands().size() && !test.isFloat(); i++) {
      Access operand = last.operands().get(i);
      if (!test.changes(i) && evidence.name(operand) != null) {
        new ValueOrigin(evidence, notes).explain(operand, ValueProblem.NUMBER);
      }
    }
  }
}
