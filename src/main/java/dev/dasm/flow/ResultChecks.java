package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.source.Diagnostic;
import java.util.BitSet;
import java.util.List;

/** The checks that need liveness: results that nothing reads, and what they are a sign of. */
final class ResultChecks {
  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private final Warnings warnings;
  private final List<Integer> unsetPrints;

  /** A routine may offer results that no caller wants, so most checks count them as used. */
  private final Liveness lenient;

  private final Liveness strict;

  /** The routines that print, store, call, or leave something that a caller reads. */
  private final BitSet usefulRoutines = new BitSet();

  /** The routines that work out a value which a caller reads. */
  private final BitSet answeringRoutines = new BitSet();

  /** The registers that some instruction adds a constant to, and something reads afterwards. */
  private long counters;

  /** For each register, an instruction whose value in it is never read. */
  private final int[] unreadWrites = ControlFlow.filled(Long.SIZE);

  private boolean prints;

  /** The last instruction of the main part that prints, or that may lead to one which does. */
  private int lastOutput;

  ResultChecks(FlowAnalysis analysis, List<Integer> unsetPrints) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.warnings = analysis.warnings;
    this.unsetPrints = unsetPrints;
    this.lenient = new Liveness(analysis, true);
    this.strict = graph.inRoutine.isEmpty() ? lenient : new Liveness(analysis, false);
  }

  long work() {
    return lenient.work + strict.work;
  }

  void check() {
    for (int index = 0; index < graph.size; index++) {
      if (graph.isReached(index)) {
        survey(index);
      }
    }
    // The result of a program that prints nothing is its final state.
    if (!prints) {
      return;
    }
    FallThroughChecks falls = new FallThroughChecks(analysis, lenient, strict);
    for (int index = 0; index < graph.size; index++) {
      if (graph.isReached(index) && program.span(index).origin() == null) {
        checkResult(index);
        falls.check(index);
      }
    }
    if (!warnings.foundAny()) {
      checkUnsetPrints();
    }
  }

  /** An instruction whose value in the first register of a set is never read, if there is one. */
  int unreadWrite(long registers) {
    return unreadWrites[Long.numberOfTrailingZeros(registers)];
  }

  private void survey(int index) {
    Footprint footprint = footprints[index];
    int routine = graph.routine(index);
    prints |= footprint.prints;
    if (graph.inMain.get(index) && (footprint.prints || graph.effect(index).hasTarget())) {
      lastOutput = index;
    }
    boolean unread = strict.isUnread(index);
    if (unread && footprint.writes != AbstractMachine.FLAG_BIT) {
      unreadWrites[Long.numberOfTrailingZeros(footprint.writes)] = index;
    } else if (footprint.step != 0) {
      counters |= footprint.writes;
    }
    if (!unread
        && graph.effect(index) != Effect.POP
        && (footprint.writes & strict.afterCalls(routine)) != 0) {
      answeringRoutines.set(routine);
    }
    if (footprint.writesUntracked
        || graph.effect(index) == Effect.CALL
        || footprint.growth != 0
        || (footprint.writes & strict.afterCalls(routine)) != 0) {
      usefulRoutines.set(routine);
    }
  }

  private void checkResult(int index) {
    Footprint footprint = footprints[index];
    Effect effect = graph.effect(index);
    Instruction instruction = program.get(index);
    boolean unread = (usefulRoutines.get(graph.routine(index)) ? lenient : strict).isUnread(index);
    boolean unpopped = footprint.pushes && strict.slotsAfter(index) == 0;
    if (effect == Effect.COMPARE && unread) {
      reportComparison(index);
    } else if (footprint.calculates && unpopped && !strict.leavesSlots(graph.routine(index))) {
      reportResult(index, "");
    } else if (effect.isArithmetic() && unread && !isSpareStep(footprint) && !isSpareWork(index)) {
      reportResult(index, ", in " + analysis.machine.name(footprint.writes) + ",");
    } else if (effect == Effect.COPY) {
      checkCopy(index, unread);
    } else if (effect == Effect.PUSH && unpopped && isSavedAndChanged(index)) {
      warnings.warn(
          instruction.span(),
          "this saves " + analysis.machine.name(footprint.reads) + ", but nothing pops it again",
          "pop it before " + warnings.words.ret());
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

  /** The last turn of an unrolled loop moves its counter or its pointer for nothing. */
  private boolean isSpareStep(Footprint footprint) {
    return (footprint.step != 0 && (footprint.writes & counters) != 0)
        || footprint.written.is(Content.ADDRESS);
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
        ? !graph.inMain.get(index) && usefulRoutines.get(routine)
        : answeringRoutines.get(routine)
            && (footprint.reads & ~footprint.writes & strict.after(index)) == 0;
  }

  private boolean isSavedAndChanged(int push) {
    Footprint footprint = footprints[push];
    return footprint.firstRead.entry() >= 0
        && footprint.reads == 1L << footprint.firstRead.entry()
        && (footprint.reads & analysis.routineWrites[graph.routine(push)]) != 0;
  }

  private void reportResult(int index, String where) {
    // What is worked out after the last output is part of the final state.
    if (graph.inMain.get(index) && index > lastOutput) {
      return;
    }
    Instruction instruction = program.get(index);
    Diagnostic warning =
        warning(
            instruction.span(),
            "the result of this `%s`%s is never used"
                .formatted(instruction.opcode().mnemonic(), where),
            warnings.unusedResultHelp(instruction));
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

  private void checkCopy(int index, boolean unread) {
    Footprint footprint = footprints[index];
    if (footprint.writes == 0) {
      return;
    }
    int earlier = unreadWrites[Long.numberOfTrailingZeros(footprint.writes)];
    boolean losesValue =
        earlier != NONE && earlier < index && footprints[earlier].written.value() != 0;
    boolean copiesUnset =
        footprint.written.is(Content.UNSET) && footprint.reads != footprint.writes;
    Diagnostic own = unread ? warnings.unusedCopy(index) : null;
    if (copiesUnset && footprint.reads != 0 && (unread || losesValue)) {
      warnings.report(analysis.copiesUnset(index));
    } else if (own != null) {
      warnings.report(own);
    }
  }

  /** Printing a register that holds its first 0 is a mistake if another's value goes unread. */
  private void checkUnsetPrints() {
    int unread = NONE;
    for (int index : unreadWrites) {
      boolean precedes =
          !unsetPrints.isEmpty()
              && (index < unsetPrints.get(0) || graph.inRoutine.get(Math.max(index, 0)));
      unread = precedes ? Math.max(unread, index) : unread;
    }
    if (unread != NONE) {
      warnings.report(
          noting(
              warning(
                  program.span(unsetPrints.get(0)),
                  "this prints a register that is never set before, so it prints 0",
                  "print the register that has the value, or copy the value first"),
              program.span(unread),
              "this value, in "
                  + analysis.machine.name(footprints[unread].writes)
                  + ", is never used"));
    }
  }
}
