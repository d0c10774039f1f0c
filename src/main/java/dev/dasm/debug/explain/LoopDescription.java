package dev.dasm.debug.explain;

import static dev.dasm.debug.explain.Explanation.count;
import static dev.dasm.debug.explain.Explanation.list;

import dev.dasm.debug.explain.ExitTest.Progress;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes the loop or the recursion that a run was in: its lines, and why it goes on. */
final class LoopDescription {
  private static final int TESTS_SHOWN = 2;
  private static final int NAMES_SHOWN = 5;
  private static final String HOPELESS = "a higher limit is unlikely to help: ";

  private final Evidence evidence;
  private final RunningLoop loop;
  private final Explanation explanation;
  private final String noun;

  LoopDescription(Evidence evidence, RunningLoop loop, Explanation explanation) {
    this.evidence = evidence;
    this.loop = loop;
    this.explanation = explanation;
    this.noun = loop.isRecursion() ? "recursion" : "loop";
  }

  /**
   * For a run that reached a limit or was interrupted.
   *
   * @param isExact whether the traced steps are the run's very last
   */
  void explainLimit(boolean isExact, boolean canBeRaised) {
    if (loop.isRecursion() && loop.unwinds()) {
      noteLines(", whose calls do return");
    } else if (!explainMissingReturn()) {
      noteLines("");
      String reason = explainExit(isExact);
      if (reason != null) {
        explanation.advise(canBeRaised ? HOPELESS + reason : reason);
      }
    }
  }

  /** For a run that filled a stack. */
  void explainOverflow() {
    if (explainMissingReturn()) {
      return;
    }
    if (!loop.isRecursion()) {
      noteLeaks();
    }
    noteLines("");
    String reason = explainExit(false);
    if (reason != null && loop.isRecursion()) {
      explanation.advise(reason);
    }
  }

  /** For a loop that has walked out of memory. */
  void explainOverrun() {
    noteLines("");
    explainExit(false);
  }

  private boolean explainMissingReturn() {
    return loop.isRecursion()
        && new RoutineMistakes(evidence, explanation).explainMissingReturn(loop.lastTurn());
  }

  private void noteLeaks() {
    List<TracedStep> turn = loop.lastTurn();
    TracedStep last = turn.get(turn.size() - 1);
    // Two turns, since what is pushed late in one may be popped early in the next.
    int length = last.number - turn.get(0).number + 1;
    int from = Math.max(loop.steps().get(0).number, last.number - 2 * length);
    for (TracedStep push :
        StackMistakes.unmatchedPushes(evidence.steps.subList(from, last.number))) {
      if (push.number < from + length && !push.isCall()) {
        explanation.note(evidence.span(push), "each turn leaves this value on the stack");
      }
    }
  }

  private void noteLines(String more) {
    List<Span> spans = new ArrayList<>();
    Set<Integer> seen = new LinkedHashSet<>();
    for (TracedStep step : loop.own()) {
      if (seen.add(step.pc)) {
        // The line that uses a macro says more than the macro's own.
        spans.add(outermostUse(evidence.span(step)));
      }
    }
    Span any = spans.get(0);
    spans.removeIf(span -> !span.file().equals(any.file()) || span.start() == span.end());
    spans.sort(Comparator.comparingInt(Span::start));
    if (spans.isEmpty()) {
      return;
    }
    int first = spans.get(0).line();
    int last = spans.get(spans.size() - 1).line();
    String lines = first == last ? "line " + first : "lines " + first + " to " + last;
    explanation.note(spans.get(0).written(), "the run was in the " + noun + " of " + lines + more);
  }

  /** The outermost use of a macro in the file where a span's expansion began. */
  private static Span outermostUse(Span span) {
    Span outer = span;
    for (Span.Origin link : span.origins()) {
      // An include is a line of its own that starts with a directive; a macro's use is not.
      outer = link.site().text().contains("#include") ? outer : link.site();
    }
    return outer;
  }

  /** Describes the exit tests. Returns why the loop will not end, if that is plain. */
  private @Nullable String explainExit(boolean isExact) {
    if (!loop.hasConditionalJump()) {
      return loop.isRecursion()
          ? "no conditional jump comes before the recursive call, so it is always made"
          : "the loop has no conditional jump that could leave it";
    }
    List<List<TracedStep>> tests = loop.exitTests();
    String reason =
        tests.isEmpty() ? "each conditional jump in the " + noun + " leads back into it" : null;
    boolean mayEnd = false;
    int shown = 0;
    for (List<TracedStep> runs : tests) {
      // A test that ran once has shown nothing of how it moves.
      String own =
          runs.size() < 2
              ? null
              : explainTest(
                  new ExitTest(evidence, runs),
                  shown++ < TESTS_SHOWN ? explanation : new Explanation(),
                  isExact);
      mayEnd |= own == null;
      reason = reason == null ? own : reason;
    }
    return mayEnd ? null : reason;
  }

