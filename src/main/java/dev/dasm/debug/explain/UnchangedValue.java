package dev.dasm.debug.explain;

import dev.dasm.debug.explain.ValueOrigin.ValueProblem;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Explains a register that still has its first value: a jump skipped its update, or that changes
 * another register. The usual case is the count that an average is divided by.
 */
final class UnchangedValue {
  private final Evidence evidence;
  private final Explanation explanation;

  UnchangedValue(Evidence evidence, Explanation explanation) {
    this.evidence = evidence;
    this.explanation = explanation;
  }

  /** Takes the write of that first value. */
  void explain(Access start) {
    if (!noteSkip(start)) {
      noteStrayUpdate(start);
    }
  }

  private boolean noteSkip(Access start) {
    Set<Integer> run = new HashSet<>();
    evidence.steps.subList(start.step.number, evidence.steps.size()).forEach(s -> run.add(s.pc));
    int[] positions = evidence.positions();
    Set<Integer> tried = new HashSet<>();
    for (int i = evidence.steps.size() - 1; i > start.step.number; i--) {
      TracedStep jump = evidence.steps.get(i);
      // In Dot-VM, the test is an instruction of its own before the jump.
      TracedStep test = jump.branch != null ? jump : evidence.steps.get(i - 1);
      if (!jump.isJump() || test.branch == null || !tried.add(jump.pc)) {
        continue;
      }
      for (int pc : positions) {
        if (jump.pc < pc && pc < jump.target && !run.contains(pc) && writes(pc, start)) {
          note(test, pc, start);
          return true;
        }
      }
    }
    return false;
  }

  /** Finds the one update whose results nothing reads, and that looks meant for the register. */
  private void noteStrayUpdate(Access start) {
    List<TracedStep> since = evidence.steps.subList(start.step.number + 1, evidence.steps.size());
    Map<Integer, Access> strays = new HashMap<>();
    for (TracedStep step : since) {
      for (Access write : step.writes) {
        if (evidence.mentions(step, write) && looksMeantFor(start, write)) {
          strays.put(step.pc, write);
        }
      }
    }
    for (TracedStep step : since) {
      for (Access read : step.reads) {
        if (read.writer != null && read.writer.step.pc != step.pc) {
          strays.remove(read.writer.step.pc);
        }
      }
    }
    if (strays.size() == 1) {
      Access stray = strays.values().iterator().next();
      explanation.note(
          evidence.span(stray.step),
          "this changes " + evidence.place(stray) + ", and not " + evidence.place(start));
    }
  }

  /** Whether a write computes with the first value, or counts in a register that was never set. */
  private static boolean looksMeantFor(Access start, Access write) {
    List<Access> sources = write.valueSources();
    if (sources.size() == 1) {
      return sources.get(0).isSamePlace(write) && sources.get(0).isInitial;
    }
    return !write.isSamePlace(start)
        && sources.stream().anyMatch(read -> start.equals(read.origin()));
  }

  private boolean writes(int pc, Access register) {
    DryRun run = DryRun.of(evidence.core, pc, true);
    return run.callee == DryRun.UNKNOWN
        && run.successor != DryRun.UNKNOWN
        && run.written.get((int) register.index);
  }

  private void note(TracedStep test, int skipped, Access start) {
    explanation.note(
        evidence.span(test),
        "this test skips line "
            + evidence.core.span(skipped).line()
            + ", which would change "
            + evidence.place(start));
    ExitTest.Turn turn = ExitTest.turn(evidence, test, start.step.number);
    for (Access operand : turn.outcome().held().isFloat() ? List.<Access>of() : turn.operands()) {
      if (evidence.name(operand) != null && !operand.isSamePlace(start)) {
        new ValueOrigin(evidence, explanation).explain(operand, ValueProblem.NUMBER);
      }
    }
  }
}
