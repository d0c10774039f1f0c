package dev.dasm.debug.explain;

import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the instruction that was meant to move a stuck loop on, and missed: it is skipped, drops
 * its result, stores through the counter instead of into it, or changes another register.
 */
final class MisplacedUpdates {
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

  void explain() {
    // The turn before the last, so that a whole turn has had the chance to use its results.
    int end = test.beforeLast().jump().number;
    int start = Math.max(0, 2 * end - test.last().jump().number);
    for (TracedStep step : evidence.steps.subList(start, evidence.steps.size())) {
      step.reads(step.usedMask()).forEach(read -> used.add(read.writer));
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
    if (!found && !noteOtherCounter(results)) {
      noteRewrites();
    }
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
          source != null || write.valueSources().stream().anyMatch(write::isSamePlace);
      if (isUpdate
          && stuck.dependsOn(pointer)
          && evidence.mentions(write.step, pointer)
          && !evidence.isPushed(write)) {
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
      String fate =
          evidence.isPushed(write) ? "leaves the result on the stack" : "nothing uses the result";
      notes.note(span, "this computes with " + source + ", but " + fate);
      return true;
    }
    return false;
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
      if (name != null && !stuck.dependsOn(write) && evidence.dependsOnItself(write)) {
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
    if (counters.size() == 1) {
      counters.forEach(
          (name, write) ->
              notes.note(
                  evidence.span(write.step),
                  "this changes " + name + ", which the test does not read"));
    }
    return counters.size() == 1;
  }

  /** The loop does write what the test reads, but has reached a value that it never leaves. */
  private void noteRewrites() {
    for (Access operand : test.last().operands()) {
      Access write = operand.writer;
      if (write != null
          && loop.contains(write.step)
          && evidence.name(operand) != null
          && !test.isFloat()) {
        notes.note(
            evidence.span(write.step),
            "this gives " + evidence.name(operand) + " the same value on every turn");
      }
    }
  }
}
