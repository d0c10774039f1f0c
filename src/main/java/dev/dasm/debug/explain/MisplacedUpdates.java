package dev.dasm.debug.explain;

import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the instruction that was meant to move a stuck loop on, and missed: it is skipped, drops
 * its result, stores through the counter instead of into it, or changes another register.
 */
final class MisplacedUpdates {
  private static final int MAX_DISTANCE = 3;

  private final Evidence evidence;
  private final RunningLoop loop;
  private final StuckValues stuck;
  private final ExitTest test;
  private final Explanation notes;

  /** The writes whose values some later step has used. */
  private final Set<Access> used = new HashSet<>();

  MisplacedUpdates(
      Evidence evidence, RunningLoop loop, StuckValues stuck, ExitTest test, Explanation notes) {
    this.loop = loop;
    this.evidence = evidence;
    this.stuck = stuck;
    this.test = test;
    this.notes = notes;
  }

  /**
   * Finds a jump back to too early a label: the lines after it set what the test depends on, and
   * then comes a label that the loop never jumps to. Returns whether there is one.
   */
  boolean explainWrongLabel() {
    List<TracedStep> turn = new ArrayList<>(loop.lastTurn());
    TracedStep jump =
        turn.stream()
            .filter(step -> step.isJump() && step.target <= step.pc)
            .min(Comparator.comparingInt(step -> step.target))
            .orElse(null);
    if (jump == null || loop.isRecursion()) {
      return false;
    }
    Collections.rotate(turn, -1 - turn.indexOf(jump));
    List<Access> firstValues = new ArrayList<>();
    for (int i = 0; turn.get(i).transfer == TracedStep.Transfer.NONE; i++) {
      turn.get(i).writes.stream().filter(this::isFirstValue).forEach(firstValues::add);
      int next = turn.get(i).next;
      String label = evidence.label(next);
      for (Access first : label == null || isJumpedTo(next) ? List.<Access>of() : firstValues) {
        if (turn.subList(i + 1, turn.size()).stream().anyMatch(step -> updates(step, first))) {
          notes.note(
              evidence.span(first.step),
              "this sets " + evidence.place(first) + " back on every turn");
          notes.note(
              evidence.span(jump),
              "this jumps back to line "
                  + evidence.core.span(jump.target).line()
                  + ", and not to "
                  + label);
          return true;
        }
      }
    }
    return false;
  }

  private boolean isFirstValue(Access write) {
    return stuck.dependsOn(write) && !evidence.dependsOnItself(write);
  }

  private boolean updates(TracedStep step, Access place) {
    Access source = place.copiedFrom();
    boolean isFixed = place.valueMask == 0 || (source != null && stuck.lastWriteTo(source) == null);
    return step.writes.stream()
        .filter(place::isSamePlace)
        .anyMatch(
            write -> evidence.dependsOnItself(write) || (isFixed && write.bits != place.bits));
  }

  private boolean isJumpedTo(int pc) {
    if (evidence.steps.stream().anyMatch(step -> step.isJump() && step.target == pc)) {
      return true;
    }
    for (TracedStep step : loop.lastTurn()) {
      if ((step.isJump() || step.branch != null)
          && (DryRun.of(evidence.core, step.pc, true).successor == pc
              || DryRun.of(evidence.core, step.pc, false).successor == pc)) {
        return true;
      }
    }
    return false;
  }

  void explain() {
    // The turn before the last, so that a whole turn has had the chance to use its results.
    int end = test.beforeLast().jump().number;
    int start = Math.max(0, 2 * end - test.last().jump().number);
    for (TracedStep step : evidence.steps.subList(start, evidence.steps.size())) {
      if (!onlyDrops(step)) {
        step.reads(step.usedMask()).forEach(read -> used.add(read.writer));
      }
    }
    List<Access> results = new ArrayList<>();
    for (TracedStep step : evidence.steps.subList(start + 1, end + 1)) {
      for (Access write : step.writes) {
        if (write.valueMask != 0
            && !step.isCall()
            && !step.isReturn()
            && !step.usedHost
            && !step.printsOrExits
            && step.comparison == null
            && !evidence.isStackPointer(write)) {
          results.add(write);
        }
      }
    }
    boolean found = !stuck.hasFixedPoint && noteSkippedUpdate();
    for (Access write : results) {
      found |= noteMiss(write);
    }
    if (!found && !noteUnreadCopy(results) && !noteOtherCounter(results)) {
      noteRewrites();
      noteUnreadResult(results);
    }
  }

