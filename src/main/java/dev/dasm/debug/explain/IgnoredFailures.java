package dev.dasm.debug.explain;

import dev.dasm.debug.explain.TracedStep.Misuse;
import dev.dasm.debug.explain.TracedStep.TracedValue;
import dev.dasm.debug.explain.ValueOrigin.ValueProblem;
import dev.dasm.source.Diagnostic;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a system call that failed for a bad argument, and whose result the program ignores. */
final class IgnoredFailures {
  private IgnoredFailures() {}

  /** The warning for the first such call, since later ones often follow from it. Or null. */
  static @Nullable Diagnostic first(Evidence evidence) {
    for (TracedStep step : evidence.steps) {
      if (step.misuse != null) {
        return isResultUsed(evidence, step) ? null : warning(evidence, step, step.misuse);
      }
    }
    return null;
  }

  private static Diagnostic warning(Evidence evidence, TracedStep call, Misuse misuse) {
    Explanation explanation = new Explanation();
    for (TracedValue argument : call.arguments) {
      if (argument.bits() == misuse.argument() && argument.mask() != 0) {
        for (Access read : call.reads(argument.mask())) {
          new ValueOrigin(evidence, explanation).explain(read, ValueProblem.NUMBER);
        }
        break;
      }
    }
    String reason =
        misuse.isDescriptor()
            ? "descriptor " + misuse.argument() + " is not open for " + misuse.direction()
            : "nothing is mapped at its address, " + misuse.argument() + ", for the whole length";
    String order = call.stackGrowth() < -1 ? "; the first argument is the one pushed last" : "";
    String advice =
        misuse.isDescriptor()
            ? "standard input is descriptor 0, and standard output 1"
            : "give it the address of a buffer, not a value";
    return explanation.addTo(
        Diagnostic.warning(evidence.span(call), "this call failed and did nothing: " + reason)
            .withHelp(advice + order));
  }

  /** Whether the call's result goes into a conditional jump, the output or the exit status. */
  private static boolean isResultUsed(Evidence evidence, TracedStep call) {
    Set<Access> derived = new HashSet<>();
    // The result is written last, after any move of the stack.
    if (!call.writes.isEmpty()) {
      derived.add(call.writes.get(call.writes.size() - 1));
    }
    for (TracedStep step : evidence.steps.subList(call.number + 1, evidence.steps.size())) {
      int mask = 0;
      for (int i = 0; i < Math.min(step.reads.size(), TracedStep.MASK_BITS); i++) {
        mask |= derived.contains(step.reads.get(i).writer) ? 1 << i : 0;
      }
      int used =
          (step.branch == null ? 0 : step.branch.mask())
              | (step.printsOrExits ? step.argumentMask() : 0);
      if ((mask & used) != 0) {
        return true;
      }
      for (Access write : step.writes) {
        if ((write.valueMask & mask) != 0) {
          derived.add(write);
        }
      }
    }
    return false;
  }
}
