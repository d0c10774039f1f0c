package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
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
    for (int index = 0; index < graph.size; index++) {
      if (graph.isReached(index) && program.span(index).origin() == null) {
        checkResult(index);
        checkFallThrough(index);
      }
    }
    if (!warnings.foundAny()) {
      checkUnsetPrints();
    }
  }

  private void survey(int index) {
    Footprint footprint = footprints[index];
    int routine = graph.routine(index);
    prints |= footprint.prints;
    boolean unread = isUnread(index, strict);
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

  private boolean isUnread(int index, Liveness liveness) {
    long writes = footprints[index].writes;
    return writes != 0 && (writes & liveness.after(index)) == 0;
  }

  private void checkResult(int index) {
    Footprint footprint = footprints[index];
    Effect effect = graph.effect(index);
    Instruction instruction = program.get(index);
    boolean unread = isUnread(index, usefulRoutines.get(graph.routine(index)) ? lenient : strict);
    boolean unpopped =
        footprint.growth > 0
            || (effect.isArithmetic()
                && footprint.slotsRead > 0
                && footprint.writes == 0
                && !footprint.writesUntracked);
    unpopped &= strict.slotsAfter(index) == 0;
    if (effect == Effect.COMPARE && unread) {
      reportComparison(index);
    } else if (effect.isArithmetic()
        && (unpopped || (unread && !isSpareStep(footprint) && !isSpareWork(index)))) {
      warnings.warn(
          instruction.span(),
          "the result of this `%s`%s is never used"
              .formatted(
                  instruction.opcode().mnemonic(),
                  unpopped ? "" : ", in " + analysis.machine.name(footprint.writes) + ","),
          warnings.unusedResultHelp(instruction));
    } else if (effect == Effect.COPY) {
      checkCopy(index, unread);
    } else if (effect == Effect.PUSH && unpopped && isSavedAndChanged(index)) {
      warnings.warn(
          instruction.span(),
          "this saves " + analysis.machine.name(footprint.reads) + ", but nothing pops it again",
          "pop it before " + warnings.words.ret());
    } else if (effect.readsFlag() && graph.target(index) == index + 1) {
      warnings.warn(
          instruction.span(),
          "this jump goes to the next line, so that runs whether or not it is taken",
          "jump past the code that is to be skipped, on the opposite condition");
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
      warnings.warn(
          program.span(index),
          "this copies %s, which is never set before, into %s"
              .formatted(
                  analysis.machine.name(footprint.reads), analysis.machine.name(footprint.writes)),
          "exchange the operands, if it is meant to copy the other way");
    } else if (own != null) {
      warnings.report(own);
    }
  }

  /**
   * Finds one arm of an "if" that runs on into the other, and a routine that runs into the next.
   */
  private void checkFallThrough(int index) {
    int next = graph.next(index);
    if (next == NONE
        || next == graph.size
        || !graph.targets.get(next)
        || !warnings.hasPlainLabels()) {
      return;
    }
    int first = analysis.isImplied(next) && next + 1 < graph.size ? next + 1 : next;
    int call = graph.firstCall(next);
    if (call != NONE) {
      checkFallIntoRoutine(index, call);
    } else if (graph.firstSource(next) < index
        && graph.effect(graph.firstSource(next)).isConditionalJump()
        && graph.effect(index) == graph.effect(first)
        && (overwrites(first, index) || printsOtherAnswer(index, first))
        && !EntryChecks.isMarkedAsFallThrough(program, index)) {
      warnings.report(
          noting(
              warning(
                  program.span(index),
                  "after this line the program goes on into the other case, at "
                      + analysis.name(next),
                  "a label stops nothing: jump past the other case"),
              program.span(first),
              "so this runs as well"));
    }
  }

  private boolean overwrites(int later, int index) {
    return graph.effect(index) == Effect.COPY
        && isUnread(index, lenient)
        && footprints[later].writes == footprints[index].writes;
  }

  /** Two messages in a row, and after them a label that was meant for the missing jump. */
  private boolean printsOtherAnswer(int index, int other) {
    return graph.effect(index) == Effect.OUTPUT
        && !program.get(index).data().isEmpty()
        && !program.get(other).data().isEmpty()
        && program.label(other + 1) != null
        && !graph.targets.get(other + 1);
  }

  /** Running into the next routine is a shared ending, if the first prepares something for it. */
  private void checkFallIntoRoutine(int index, int call) {
    int second = index + 1;
    if (graph.inMain.get(index) || !graph.canReturn.get(second) || analysis.isImplied(index)) {
      return;
    }
    int start = index;
    long prepared = 0;
    for (; start > 0; start--) {
      boolean calls = graph.effect(start) == Effect.CALL;
      prepared |= calls || footprints[start].growth > 0 ? -1 : footprints[start].writes;
      if (graph.firstCall(start) != NONE) {
        break;
      }
    }
    prepared |= footprints[start].writes;
    long read = strict.before(second) & analysis.routineReads[graph.routine(second)];
    if ((prepared & (read | AbstractMachine.FLAG_BIT & strict.before(second))) == 0
        && prepared != -1
        && !isLineEnd(second)
        && !EntryChecks.isMarkedAsFallThrough(program, index)) {
      warnings.report(
          noting(
              warning(
                  program.span(index),
                  "%s does not return after this line, but falls into %s"
                      .formatted(analysis.name(start), analysis.name(second)),
                  "end it with %s; if this is meant, add the comment `falls through`"
                      .formatted(warnings.words.ret())),
              program.span(call),
              analysis.name(second) + " is called here"));
    }
  }

  /** Whether a routine starts by printing no word and no register, as one that ends a line does. */
  private boolean isLineEnd(int routine) {
    int first = analysis.isImplied(routine) && routine + 1 < graph.size ? routine + 1 : routine;
    for (Operand.Place text : program.get(first).data()) {
      for (byte character : program.code().text(text)) {
        if (Character.isLetter(character)) {
          return false;
        }
      }
    }
    return graph.effect(first) == Effect.RETURN
        || (footprints[first].prints && footprints[first].reads == 0);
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

  /** Finds a loop's counter whose first value is lost, since a call or a service overwrites it. */
  void checkCounters(Loops loops) {
    for (List<Integer> loop : loops.all()) {
      long tested = 0;
      for (int index : loop) {
        Effect effect = graph.effect(index);
        tested |=
            effect == Effect.COMPARE || effect == Effect.TEST_AND_JUMP
                ? footprints[index].reads
                : 0;
      }
      for (int index : loop) {
        Footprint step = footprints[index];
        long counter = step.firstRegister & (step.writes == 0 ? -1 : step.writes);
        if (step.step != 0 && (counter & tested) != 0) {
          checkCounter(index, counter, loops);
        }
      }
    }
  }

  private void checkCounter(int step, long counter, Loops loops) {
    int start = unreadWrites[Long.numberOfTrailingZeros(counter)];
    int writer = footprints[step].firstRead.writer();
    if (start == NONE
        || writer == NONE
        || start > step
        || graph.routine(start) != graph.routine(step)
        || loops.areTogether(start, step)) {
      return;
    }
    if (graph.routine(writer) != graph.routine(step) || footprints[writer].prints) {
      String name = analysis.machine.name(counter);
      warnings.report(
          noting(
              warning(
                  program.span(writer),
                  "this overwrites " + name + ", which a loop is counting with",
                  "count in another register, or push it before the call and pop it after"),
              program.span(step),
              "the loop counts here"));
    }
  }
}