  /** If the loop changes nothing that the test reads, its one idle result was meant to. */
  private void noteUnreadResult(List<Access> results) {
    List<Access> unread =
        results.stream()
            .filter(write -> evidence.mentions(write.step, write) && loop.isOwn(write.step))
            // A typed register's value and its type are two writes.
            .filter(write -> write.step.writes.stream().noneMatch(used::contains))
            .toList();
    if (unread.stream().map(write -> write.step).distinct().count() == 1
        && !isAnyOperandRewritten()) {
      notes.note(
          evidence.span(unread.get(0).step),
          "nothing reads what this puts in " + evidence.place(unread.get(0)));
    }
  }

  /** DarkVM's {@code pop} alone moves a value only to a hidden register. */
  private boolean onlyDrops(TracedStep step) {
    return step.stackGrowth() < 0
        && step.transfer == TracedStep.Transfer.NONE
        && step.branch == null
        && step.arguments.isEmpty()
        && step.writes.stream().allMatch(w -> w.isRegister() && evidence.name(w) == null);
  }

  private boolean noteSkippedUpdate() {
    for (List<TracedStep> runs : loop.oneWayTests()) {
      TracedStep jump = runs.get(0);
      List<Integer> detour = loop.isOwn(jump) ? loop.detour(jump, evidence.core) : null;
      for (int pc : detour == null ? List.<Integer>of() : detour) {
        for (int register : DryRun.of(evidence.core, pc, true).written.stream().toArray()) {
          String name = evidence.name(register, pc);
          if (stuck.unwritten.contains(name)) {
            notes.note(
                evidence.core.span(pc), "this would change " + name + ", but is not reached");
            notes.note(evidence.span(jump), "this always takes the way that skips it");
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean noteMiss(Access write) {
    Span span = evidence.span(write.step);
    Access made = write.copiedFrom() == null ? write : write.copiedFrom().origin();
    String source = made == null ? null : stuckSource(made);
    for (Access pointer : write.addressSources()) {
      boolean isUpdate =
          evidence.place(pointer).equals(source)
              || write.valueSources().stream().anyMatch(write::isSamePlace);
      boolean isIntended =
          evidence.isPushed(write)
              || (write.copiedFrom() != null
                  && test.last().operands().stream().anyMatch(write::isSamePlace));
      if (isUpdate
          && stuck.dependsOn(pointer)
          && !isIntended
          && evidence.mentions(write.step, pointer)) {
        notes.note(span, evidence.storeThrough(pointer));
        return true;
      }
    }
    if (source == null) {
      return false;
    }
    if (source.equals(evidence.name(write)) && !stuck.dependsOn(write)) {
      notes.note(span, "this sets another " + source + ", which belongs to its own call");
      return true;
    }
    if (write.equals(made) && !used.contains(write) && write.step.pc != test.last().comparer().pc) {
      TracedStep drop = evidence.isPushed(write) ? dropOf(write.step) : null;
      String fate =
          evidence.isPushed(write) && drop == null
              ? "leaves the result on the stack"
              : "nothing uses the result";
      notes.note(span, "this computes with " + source + ", but " + fate);
      if (drop != null) {
        notes.note(evidence.span(drop), "this drops that result");
      }
      return true;
    }
    return false;
  }

  /** The step that takes what a step has pushed from the stack, or null. */
  private @Nullable TracedStep dropOf(TracedStep push) {
    return evidence.steps.subList(push.number + 1, evidence.steps.size()).stream()
        .filter(step -> step.stackAfter < push.stackAfter)
        .findFirst()
        .orElse(null);
  }

  /** Finds the one place that gets a new value for the test, in several steps, and is not read. */
  private boolean noteUnreadCopy(List<Access> results) {
    Map<Access, String> unread = new LinkedHashMap<>();
    for (Access write : results) {
      Access made = write.copiedFrom() == null ? write : write.copiedFrom().origin();
      boolean isDropped = evidence.isPushed(write) && dropOf(write.step) != null;
      boolean isUnread = (evidence.name(write) != null || isDropped) && !used.contains(write);
      String source = isUnread && made != null ? distantSource(made, MAX_DISTANCE) : null;
      if (source != null && !source.equals(evidence.name(write))) {
        unread.put(write, source);
      }
    }
    if (unread.size() == 1) {
      unread.forEach(this::noteUnread);
    }
    return unread.size() == 1;
  }

  private void noteUnread(Access write, String source) {
    String value = "a value computed from " + source;
    TracedStep drop = evidence.isPushed(write) ? dropOf(write.step) : null;
    if (drop != null) {
      notes.note(evidence.span(drop), "this drops " + value);
    } else {
      notes.note(
          evidence.span(write.step),
          "this puts " + value + " in " + evidence.place(write) + ", where nothing reads it");
    }
  }

  /** As {@link #stuckSource}, through up to so many more computations in the loop. */
  private @Nullable String distantSource(Access write, int distance) {
    if (!loop.contains(write.step)) {
      return null;
    }
    String source = stuckSource(write);
    for (Access read : write.valueSources()) {
      Access earlier = source == null && distance > 0 ? read.origin() : null;
      source = earlier == null ? source : distantSource(earlier, distance - 1);
    }
    return source;
  }

  /** The name of a place that the test depends on, and that a write is computed from. */
  private @Nullable String stuckSource(Access write) {
    for (Access source : write.valueSources()) {
      Access read = source;
      while (!stuck.dependsOn(read)
          && read.writer != null
          && read.writer.copiedFrom() != null
          && loop.contains(read.writer.step)) {
        read = read.writer.copiedFrom();
      }
      if (stuck.dependsOn(read) && evidence.name(read) != null) {
        return evidence.name(read);
      }
    }
    return null;
  }

  /** If a turn counts with just one place, that may be the one that the test was meant to read. */
  private boolean noteOtherCounter(List<Access> results) {
    Map<String, Access> counters = new LinkedHashMap<>();
    for (Access write : results) {
      String name = evidence.name(write);
      if (name != null
          && !stuck.dependsOn(write)
          && evidence.dependsOnItself(write)
          && !isCalleesOwn(write)) {
        counters.put(name, write);
      }
    }
    // An inner loop's counter ends each turn the same.
    counters
        .values()
        .removeIf(
            write -> {
              Access next = stuck.lastWriteTo(write);
              return next != null && next.bits == write.bits;
            });
    TracedStep comparer = test.last().comparer();
    for (Map.Entry<String, Access> counter : counters.entrySet()) {
      // To name a register without reading it is to take its address.
      if (evidence.mentions(comparer, counter.getValue())
          && comparer.reads.stream().noneMatch(counter.getValue()::isSamePlace)) {
        notes.note(
            evidence.span(comparer),
            "it compares the address of " + counter.getKey() + ", and not its value");
        return true;
      }
    }
    // No other counter is to blame if the loop does write all that the test depends on.
    if (stuck.hasFixedPoint || (stuck.unwritten.isEmpty() && isAnyOperandRewritten())) {
      return false;
    }
    if (counters.size() > 1) {
      // A sum adds other values, and a pointer is read by other instructions.
      counters.values().removeIf(write -> !isPlainCount(write));
    }
    if (counters.size() == 1) {
      counters.forEach(
          (name, write) ->
              notes.note(
                  evidence.span(write.step),
                  "this changes " + name + ", which the test does not read"));
    }
    return counters.size() == 1;
  }

  /** Whether a called routine has given a place its first value, before this write. */
  private boolean isCalleesOwn(Access write) {
    TracedStep call = write.step.caller;
    return call != null
        && !loop.isOwn(write.step)
        && evidence.steps.subList(call.number, write.step.number).stream()
            .flatMap(step -> step.writes.stream())
            .anyMatch(first -> first.isSamePlace(write) && !evidence.dependsOnItself(first));
  }

  private boolean isAnyOperandRewritten() {
    return test.last().operands().stream().anyMatch(read -> stuck.lastWriteTo(read) != null);
  }

  /** Whether a write moves its place by a constant, and no other step of the loop reads that. */
  private boolean isPlainCount(Access write) {
    return write.valueSources().stream().allMatch(write::isSamePlace)
        && loop.lastTurn().stream()
            .filter(step -> step.pc != write.step.pc)
            .noneMatch(step -> step.reads.stream().anyMatch(write::isSamePlace));
  }

  /** The loop does write what the test reads, but has reached a value that it never leaves. */
  private void noteRewrites() {
    for (Access operand : test.last().operands()) {
      Access write = operand.writer;
      if (write != null
          && loop.contains(write.step)
          && evidence.name(operand) != null
          && !test.isFloat()) {
        Access made = Objects.requireNonNull(operand.origin());
        boolean isUpdate = loop.contains(made.step) && stuck.hasFixedPoint;
        notes.note(
            evidence.span(isUpdate && evidence.dependsOnItself(write) ? made.step : write.step),
            "this gives " + evidence.name(operand) + " the same value on every turn");
        if (isUpdate) {
          new ValueOrigin(evidence, notes).explainNeutralOperands(made);
        }
      }
    }
  }
}
