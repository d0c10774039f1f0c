package dev.dasm.debug.explain;

import dev.dasm.debug.explain.TracedStep.TracedValue;
import dev.dasm.debug.explain.ValueOrigin.ValueProblem;
import dev.dasm.machine.Stop;
import dev.dasm.machine.inspection.AddressSpace;
import java.util.ArrayList;
import java.util.List;

/** Chooses the value or the event to blame for a fault in the last traced step. */
final class FaultCause {
  private final Evidence evidence;
  private final TracedStep fault;
  private final Explanation explanation;
  private final ValueOrigin origins;
  private final RoutineMistakes routines;

  FaultCause(Evidence evidence, Explanation explanation) {
    this.evidence = evidence;
    this.fault = evidence.tracer.last();
    this.explanation = explanation;
    this.origins = new ValueOrigin(evidence, explanation);
    this.routines = new RoutineMistakes(evidence, explanation);
  }

  void explain(Stop stop) {
    boolean outsideCalls =
        evidence.tracer.fromStart
            ? fault.caller == null
            : fault.caller == null && evidence.core.inspector().callSites().length == 0;
    // A routine that runs by accident has none of what its callers prepare.
    boolean uncalled =
        StackMistakes.explainWrongReturn(evidence, explanation, 1)
            || (outsideCalls && routines.explainEntry(fault));
    switch (stop.category()) {
      case ZERO_DIVISOR -> blameDivisor();
      case WRONG_TYPE -> blameTypes();
      case BAD_ADDRESS -> blameAddress(stop.address());
      case BAD_JUMP -> blameJump();
      case BAD_RETURN -> {
        if (!uncalled) {
          blameReturn(stop, outsideCalls);
        }
      }
      case EMPTY_STACK -> blameEmptyStack();
      case UNSET_VARIABLE -> new ScopeMistakes(evidence, explanation, stop.variable()).explain();
      case OUT_OF_MEMORY -> blameAllocations();
      default -> blameArgument(true);
    }
  }

  private void blame(int mask, ValueProblem role) {
    for (Access read : distinct(fault.reads(mask))) {
      origins.explain(read, role);
    }
  }

  private void blameDivisor() {
    for (Access read : distinct(fault.reads(fault.lastCheckMask))) {
      Access origin = origins.explain(read, ValueProblem.ZERO);
      if (origin != null && origin.valueMask == 0 && !origin.step.usedHost && origin.isRegister()) {
        new UnchangedValue(evidence, explanation).explain(origin);
      }
    }
  }

  /** A loop that takes values from the stack may have made too many turns. */
  private void blameEmptyStack() {
    new StackMistakes(evidence, explanation).explainEmptyStack();
    RunningLoop loop = RunningLoop.find(evidence.steps.subList(0, fault.number));
    if (loop != null && !loop.isRecursion() && loop.runs(fault.pc) && loop.stackGrowth() < 0) {
      new LoopDescription(evidence, loop, explanation, true).explainOverrun();
    }
  }

  private void blameTypes() {
    for (Access read : distinct(fault.reads(fault.checkMask))) {
      if (!read.isRegister() || evidence.name(read) != null) {
        origins.explain(read, ValueProblem.TYPE);
      }
    }
  }

  private void blameAddress(long address) {
    int mask = 0;
    for (TracedValue argument : fault.arguments) {
      mask |= argument.bits() == address ? argument.mask() : 0;
    }
    // If the first address is fine, then it is the length that is wrong.
    boolean tooLong = evidence.space != null && evidence.space.isMapped(address, Long.BYTES);
    if (tooLong && !fault.arguments.isEmpty()) {
      blame(
          fault.arguments.stream()
              .max((a, b) -> Long.compare(a.bits(), b.bits()))
              .orElseThrow()
              .mask(),
          ValueProblem.NUMBER);
      return;
    }
    for (Access read : distinct(fault.reads(mask))) {
      Access origin = origins.explain(read, ValueProblem.ADDRESS);
      if (origin != null && Integer.bitCount(origin.valueMask) > 1) {
        // An offset is added to a base of 0, which is no address.
        origin.valueSources().stream()
            .filter(part -> part.bits == 0)
            .forEach(part -> origins.explain(part, ValueProblem.ADDRESS));
      }
      RunningLoop loop =
          origin == null || origin.valueMask == 0 ? null : RunningLoop.find(evidence.steps);
      if (origin != null && loop != null && loop.contains(origin.step)) {
        new LoopDescription(evidence, loop, explanation, true).explainOverrun();
      }
    }
  }

