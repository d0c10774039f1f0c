package dev.dasm.debug.explain;

import dev.dasm.debug.explain.ExitTest.Drift;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes the loop or the recursion that a run was in: its lines, and why it goes on. */
final class LoopDescription {
  private static final int TESTS_SHOWN = 2;

  private final Evidence evidence;
  private final RunningLoop loop;
  private final Explanation explanation;

  /** Whether the traced steps are the run's very last, so that the turns left can be counted. */
  private final boolean isAtEnd;

  LoopDescription(Evidence evidence, RunningLoop loop, Explanation explanation, boolean isAtEnd) {
    this.evidence = evidence;
    this.loop = loop;
    this.explanation = explanation;
    this.isAtEnd = isAtEnd;
  }

  /** For a run that reached a limit or was interrupted. Returns whether the loop looks endless. */
  boolean explainLimit(boolean canBeRaised) {
    if (loop.isRecursion() && loop.unwinds()) {
      noteLines(", whose calls do return");
      return false;
    }
    if (explainMissingReturn()) {
      return true;
    }
    noteLines("");
    String reason = explainExit();
    if (reason != null) {
      explanation.advise(canBeRaised ? "a higher limit is unlikely to help: " + reason : reason);
    }
    return reason != null;
  }

  /** For a run that filled a stack. Returns whether the loop looks endless. */
  boolean explainOverflow() {
    if (explainMissingReturn()) {
      return true;
    }
    noteLines("");
    if (!loop.isRecursion()) {
      noteLeaks();
    }
    String reason = explainExit();
    if (reason != null) {
      explanation.advise(reason);
    }
    return reason != null;
  }

  /** For a loop that has run out of memory, or past its end. */
  void explainOverrun() {
    noteLines("");
    explainExit();
    for (List<TracedStep> runs : loop.oneWayTests()) {
      if (runs.size() > 1 && loop.isOwn(runs.get(0))) {
        new ExitDescription(evidence, loop, new ExitTest(evidence, runs), explanation)
            .noteUpdates();
      }
    }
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
    Set<Integer> seen = new HashSet<>();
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
    explanation.note(
        spans.get(0).written(), "the run was in the " + loop.noun() + " of " + lines + more);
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
  private @Nullable String explainExit() {
    List<ExitTest> own = new ArrayList<>();
    List<ExitTest> inCallees = new ArrayList<>();
    List<ExitTest> inner = new ArrayList<>();
    boolean unknown = loop.hasComputedJump();
    for (List<TracedStep> runs : loop.oneWayTests()) {
      if (runs.size() < 2) {
        // A test that ran once has shown nothing of how it moves.
        unknown = true;
      } else {
        ExitTest test = new ExitTest(evidence, runs);
        TracedStep jump = test.last().jump();
        (!loop.isOwn(jump) ? inCallees : loop.detour(jump, evidence.core) == null ? own : inner)
            .add(test);
      }
    }
    // A routine's test matters if it picks what the routine returns, or might end the program.
    boolean calleeDecides = own.stream().allMatch(ExitTest::readsConstantFromCallee);
    boolean mayEnd = unknown;
    String reason = null;
    int shown = 0;
    for (ExitTest test : Stream.of(own, inCallees, inner).flatMap(List::stream).toList()) {
      boolean decides = own.contains(test) || (calleeDecides && inCallees.contains(test));
      Explanation notes = decides && shown++ < TESTS_SHOWN ? explanation : new Explanation();
      String found = new ExitDescription(evidence, loop, test, notes).explain(isAtEnd);
      mayEnd |= found == null && (!inner.contains(test) || mayAffect(test, own));
      reason = decides && (reason == null || inCallees.contains(test)) ? found : reason;
    }
    if (own.isEmpty()) {
      for (ExitTest test : inner) {
        explanation.note(
            evidence.span(test.last().jump()),
            "both outcomes of this test stay in the " + loop.noun());
      }
    }
    if (shown == 0) {
      return unknown || (loop.isRecursion() && loop.unwinds()) ? null : explainNoExit();
    }
    if (mayEnd && reason != null && own.size() == 1 && own.get(0).progress() == Drift.AWAY) {
      // Only a test in a called routine could still end the program.
      explanation.state(reason);
    }
    return mayEnd ? null : reason;
  }

  /** Whether the other outcome of a test inside the loop might change what the exit tests read. */
  private boolean mayAffect(ExitTest inner, List<ExitTest> exits) {
    BitSet written = new BitSet();
    for (int pc : Objects.requireNonNull(loop.detour(inner.last().jump(), evidence.core))) {
      written.or(DryRun.of(evidence.core, pc, true).written);
    }
    return exits.isEmpty()
        || exits.stream()
            .flatMap(exit -> exit.last().operands().stream())
            .anyMatch(read -> !isSimpleCount(read) || written.get((int) read.index));
  }

  /** Whether a read is of a register that the loop leaves alone, or computes from itself alone. */
  private boolean isSimpleCount(Access read) {
    return read.isRegister()
        && loop.steps().stream()
            .flatMap(step -> step.writes.stream())
            .filter(read::isSamePlace)
            .allMatch(
                write ->
                    write.valueMask != 0
                        && write.valueSources().stream().allMatch(read::isSamePlace));
  }

  private String explainNoExit() {
    boolean hasTests = loop.own().stream().anyMatch(step -> step.branch != null);
    if (loop.isRecursion()) {
      return hasTests
          ? "every path through the routine makes the recursive call"
          : "no conditional jump comes before the recursive call, so it is always made";
    }
    loop.lastTurn().stream()
        .filter(step -> step.isJump() && step.branch == null && step.target <= step.pc)
        .max(Comparator.comparingInt(step -> step.pc))
        .ifPresent(jump -> explanation.note(evidence.span(jump), "this always jumps back"));
    return hasTests
        ? "each conditional jump in the loop leads back into it"
        : "the loop has no conditional jump that could leave it";
  }
}
