package dev.dasm.debug.explain;

/** Explains a variable without a value: another call has it, or what sets it has not run. */
final class ScopeMistakes {
  private final Evidence evidence;
  private final Explanation explanation;
  private final TracedStep fault;
  private final String name;

  ScopeMistakes(Evidence evidence, Explanation explanation, String variable) {
    this.evidence = evidence;
    this.explanation = explanation;
    this.fault = evidence.tracer.last();
    this.name = "`" + variable + "`";
  }

  void explain() {
    for (int i = fault.number - 1; i >= 0; i--) {
      TracedStep step = evidence.steps.get(i);
      if (!step.isCall() && !step.isReturn() && sets(step)) {
        String owner =
            step.caller == null
                ? "the outermost code"
                : "a call of " + evidence.callee(step.caller);
        explanation.note(evidence.span(step), "this " + name + " belongs to " + owner);
        explanation.advise(
            "each call has its own variables; pass a value as an argument, and a result on the stack");
        return;
      }
    }
    int setter = nearestSetter();
    if (setter >= 0 && evidence.tracer.fromStart) {
      explanation.note(
          evidence.core.span(setter),
          "this sets " + name + ", but " + (setter > fault.pc ? "only later" : "has not run"));
      noteSkip(setter);
    }
  }

  private boolean sets(TracedStep step) {
    return step.writes.stream().anyMatch(write -> name.equals(evidence.name(write)));
  }

  /** The position of the nearest instruction that would set the variable, or -1. */
  private int nearestSetter() {
    int nearest = -1;
    for (int pc : evidence.positions()) {
      DryRun run = DryRun.of(evidence.core, pc, true);
      boolean isNearer = nearest < 0 || Math.abs(pc - fault.pc) < Math.abs(nearest - fault.pc);
      if (isNearer
          && pc != fault.pc
          && run.callee == DryRun.UNKNOWN
          && run.successor != DryRun.UNKNOWN
          && run.written.stream().anyMatch(register -> name.equals(evidence.name(register, pc)))) {
        nearest = pc;
      }
    }
    return nearest;
  }

  private void noteSkip(int setter) {
    for (TracedStep step : evidence.steps) {
      if (step.isJump() && step.pc < setter && setter < step.target) {
        explanation.note(evidence.span(step), "this jump skipped it");
      }
    }
  }
}