  private @Nullable String explainTest(ExitTest test, Explanation notes, boolean isExact) {
    ExitTest.Turn last = test.last();
    Span span = evidence.span(last.comparer());
    Access stale = staleOperand(last);
    if (stale != null) {
      return explainStaleTest(last, stale, notes);
    }
    Progress progress = test.progress();
    String reads = reads(test);
    switch (progress) {
      case NONE -> {
        notes.note(span, reads);
        return explainStuck(new StuckValues(evidence, loop, test), test, notes);
      }
      case PARALLEL -> {
        notes.note(span, reads + "; the two sides stay the same distance apart");
        return "the values that the " + noun + " compares never get closer";
      }
      case AWAY -> {
        notes.note(span, reads + ", away from the value that would end it");
        noteUpdates(test, notes);
        return test.waitsForEquality()
            ? "the " + noun + " ends only on equal values, and they move apart"
            : "check the direction of the count, and the condition of the jump";
      }
      case STEPS_OVER -> {
        notes.note(span, reads + ", in strides that will pass the value that would end it");
        noteUpdates(test, notes);
        return "the " + noun + " ends only on equal values; test for less or greater instead";
      }
      default -> {
        long left = progress == Progress.NEARER && isExact ? test.turnsLeft() : -1;
        notes.note(
            span,
            left < 0 ? reads : reads + "; at this rate it needs about " + count(left, "more turn"));
        return null;
      }
    }
  }

  private String reads(ExitTest test) {
    List<Access> operands = test.last().operands();
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < Math.min(operands.size(), NAMES_SHOWN); i++) {
      parts.add(evidence.place(operands.get(i)) + ", which " + test.trend(i));
    }
    return parts.isEmpty()
        ? "its exit test has the same result on every turn"
        : "its exit test reads " + String.join(", and ", parts);
  }

  /** A flag or a pushed value that the test reads, and that no turn renews. */
  private @Nullable Access staleOperand(ExitTest.Turn turn) {
    for (Access read : turn.operands()) {
      boolean unnamed = read.isRegister() ? evidence.name(read) == null : evidence.isPushed(read);
      boolean isOld = read.writer == null || !loop.contains(read.writer.step);
      if (unnamed && isOld && (read.isRegister() || turn.operands().size() == 1)) {
        return read;
      }
    }
    return null;
  }

  private String explainStaleTest(ExitTest.Turn turn, Access stale, Explanation notes) {
    notes.note(
        evidence.span(turn.jump()),
        stale.isRegister()
            ? "this jump depends on a comparison, and the " + noun + " makes none"
            : "this tests the top of the stack, which the " + noun + " never replaces");
    if (stale.writer != null && !stale.writer.step.isReturn()) {
      notes.note(
          evidence.span(stale.writer.step),
          "so it still uses this result, from before the " + noun);
    }
    return "compare again on each turn, before the jump";
  }

  private @Nullable String explainStuck(StuckValues stuck, ExitTest test, Explanation notes) {
    if (stuck.mayChange) {
      return null;
    }
    if (stuck.readAtEnd != null) {
      notes.note(evidence.span(stuck.readAtEnd), "the input has ended, so this read gets nothing");
      return "leave the " + noun + " at the end of the input";
    }
    for (Access reset : stuck.resets) {
      notes.note(
          evidence.span(reset.step), "this sets " + evidence.place(reset) + " back on every turn");
    }
    for (Access update : stuck.idleUpdates) {
      notes.note(
          evidence.span(update.step), "this leaves " + evidence.place(update) + " as it was");
    }
    if (stuck.resets.isEmpty() && stuck.idleUpdates.isEmpty()) {
      noteOtherCounter(test, notes);
    }
    List<String> indirect = new ArrayList<>(stuck.unwritten);
    test.last().operands().forEach(operand -> indirect.remove(evidence.place(operand)));
    return indirect.isEmpty() || indirect.size() > NAMES_SHOWN || !stuck.resets.isEmpty()
        ? "the " + noun + " must change what its exit test reads"
        : "the exit test depends on " + list(indirect) + ", which the " + noun + " never changes";
  }

  /** If a turn changes just one register, that may be the one that the test was meant to read. */
  private void noteOtherCounter(ExitTest test, Explanation notes) {
    List<String> tested = test.last().operands().stream().map(evidence::place).toList();
    Map<String, TracedStep> changers = new HashMap<>();
    for (TracedStep step : loop.lastTurn()) {
      for (Access write : step.writes) {
        String name = write.isRegister() && write.valueMask != 0 ? evidence.name(write) : null;
        if (name != null && !tested.contains(name) && !evidence.isStackPointer(write)) {
          changers.put(name, step);
        }
      }
    }
    if (changers.size() == 1) {
      changers.forEach(
          (name, step) ->
              notes.note(
                  evidence.span(step), "this changes " + name + ", which the test does not read"));
    }
  }

  /** Points at the instructions that move the test's operands. */
  private void noteUpdates(ExitTest test, Explanation notes) {
    for (Access operand : test.last().operands()) {
      Access write = operand.writer;
      for (Access source = write == null ? null : write.copiedFrom();
          source != null && source.writer != null && loop.contains(source.writer.step);
          source = source.writer.copiedFrom()) {
        write = source.writer;
      }
      if (write != null
          && write.step.number > test.beforeLast().comparer().number
          && write.valueMask != 0) {
        notes.note(evidence.span(write.step), evidence.place(operand) + " changes here");
      }
    }
  }
}
