package dev.dasm.debug.explain;

import static dev.dasm.debug.explain.Explanation.count;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains an empty stack, and a return that does not find its return address on the stack. */
final class StackMistakes {
  private final Evidence evidence;
  private final List<TracedStep> steps;
  private final TracedStep fault;
  private final Explanation explanation;

  StackMistakes(Evidence evidence, Explanation explanation) {
    this(evidence, explanation, evidence.tracer.last());
  }

  private StackMistakes(Evidence evidence, Explanation explanation, TracedStep fault) {
    this.evidence = evidence;
    this.steps = evidence.steps;
    this.fault = fault;
    this.explanation = explanation;
  }

  /**
   * Explains the first return that took another call's return address, which is no fault. Returns
   * whether there were at least so many.
   */
  static boolean explainWrongReturn(Evidence evidence, Explanation explanation, int atLeast) {
    List<TracedStep> wrong =
        evidence.steps.stream().filter(step -> takesOtherAddress(step, evidence)).toList();
    TracedStep call = wrong.size() < atLeast ? null : wrong.get(0).caller;
    if (call != null) {
      TracedStep first = wrong.get(0);
      new StackMistakes(evidence, explanation, first).explainLostReturnAddress(call);
      explanation.note(
          evidence.span(first),
          "so this returns to line " + evidence.core.span(first.target).line() + " instead");
    }
    return call != null;
  }

  private static boolean takesOtherAddress(TracedStep step, Evidence evidence) {
    return step.isReturn()
        && (step.caller == null || step.target != step.caller.next)
        && step.reads(step.targetMask).stream()
            .anyMatch(
                read ->
                    evidence.isAddressable(read)
                        && read.writer != null
                        && read.writer.step.isCall()
                        && !read.writer.step.equals(step.caller));
  }

  /** Points at the step that left too little on the stack. */
  void explainEmptyStack() {
    TracedStep change = null;
    for (int i = fault.number - 1; i >= 0 && change == null; i--) {
      TracedStep step = steps.get(i);
      change = step.stackGrowth() != 0 && !step.isCall() && !step.isReturn() ? step : null;
    }
    int held = fault.stackBefore;
    if (change == null) {
      if (evidence.tracer.fromStart && held == 0) {
        explanation.advise("the program has pushed nothing before this");
      }
    } else if (held > 0) {
      explanation.note(
          evidence.span(change),
          "after this the stack holds "
              + count(held, "value")
              + ", and "
              + evidence.line(fault, change)
              + " takes more");
    } else if (change.pc == fault.pc) {
      int times = evidence.timesRun(change);
      explanation.advise(
          evidence.tracer.fromStart
              ? "this line has already run " + count(times, "time") + ", and has emptied the stack"
              : "this line runs in a loop, and has emptied the stack");
      noteRepeat(change);
    } else {
      int taken = -change.stackGrowth();
      explanation.note(
          evidence.span(change),
          taken == 1
              ? "this took the last value from the stack"
              : "this took the last " + taken + " values from the stack, and pushed nothing");
    }
    noteEmptyHandover();
  }

  /** Points at a call or a return, just before the fault, that had nothing on the stack. */
  private void noteEmptyHandover() {
    boolean isFirstWork = true;
    for (int i = fault.number - 1; i >= 0 && steps.get(i).branch == null; i--) {
      TracedStep step = steps.get(i);
      TracedStep call = step.isReturn() ? step.caller : step;
      if (call == null || step.stackGrowth() < 0 || step.isJump()) {
        return;
      }
      if (call.isCall()) {
        // A recursion mostly pops what it has saved itself, and not a result.
        boolean isRecursive = fault.caller != null && fault.caller.target == call.target;
        if (step.stackAfter == 0 && step.isReturn() && !isRecursive && !usesNoStack(call, step)) {
          explanation.note(
              evidence.span(step),
              evidence.callee(call) + " returns here, and leaves nothing on the stack");
        } else if (step.stackAfter == 0 && step.isCall() && isFirstWork) {
          explanation.note(
              evidence.span(step), "nothing is on the stack for " + evidence.callee(call));
        }
        return;
      }
      isFirstWork &= step.reads.isEmpty();
    }
  }

  /** Points at the jump that led back to the fault's line. */
  private void noteRepeat(TracedStep previous) {
    TracedStep test = null;
    for (TracedStep step : steps.subList(previous.number, fault.number)) {
      boolean decides = step.branch != null || (test == null && step.isJump());
      test = decides && step.depth <= fault.depth ? step : test;
    }
    if (test != null) {
      explanation.note(evidence.span(test), "the loop went on from here with the stack empty");
    }
  }