  private void blameJump() {
    if (!fault.reads.isEmpty()) {
      blame(fault.lastCheckMask, ValueProblem.ADDRESS);
      return;
    }
    // The fault is in decoding what control has come to.
    AddressSpace space = evidence.space;
    Access overwriter =
        space != null && evidence.core.instructionIndex(fault.pc) >= 0
            ? evidence.tracer.writerOf(space.memory(), fault.pc, fault.next - fault.pc)
            : null;
    if (overwriter != null) {
      explanation.note(evidence.span(overwriter.step), "this overwrites that instruction");
      for (Access pointer : distinct(overwriter.addressSources())) {
        origins.explain(pointer, ValueProblem.ADDRESS);
      }
      return;
    }
    for (int i = fault.number - 1; i >= 0; i--) {
      TracedStep step = evidence.steps.get(i);
      if (step.transfer != TracedStep.Transfer.NONE) {
        for (Access read : distinct(step.reads(step.targetMask))) {
          origins.explain(read, ValueProblem.ADDRESS);
        }
        return;
      }
    }
  }

  private void blameReturn(Stop stop, boolean outsideCalls) {
    if (fault.caller != null) {
      new StackMistakes(evidence, explanation).explainLostReturnAddress(fault.caller);
    } else if (!outsideCalls) {
      blame(fault.lastCheckMask, ValueProblem.NUMBER);
    } else {
      routines.explainStrayReturn(fault);
      if (stop.help() == null) {
        explanation.advise("no call is unfinished, so there is nothing to return to");
      }
    }
  }

  /** Other faults are about an operand, such as a size or a path, which the core looked at last. */
  private void blameArgument(boolean mayBeText) {
    int mask = 0;
    for (TracedValue argument : fault.arguments) {
      boolean isNamed =
          fault.reads(argument.mask()).stream().anyMatch(read -> evidence.name(read) != null);
      mask = isNamed ? argument.mask() : mask;
    }
    for (Access read : distinct(fault.reads(mask))) {
      AddressSpace space = evidence.space;
      if (read.writer != null && evidence.isStackPointer(read.writer)) {
        new StackMistakes(evidence, explanation).explainEmptyStack();
      } else if (mayBeText && space != null && read.bits > 0 && space.isMapped(read.bits, 1)) {
        Access text = evidence.tracer.writerOf(space.memory(), read.bits, 1);
        if (text != null && !text.step.allocates) {
          explanation.note(
              evidence.span(text.step),
              "what " + evidence.place(read) + " points at is written here");
        }
      } else if (evidence.name(read) != null) {
        origins.explain(read, ValueProblem.NUMBER);
      }
    }
  }

  /** Memory runs out through one huge request, or through a loop that never gives any back. */
  private void blameAllocations() {
    RunningLoop loop = RunningLoop.find(evidence.steps.subList(0, fault.number));
    if (loop != null && loop.runs(fault.pc)) {
      explanation.state("this line takes more memory on every turn of a " + loop.noun());
      new LoopDescription(evidence, loop, explanation, true).explainOverrun();
    } else {
      blameArgument(false);
    }
  }

  private static List<Access> distinct(List<Access> reads) {
    List<Access> kept = new ArrayList<>();
    for (Access read : reads) {
      if (kept.stream().noneMatch(read::isSamePlace)) {
        kept.add(read);
      }
    }
    return kept;
  }
}
