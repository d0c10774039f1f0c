package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Definition;
import dev.dasm.ir.Effect;
import dev.dasm.source.Span;
import dev.dasm.source.Spelling;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Locale;

/** Checks where the program starts, and that its main part enters routines only by calls. */
final class EntryChecks {
  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Warnings warnings;
  private final Warnings.Vocabulary words;

  EntryChecks(FlowAnalysis analysis) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.warnings = analysis.warnings;
    this.words = warnings.words;
  }

  /** Reports the first kind of mistake that it finds. */
  void check() {
    checkEntry();
    if (!warnings.foundAny()) {
      checkFallIntoMain();
    }
    if (!warnings.foundAny()) {
      checkMain();
    }
  }

  /** Finds a main part that never runs, because the program starts at a routine above it. */
  private void checkEntry() {
    if (program.assembly().entry() != null || graph.effect(graph.entry) == Effect.JUMP) {
      return;
    }
    int meant = NONE;
    for (int index = 0; index < graph.size; index++) {
      if (graph.isReached(index)) {
        meant = NONE;
        continue;
      }
      if (meant == NONE || (!graph.targets.get(index) && graph.effect(index - 1).leaves())) {
        meant = index;
      }
      boolean callsEntry = graph.effect(index) == Effect.CALL && graph.target(index) == graph.entry;
      if (callsEntry || isNamedLikeEntry(index)) {
        reportEntry(callsEntry ? meant : index);
        return;
      }
    }
  }

  private boolean isNamedLikeEntry(int index) {
    Definition.Label label = program.label(index);
    return label != null && Spelling.namesEntry(label.name());
  }

  private void reportEntry(int meant) {
    Definition.Label first = program.label(graph.entry);
    Definition.Label label = program.label(meant);
    String skipped = label == null ? "the main part" : analysis.name(meant);
    warnings.report(
        noting(
            warning(
                first == null ? program.span(graph.entry) : first.span(),
                "the program starts here, at its first line, so " + skipped + " never runs",
                words.entry() == null
                    ? "put the main part first, or jump to it from the first line"
                    : "name the label to start at " + words.entry()),
            label == null ? program.span(meant) : label.span(),
            "nothing leads here"));
  }

  private void checkFallIntoMain() {
    // Where a program starts at its first line, that may jump over the routines to the main part.
    int main = graph.effect(graph.entry) == Effect.JUMP ? graph.target(graph.entry) : graph.entry;
    int last = main - 1;
    if (last >= 0
        && graph.inRoutine.get(last)
        && !graph.inMain.get(last)
        && graph.next(last) != NONE
        && graph.firstCall(main) == NONE) {
      int routine = routineAbove(last);
      warnings.report(
          noting(
              warning(
                  program.span(last),
                  "%s does not return after this line, but falls into %s"
                      .formatted(analysis.name(routine), analysis.name(main)),
                  "end the routine with " + words.ret()),
              callSpan(routine),
              "it is called here"));
    }
  }

  private Span callSpan(int routine) {
    int call = graph.firstCall(routine);
    return call == NONE ? Span.NONE : program.span(call);
  }

  private int routineAbove(int index) {
    int start = index;
    while (start > 0 && graph.firstCall(start) == NONE) {
      start--;
    }
    return start;
  }

  /** Follows the main part, to where it enters a routine without a call, or returns. */
  private void checkMain() {
    // For each instruction: the last jump on the way there that looks like a call.
    int[] entering = ControlFlow.filled(graph.size + 1);
    BitSet seen = new BitSet();
    ArrayDeque<Integer> work = new ArrayDeque<>();
    work.add(graph.entry);
    seen.set(graph.entry);
    while (!work.isEmpty()) {
      int index = work.remove();
      if (graph.effect(index) == Effect.RETURN && !analysis.semantics.returnEndsProgram()) {
        reportReturnWithoutCall(index, entering[index]);
        return;
      }
      int next = graph.next(index);
      // A jump to code that nothing calls may be a plain branch of the main part.
      boolean entered =
          entering[index] != NONE && graph.inRoutine.get(graph.target(entering[index]));
      if (next != NONE && !entered && fallsIntoRoutine(index)) {
        reportFallIntoRoutine(index, next);
        return;
      }
      if (next != NONE && !seen.get(next)) {
        seen.set(next);
        entering[next] = entering[index];
        work.add(next);
      }
      int target = graph.jump(index);
      if (target != NONE && !seen.get(target)) {
        seen.set(target);
        entering[target] =
            entering[index] == NONE && looksLikeCall(index) ? index : entering[index];
        work.add(target);
      }
    }
  }

  private boolean fallsIntoRoutine(int index) {
    int routine = index + 1;
    if (!graph.canReturn.get(routine) || !isCalledFromElsewhere(routine)) {
      return false;
    }
    // Where a return ends the program, setting an argument and falling in is a last call.
    Effect last = graph.effect(index);
    return !analysis.semantics.returnEndsProgram()
        || ((last != Effect.COPY && last != Effect.PUSH) && !isMarkedAsFallThrough(program, index));
  }

  /** Whether a comment on a line, or before the next instruction, says that it falls through. */
  static boolean isMarkedAsFallThrough(LinkedProgram program, int index) {
    Span from = program.span(index);
    Span to = program.span(index + 1);
    if (!from.file().equals(to.file()) || to.start() < from.end()) {
      return false;
    }
    String between = from.file().text().substring(from.end(), to.start()).toLowerCase(Locale.ROOT);
    return between.contains("fall") && between.contains("through");
  }

  /** A label that only its own code calls is a loop written as recursion. */
  private boolean isCalledFromElsewhere(int routine) {
    int call = graph.firstCall(routine);
    for (; call != NONE; call = graph.nextSource(call)) {
      boolean own = graph.inRoutine.get(call) && graph.routine(call) == graph.routine(routine);
      if (graph.effect(call) == Effect.CALL && graph.isReached(call) && !own) {
        return true;
      }
    }
    return false;
  }

  private boolean looksLikeCall(int jump) {
    int target = graph.target(jump);
    boolean standsApart = target == 0 || graph.next(target - 1) == NONE;
    return graph.canReturn.get(target)
        && (graph.inRoutine.get(target)
            || (standsApart && (graph.effect(jump) != Effect.JUMP || !graph.isReached(jump + 1))))
        && !(graph.effect(jump) == Effect.JUMP && target == graph.entry)
        && (jump != graph.entry || program.label(jump + 1) == null);
  }

  private void reportFallIntoRoutine(int index, int routine) {
    warnings.report(
        noting(
            warning(
                program.span(index),
                "after this line the program falls into the routine " + analysis.name(routine),
                "end the main part with " + words.halt()),
            callSpan(routine),
            analysis.name(routine) + " is called here"));
  }

  private void reportReturnWithoutCall(int ret, int jump) {
    if (jump == NONE) {
      warnings.warn(
          program.span(ret),
          "this return is reached outside any call",
          "end the program with " + words.halt() + ", and enter a routine with " + words.call());
      return;
    }
    int routine = graph.target(jump);
    int call = graph.firstCall(routine);
    if (call != NONE && !targetText(call).equalsIgnoreCase(targetText(jump))) {
      reportFallIntoRoutine(jump, routine);
      return;
    }
    warnings.report(
        noting(
            warning(
                program.span(jump),
                "this jumps to " + analysis.name(routine) + ", which then has no call to return to",
                graph.effect(jump) == Effect.JUMP
                    ? "use " + words.call() + " to enter a routine"
                    : "a conditional jump is no call: jump around a %s, or end that code with %s"
                        .formatted(words.call(), words.halt())),
            program.span(ret),
            "it returns here"));
  }

  private String targetText(int index) {
    return program.get(index).operand(0).span().text();
  }
}