  /** Points at what became of the return address that a call pushed. */
  void explainLostReturnAddress(TracedStep call) {
    Access pushed = memoryWrite(call);
    if (pushed == null) {
      return;
    }
    String address =
        "the return address"
            + (call.isOutside() ? "" : " of the call in " + evidence.line(call, fault));
    if (explainClobberedFrame(call) || explainMisalignment(call, address)) {
      return;
    }
    TracedStep drop = lastDropBelow(call.stackAfter, call);
    Access popped = fault.reads.stream().filter(evidence::isAddressable).findFirst().orElse(null);
    Access overwriter = popped != null && popped.isSamePlace(pushed) ? popped.writer : null;
    if (overwriter != null && !overwriter.equals(pushed) && overwriter.step.stackGrowth() <= 0) {
      explanation.note(evidence.span(overwriter.step), "this overwrites " + address);
      adviseOnOverwrite(drop, overwriter);
    } else if (drop != null
        && isPop(drop)
        && (overwriter != null || fault.stackBefore < call.stackAfter)) {
      explanation.note(evidence.span(drop), "this pops " + address);
      boolean isFirstUse = usesNoStack(call, drop);
      explanation.advise(
          isFirstUse && call.stackAfter > 1
              ? "arguments lie under the return address; read them in place, the last at `["
                  + stackPointer(call)
                  + " - "
                  + 2 * slotSize()
                  + "]`"
              : "the routine pops more than it has pushed");
    } else if (drop != null && (overwriter != null || fault.stackBefore < call.stackAfter)) {
      explanation.note(evidence.span(drop), "this moves the top of the stack below " + address);
      adviseOnOverwrite(drop, null);
    } else if (fault.stackBefore > call.stackAfter) {
      noteLeftovers(call, address);
    }
  }

  /** Finds a frame pointer that a called routine has changed, and that the stack is reset to. */
  private boolean explainClobberedFrame(TracedStep call) {
    for (TracedStep step : steps.subList(call.number + 1, fault.number)) {
      Access frame =
          step.stackGrowth() == 0 || step.writes.size() != 1
              ? null
              : step.writes.get(0).copiedFrom();
      Access write = frame == null || step.depth != fault.depth ? null : frame.writer;
      if (frame != null && write != null && write.step.depth > step.depth && !isPop(write.step)) {
        String name = evidence.place(frame);
        explanation.note(
            evidence.span(write.step), "this changes " + name + ", which its caller still needs");
        explanation.note(
            evidence.span(step), "so this moves the top of the stack to the wrong place");
        explanation.advise(
            "a routine that changes " + name + " must push it first, and pop it before it returns");
        return true;
      }
    }
    return false;
  }

  private void adviseOnOverwrite(@Nullable TracedStep drop, @Nullable Access overwriter) {
    if (drop != null && !isPop(drop) && changesByConstant(drop)) {
      explanation.advise(
          "the stack grows upward here: add to `"
              + stackPointer(drop)
              + "` to make room, and keep local values above the return address");
      if (overwriter != null) {
        explanation.note(evidence.span(drop), "this moves the top of the stack down, not up");
      }
    } else if (overwriter != null && !overwriter.step.usedHost) {
      explanation.advise(
          "the stack grows upward here: a routine's own values belong above its return address");
    }
  }

  private boolean changesByConstant(TracedStep step) {
    return step.writes.size() == 1
        && step.reads.size() == 1
        && step.reads.get(0).isSamePlace(step.writes.get(0));
  }

  /** Points at each step of the routine whose values are still on the stack. */
  private void noteLeftovers(TracedStep call, String address) {
    List<TracedStep> routine = steps.subList(call.number + 1, fault.number);
    int extra = fault.stackBefore - call.stackAfter;
    for (TracedStep step : routine) {
      // As much is added as was pushed, which on x86 would drop those values.
      if (step.depth == fault.depth
          && steps.get(step.number - 1).isReturn()
          && changesByConstant(step)
          && 2 * step.stackGrowth() == extra) {
        explanation.note(evidence.span(step), "this moves the top of the stack up, not down");
        adviseOnDropping(step);
        return;
      }
    }
    List<TracedStep> leftovers = unmatchedPushes(routine);
    for (TracedStep step : leftovers) {
      if (!noteMissedRestore(step)) {
        explanation.note(
            evidence.span(step),
            memoryWrite(step) == null
                ? "this moves the top of the stack above " + address + ", and nothing moves it back"
                : "what this pushes is still on the stack, on top of " + address);
      }
    }
    TracedStep last = leftovers.isEmpty() ? null : leftovers.get(leftovers.size() - 1);
    if (last != null && changesByConstant(last) && 2 * last.stackGrowth() == extra) {
      adviseOnDropping(last);
    }
    explanation.advise("remove " + count(extra, "value") + " from the stack before returning");
  }

