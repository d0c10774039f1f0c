package dev.dasm.debug.explain;

import dev.dasm.debug.explain.ValueOrigin.Role;
import java.util.HashSet;
import java.util.Set;

/**
 * Explains a register that still has its first value, because a jump skipped what changes it. The
 * usual case is the count for an average, after a loop that made no turn.
 */
final class SkippedUpdates {
  private final Evidence evidence;
  private final Explanation explanation;

  SkippedUpdates(Evidence evidence, Explanation explanation) {
    this.evidence = evidence;
    this.explanation = explanation;
  }

  /** Takes the write of that first value. */
  void explain(Access start) {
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
          return;
        }
      }
    }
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
    for (Access operand : ExitTest.turn(evidence, test, start.step.number).operands()) {
      // An operand that is its own count says nothing new.
      if (evidence.name(operand) != null && !operand.isSamePlace(start)) {
        new ValueOrigin(evidence, explanation).explain(operand, Role.NUMBER);
      }
    }
  }
}
