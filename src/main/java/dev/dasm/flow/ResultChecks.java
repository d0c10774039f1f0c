package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.source.Diagnostic;
import java.util.List;

/** The checks that need liveness: results that nothing reads, and what they are a sign of. */
final class ResultChecks {
  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private final Warnings warnings;
  private final List<Integer> unsetPrints;
  private final RegisterUse use;
  private final CopyChecks copies;
  private final LostValues lost;

  ResultChecks(FlowAnalysis analysis, RegisterUse use, ValueChecks values) {
    this.use = use;
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.warnings = analysis.warnings;
    this.unsetPrints = values.unsetPrints;
    this.lost = new LostValues(analysis, use.strict);
    this.copies = new CopyChecks(analysis, use, lost, values);
  }

  void check() {
    // The result of a program that prints nothing is its final state.
    if (!use.prints) {
      return;
    }
    FallThroughChecks falls = new FallThroughChecks(analysis, use.lenient, use.strict);
    for (int index = 0; index < graph.size; index++) {
      if (graph.isReached(index) && program.span(index).origin() == null) {
        copies.checkArgument(index);
        checkResult(index);
        falls.check(index);
      }
    }
    if (!warnings.foundAny()) {
      copies.checkUnsetPrints();
    }
  }

  private void checkResult(int index) {
    Footprint footprint = footprints[index];
    Effect effect = graph.effect(index);
    Instruction instruction = program.get(index);
    boolean unread =
        (use.usefulRoutines.get(graph.routine(index)) ? use.lenient : use.strict).isUnread(index);
    boolean unpopped = footprint.pushes && use.strict.slotsAfter(index) == 0;
    if (effect == Effect.COMPARE && unread) {
      reportComparison(index);
    } else if (footprint.calculates && unpopped && !use.strict.leavesSlots(graph.routine(index))) {
      reportResult(index, "");
    } else if (footprint.calculates
        && effect.isArithmetic()
        && unread
        && !isSpareStep(footprint)
        && !isSpareWork(index)) {
      reportResult(index, ", in " + analysis.machine.name(footprint.writes) + ",");
    } else if (effect.isArithmetic() && looksExchanged(index)) {
      reportResult(index, ", in " + analysis.machine.name(footprint.writes) + ",");
    } else if (effect == Effect.POP && unread) {
      copies.checkPop(index);
    } else if (effect == Effect.COPY) {
      copies.checkCopy(index, unread);
    } else if (effect == Effect.PUSH && unpopped && isSavedAndChanged(index)) {
      warnings.report(
          noting(
              warning(
                  instruction.span(),
                  "this saves "
                      + analysis.machine.name(footprint.reads)
                      + ", but nothing pops it again",
                  "pop it before " + warnings.words.ret()),
              lost.returnAfter(index),
              "the routine returns here"));
    } else if (effect.isConditionalJump()
        && graph.target(index) == index + 1
        && index + 1 < graph.size) {
      warnings.warn(
          instruction.span(),
          "this jump goes to the next instruction, so that runs whether or not it is taken",
          warnings.hasPlainLabels()
              ? "jump past the code that is to be skipped, on the opposite condition"
              : "a jump counts tokens, not lines: each instruction, name and literal is one");
    }
  }

  /** Whether a result feeds only itself, and the next lines go on with the other operand. */
  private boolean looksExchanged(int index) {
    Footprint footprint = footprints[index];
    long other = footprint.rightRegister & ~footprint.writes;
    boolean sums = footprint.operation == Effect.ADD || footprint.operation == Effect.BITWISE;
    int start = footprint.left.writer();
    boolean offersTotal =
        !graph.inMain.get(index)
            && !footprint.left.exact()
            && start != NONE
            && graph.routine(start) == graph.routine(index)
            && footprints[start].reads == 0;
    return use.transitive.isUnread(index)
        && !offersTotal
        && index + 1 < graph.size
        && (((footprints[index + 1].reads | footprints[Math.min(index + 2, graph.size - 1)].reads)
                    & other)
                != 0
            || (graph.effect(index + 1) == Effect.RETURN && !sums))
        && (other & use.transitive.after(index)) != 0
        && (!sums
            || ((footprints[index + 1].reads & other) != 0
                && footprints[index + 1].counter != other));
  }

  /** The last turn of an unrolled loop moves its counter or its pointer for nothing. */
  private boolean isSpareStep(Footprint footprint) {
    return (footprint.step != 0 && (footprint.writes & use.counters) != 0)
        || (footprint.written.is(Content.ADDRESS) && footprint.step != 0);
  }

  /** A routine that does its job may work out more, unless the operands look exchanged. */
  private boolean isSpareWork(int index) {
    Footprint footprint = footprints[index];
    int routine = graph.routine(index);
    boolean inTemporary =
        index > 0
            && graph.effect(index - 1) == Effect.COPY
            && footprints[index - 1].writes == footprint.writes;
    return inTemporary
        ? !graph.inMain.get(index) && use.usefulRoutines.get(routine)
        : use.answeringRoutines.get(routine)
            && (footprint.reads & ~footprint.writes & use.strict.after(index)) == 0;
  }

  private boolean isSavedAndChanged(int push) {
    Footprint footprint = footprints[push];
    return footprint.firstRead.entry() >= 0
        && footprint.reads == 1L << footprint.firstRead.entry()
        && (footprint.reads & analysis.routineWrites[graph.routine(push)]) != 0;
  }

  private void reportResult(int index, String where) {
    if (warnings.isFull()) {
      return;
    }
    // What is worked out after the last output is part of the final state.
    if (graph.inMain.get(index) && index > use.lastOutput) {
      return;
    }
    Instruction instruction = program.get(index);
    Diagnostic warning =
        warning(
            instruction.span(),
            "the result of this `%s`%s is never used"
                .formatted(instruction.opcode().mnemonic(), where),
            warnings.unusedResultHelp(instruction));
    warning = lost.notingLoss(warning, index);
    warnings.report(
        unsetPrints.isEmpty()
            ? warning
            : noting(
                warning,
                program.span(unsetPrints.get(0)),
                "this prints a register that is never set"));
  }

  private void reportComparison(int index) {
    Diagnostic warning =
        warning(
            program.span(index),
            "no conditional jump tests this comparison",
            "put the jump right after it; the next comparison replaces its result");
    if (graph.effect(index + 1) == Effect.CALL
        && (analysis.machine.locals & AbstractMachine.FLAG_BIT) == 0) {
      warning = noting(warning, program.span(index + 1), "this call comes between");
    }
    warnings.report(warning);
  }
}