  private void adviseOnDropping(TracedStep step) {
    explanation.advise(
        "the stack grows upward here: subtract from `" + stackPointer(step) + "` to drop values");
  }

  /** A register that is saved and popped again is not to blame, but what came between. */
  private boolean noteMissedRestore(TracedStep save) {
    Access slot = memoryWrite(save);
    Access saved = slot == null ? null : slot.copiedFrom();
    for (int i = fault.number - 1; saved != null && i > save.number && isPop(steps.get(i)); i--) {
      TracedStep pop = steps.get(i);
      Access taken = pop.reads.stream().filter(evidence::isAddressable).findFirst().orElse(null);
      Access other = taken == null ? null : taken.writer;
      Access source = other == null ? null : other.copiedFrom();
      if (other != null
          && other.step.depth == save.depth
          && (source == null || !source.isSamePlace(saved))
          && pop.writes.stream().anyMatch(saved::isSamePlace)) {
        explanation.note(
            evidence.span(other.step),
            "what this pushes is left on the stack, so "
                + evidence.line(pop, other.step)
                + " pops it instead of the saved "
                + evidence.place(saved));
        return true;
      }
    }
    return false;
  }

  /** Finds the step since which the top of the stack has been in the middle of a slot. */
  private boolean explainMisalignment(TracedStep call, String address) {
    Access pointer = call.writes.stream().filter(evidence::isStackPointer).findFirst().orElse(null);
    TracedStep culprit = null;
    for (TracedStep step : steps.subList(call.number + 1, fault.number)) {
      for (Access write : step.writes) {
        if (pointer != null && write.isSamePlace(pointer)) {
          boolean isAligned = (write.bits - pointer.bits) % slotSize() == 0;
          culprit = isAligned ? null : culprit == null ? step : culprit;
        }
      }
    }
    if (culprit != null) {
      explanation.note(
          evidence.span(culprit),
          "this moves the top of the stack by part of a slot, so the return misses " + address);
      explanation.advise("each value on the stack takes " + count(slotSize(), "byte"));
    }
    return culprit != null;
  }

  /** The steps among some that added values which are still on the stack after the last. */
  static List<TracedStep> unmatchedPushes(List<TracedStep> stretch) {
    List<TracedStep> pushes = new ArrayList<>();
    int lowest = Integer.MAX_VALUE;
    for (int i = stretch.size() - 1; i >= 0; i--) {
      TracedStep step = stretch.get(i);
      lowest = Math.min(lowest, step.stackAfter);
      if (step.stackBefore < lowest) {
        pushes.add(step);
      }
    }
    Collections.reverse(pushes);
    return pushes;
  }

  /** The latest step since a call that took the stack from a size or more to less. */
  private @Nullable TracedStep lastDropBelow(int size, TracedStep call) {
    for (int i = fault.number - 1; i > call.number; i--) {
      TracedStep step = steps.get(i);
      if (step.stackBefore >= size && step.stackAfter < size && !step.isReturn()) {
        return step;
      }
    }
    return null;
  }

  private boolean usesNoStack(TracedStep call, TracedStep until) {
    return steps.subList(call.number + 1, until.number).stream()
        .allMatch(step -> step.stackGrowth() == 0);
  }

  /** A pop checks the stack's bounds, which arithmetic on its pointer does not. */
  private static boolean isPop(TracedStep step) {
    return step.checkMask != 0 && step.stackGrowth() == -1;
  }

  private @Nullable Access memoryWrite(TracedStep step) {
    return step.writes.stream()
        .filter(evidence::isAddressable)
        .reduce((first, last) -> last)
        .orElse(null);
  }

  /** The name of the register that a step which moves the stack writes. */
  private String stackPointer(TracedStep step) {
    Access write = step.writes.stream().filter(evidence::isStackPointer).findFirst().orElseThrow();
    return String.valueOf(evidence.names.name((int) write.index, step.pc));
  }

  private int slotSize() {
    return evidence.space == null ? 1 : evidence.space.wordWidth();
  }
}
