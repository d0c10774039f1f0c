package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.source.Diagnostic;
import java.util.List;
import java.util.Map;

/** Finds copies and arguments that go to the wrong register, and prints of the wrong one. */
final class CopyChecks {

  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private final Warnings warnings;
  private final RegisterUse use;
  private final LostValues lost;
  private final List<Integer> unsetPrints;
  private final Map<Integer, Long> unsetAtCalls;

  CopyChecks(FlowAnalysis analysis, RegisterUse use, LostValues lost, ValueChecks values) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.warnings = analysis.warnings;
    this.use = use;
    this.lost = lost;
    this.unsetPrints = values.unsetPrints;
    this.unsetAtCalls = values.unsetAtCalls;
  }

  /**
   * Finds a value that is prepared for a call, which reads a register that is never set instead.
   */
  void checkArgument(int index) {
    Footprint footprint = footprints[index];
    long missing = use.comparedUnset & ~use.everWritten;
    if (graph.effect(index) == Effect.OTHER
        && footprint.writes != 0
        && (footprint.writes & use.everRead) == 0
        && missing != 0
        && footprint.reads == 0
        && footprint.slotsRead == 0) {
      warnings.warn(
          program.span(index),
          "nothing reads %s, but the program reads %s, which nothing sets"
              .formatted(analysis.machine.name(footprint.writes), analysis.machine.name(missing)),
          "use the same register in both places");
    } else if (graph.effect(index + 1) == Effect.CALL
        && (graph.effect(index) == Effect.COPY
            ? use.strict.isUnread(index)
                && !(footprint.written.isConstant() && footprint.written.value() == 0)
            : graph.effect(index) == Effect.PUSH
                && footprint.reads == 0
                && !use.readsWholeStack
                && analysis.values.slotsTakenByCall(index + 1) == 0
                && graph.effect(Math.min(index + 2, graph.size)) != Effect.POP)) {
      int routine = graph.target(index + 1);
      routine += analysis.isImplied(routine) && routine + 1 < graph.size ? 1 : 0;
      Footprint first = routine < graph.size ? footprints[routine] : new Footprint();
      long unset =
          unsetAtCalls.getOrDefault(index + 1, 0L) & first.reads & ~analysis.machine.locals;
      if (unset != 0 && graph.effect(routine) != Effect.PUSH && first.counter == 0) {
        warnings.report(
            noting(
                warning(
                    program.span(index),
                    "the routine does not read this value, but %s, which is never set before"
                        .formatted(analysis.machine.name(unset)),
                    "put the argument where the routine looks for it"),
                program.span(routine),
                "the routine starts here"));
      }
    }
  }

  void checkCopy(int index, boolean unread) {
    Footprint footprint = footprints[index];
    if (footprint.writes == 0) {
      return;
    }
    int earlier = footprint.replaced.writer();
    boolean losesValue =
        earlier != NONE
            && footprints[earlier].writes == footprint.writes
            && use.strict.isUnread(earlier)
            && !(footprint.replaced.isConstant() && footprint.replaced.value() == 0)
            && graph.effect(earlier) != Effect.POP;
    boolean fromRegister =
        footprint.reads != 0
            && footprint.reads != footprint.writes
            && !footprint.readsUntracked
            && !footprint.calculates;
    boolean copiesUnset =
        fromRegister && footprint.written.mayBe(Content.UNSET) && footprint.written.isConstant();
    // As in `MOV RDX RAX` for a new maximum: RAX is then never changed.
    boolean copiesConstant =
        fromRegister
            && footprint.written.isConstant()
            && !footprint.replaced.exact()
            && earlier != NONE
            && (footprint.reads & use.strict.after(index)) != 0;
    boolean matters = !graph.inMain.get(index) || index < use.lastOutput;
    Diagnostic own = unread ? warnings.unusedCopy(index) : null;
    // A register that nothing ever sets may serve as a constant 0.
    boolean setLater = (footprint.reads & use.everWritten) != 0 && earlier != NONE;
    if (copiesUnset && (unread || losesValue || setLater)) {
      warnings.report(analysis.copiesUnset(index));
    } else if (own != null) {
      warnings.report(own);
    } else if (unread && matters && !warnings.isFull() && warnings.hasPlainLabels()) {
      boolean exchanged =
          copiesConstant
              || (fromRegister
                  && graph.effect(index + 1) != Effect.CALL
                  && use.comparedPairs.contains(footprint.reads | footprint.writes)
                  && (footprint.reads & use.strict.after(index)) != 0);
      boolean replacesWork =
          losesValue && !footprint.written.isConstant() && !footprints[earlier].prints;
      if (lost.isLostToCall(index)) {
        warnings.report(lostToCall(index));
      } else if (exchanged || replacesWork || isStrayAddress(footprint)) {
        Diagnostic warning = unusedValue(index, warnings.unusedCopyHelp());
        warnings.report(
            losesValue
                ? noting(warning, program.span(earlier), "nor is this value, which it replaces")
                : warning);
      }
    }
  }

  private Diagnostic lostToCall(int index) {
    return lost.notingLoss(
        unusedValue(
            index,
            "all calls share the registers: use another, or push it before the call and pop it after"),
        index);
  }

  private Diagnostic unusedValue(int index, String help) {
    return warning(
        program.span(index),
        "what this puts in %s is never used"
            .formatted(analysis.machine.name(footprints[index].writes)),
        help);
  }

  /** Whether a copy puts the address of some data in a register that no instruction reads. */
  private boolean isStrayAddress(Footprint copy) {
    return copy.written.is(Content.STRING | Content.DATA_ADDRESS)
        && copy.reads == 0
        && (copy.writes & use.everRead) == 0;
  }

  /** Printing a register that holds its first 0 is a mistake if another's value goes unread. */
  void checkUnsetPrints() {
    if (unsetPrints.isEmpty()) {
      return;
    }
    int unread = NONE;

    for (int index = 0; index < graph.size; index++) {
      boolean precedes = index < unsetPrints.get(0) || graph.inRoutine.get(index);
      if (precedes
          && graph.isReached(index)
          && use.transitive.isUnread(index)
          && footprints[index].writes != AbstractMachine.FLAG_BIT
          && graph.effect(index) != Effect.POP
          && !footprints[index].prints
          && footprints[index].slotsRead == 0) {
        unread = index;
      }
    }
    int print = unsetPrints.get(0);
    Diagnostic warning =
        warning(
            program.span(print),
            "this prints a register that is never set before, so it prints 0",
            "print the register that has the value, or copy the value first");
    int call = print - (print > 1 && graph.effect(print - 1) == Effect.OUTPUT ? 2 : 1);
    if (unread == NONE
        && call >= 0
        && graph.effect(call) == Effect.CALL
        && (footprints[print].reads & use.everWritten) == 0) {
      warnings.report(noting(warning, program.span(call), "this call does not set it"));
    } else if (unread != NONE) {
      warnings.report(
          noting(
              warning,
              program.span(unread),
              "this value, in "
                  + analysis.machine.name(footprints[unread].writes)
                  + ", is never used"));
    }
  }

  /** Finds a call's result that is popped into a register, which the next call replaces. */
  void checkPop(int index) {
    int pusher = footprints[index].written.writer();
    if (!warnings.isFull()
        && pusher != NONE
        && graph.effect(pusher) == Effect.CALL
        && lost.isLostToCall(index)) {
      warnings.report(lostToCall(index));
    }
  }
}
