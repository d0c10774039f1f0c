package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The checks that need liveness: results that nothing reads, and what they are a sign of. */
final class ResultChecks {
  /** How many instructions the search for the one that replaces a value visits. */
  private static final int MAX_SEARCH = 32;

  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private final Warnings warnings;
  private final List<Integer> unsetPrints;

  /** A routine may offer results that no caller wants, so most checks count them as used. */
  private final Liveness lenient;

  private final Liveness strict;
  private final Liveness transitive;

  /** The routines that print, store, call, or leave something that a caller reads. */
  private final BitSet usefulRoutines = new BitSet();

  /** The routines that work out a value which a caller reads. */
  private final BitSet answeringRoutines = new BitSet();

  /** The registers that some instruction adds a constant to, and something reads afterwards. */
  private long counters;

  /** For each register, an instruction whose value in it is never read. */
  private final int[] unreadWrites = ControlFlow.filled(Long.SIZE);

  private boolean prints;
  private long everRead;
  private long everWritten;

  /** The last instruction of the main part that prints, or that may lead to one which does. */
  private int lastOutput;

  ResultChecks(FlowAnalysis analysis, List<Integer> unsetPrints) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.warnings = analysis.warnings;
    this.unsetPrints = unsetPrints;
    this.lenient = new Liveness(analysis, Liveness.Kind.LENIENT);
    this.transitive =
        graph.branches || !graph.inRoutine.isEmpty() || !unsetPrints.isEmpty()
            ? new Liveness(analysis, Liveness.Kind.TRANSITIVE)
            : lenient;
    this.strict =
        graph.inRoutine.isEmpty() ? lenient : new Liveness(analysis, Liveness.Kind.STRICT);
  }

  long work() {
    return lenient.work + strict.work + transitive.work;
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

  boolean isUnread(int index) {
    return strict.isUnread(index);
  }

  private void survey(int index) {
    Footprint footprint = footprints[index];
    int routine = graph.routine(index);
    prints |= footprint.prints;
    everRead |= footprint.reads;
    everWritten |= footprint.writes;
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
    } else if (footprint.calculates
        && effect.isArithmetic()
        && unread
        && !isSpareStep(footprint)
        && !isSpareWork(index)) {
      reportResult(index, ", in " + analysis.machine.name(footprint.writes) + ",");
    } else if (effect.isArithmetic() && looksExchanged(index)) {
      reportResult(index, ", in " + analysis.machine.name(footprint.writes) + ",");
    } else if (effect == Effect.COPY) {
      checkCopy(index, unread);
    } else if (effect == Effect.PUSH && unpopped && isSavedAndChanged(index)) {
      int ret = index;
      while (ret < Math.min(graph.size - 1, index + MAX_SEARCH)
          && graph.effect(ret) != Effect.RETURN) {
        ret++;
      }
      warnings.report(
          noting(
              warning(
                  instruction.span(),
                  "this saves "
                      + analysis.machine.name(footprint.reads)
                      + ", but nothing pops it again",
                  "pop it before " + warnings.words.ret()),
              graph.effect(ret) == Effect.RETURN ? program.span(ret) : Span.NONE,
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

  /** Whether a result feeds only itself, and the next line goes on with the other operand. */
  private boolean looksExchanged(int index) {
    Footprint footprint = footprints[index];
    long other = footprint.rightRegister & ~footprint.writes;
    boolean sums = footprint.operation == Effect.ADD || footprint.operation == Effect.BITWISE;
    return transitive.isUnread(index)
        && index + 1 < graph.size
        && (footprints[index + 1].reads & other) != 0
        && (other & transitive.after(index)) != 0
        && !(sums && footprints[index + 1].counter == other);
  }

  /** The nearest instruction that may replace what another has put in a register. */
  private int overwriter(int writer) {
    List<Integer> reached = new ArrayList<>(List.of(writer));
    for (int i = 0; i < Math.min(reached.size(), MAX_SEARCH); i++) {
      int index = reached.get(i);
      if (i > 0 && (analysis.writes(index) & footprints[writer].writes) != 0) {
        return index;
      }
      for (int successor : new int[] {graph.next(index), graph.jump(index)}) {
        if (successor != NONE && successor < graph.size && !reached.contains(successor)) {
          reached.add(successor);
        }
      }
    }
    return NONE;
  }

  /** Adds a note at the instruction that replaces a value before it is read, if one is near. */
  private Diagnostic notingLoss(Diagnostic warning, int writer) {
    int overwriter = footprints[writer].writes == 0 ? NONE : overwriter(writer);
    if (overwriter == NONE) {
      return warning;
    }
    if (graph.effect(overwriter) != Effect.CALL) {
      return footprints[overwriter].calculates
          ? warning
          : noting(warning, program.span(overwriter), "this replaces it");
    }
    int inside = analysis.firstWriter(graph.target(overwriter), footprints[writer].writes);
    return noting(
        noting(warning, program.span(overwriter), "this call replaces it"),
        program.span(inside),
        "the routine changes it here");
  }

  /**
   * Whether a value is put aside, but a call replaces it before the code after the call reads it.
   */
  private boolean isLostToCall(int copy) {
    Footprint footprint = footprints[copy];
    // 0, 1 and -1 are what a careful caller presets a result to.

    if (footprint.written.isConstant()
        && footprint.reads == 0
        && Math.abs(footprint.written.value()) <= 1) {
      return false;
    }
    int call = overwriter(copy);
    return call != NONE
        && graph.effect(call) == Effect.CALL
        && graph.next(call) != NONE
        && (strict.before(call + 1) & footprint.writes) != 0;
  }

  /** The last turn of an unrolled loop moves its counter or its pointer for nothing. */
  private boolean isSpareStep(Footprint footprint) {
    return (footprint.step != 0 && (footprint.writes & counters) != 0)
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
    if (warnings.isFull()) {
      return;
    }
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
    warning = notingLoss(warning, index);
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
    int earlier = footprint.replaced.writer();
    boolean losesValue =
        earlier != NONE
            && footprints[earlier].writes == footprint.writes
            && strict.isUnread(earlier)
            && !(footprint.replaced.isConstant() && footprint.replaced.value() == 0)
            && graph.effect(earlier) != Effect.POP;
    boolean fromRegister =
        footprint.reads != 0
            && footprint.reads != footprint.writes
            && !footprint.readsUntracked
            && !footprint.calculates;
    boolean copiesUnset = fromRegister && footprint.written.is(Content.UNSET);
    // As in `MOV RDX RAX` for a new maximum: RAX is then never changed.
    boolean copiesConstant =
        fromRegister
            && footprint.written.isConstant()
            && !footprint.replaced.exact()
            && earlier != NONE
            && (footprint.reads & strict.after(index)) != 0;
    boolean matters = !graph.inMain.get(index) || index < lastOutput;
    Diagnostic own = unread ? warnings.unusedCopy(index) : null;
    // A register that nothing ever sets may serve as a constant 0.
    boolean setLater = (footprint.reads & everWritten) != 0 && earlier != NONE;
    if (copiesUnset && (unread || losesValue || setLater)) {
      warnings.report(analysis.copiesUnset(index));
    } else if (own != null) {
      warnings.report(own);
    } else if (unread
        && matters
        && !warnings.isFull()
        && warnings.hasPlainLabels()
        && (copiesConstant
            || (losesValue && !footprint.written.isConstant() && !footprints[earlier].prints)
            || isStrayAddress(footprint)
            || isLostToCall(index))) {
      Diagnostic warning =
          warning(
              program.span(index),
              "what this puts in %s is never used"
                  .formatted(analysis.machine.name(footprint.writes)),
              isLostToCall(index)
                  ? "all calls share the registers: use another, or push it before the call and pop it after"
                  : warnings.unusedCopyHelp());
      warning = isLostToCall(index) ? notingLoss(warning, index) : warning;
      warnings.report(
          losesValue
              ? noting(warning, program.span(earlier), "nor is this value, which it replaces")
              : warning);
    }
  }

  /** Whether a copy puts the address of some data in a register that no instruction reads. */
  private boolean isStrayAddress(Footprint copy) {
    return copy.written.is(Content.STRING | Content.DATA_ADDRESS)
        && copy.reads == 0
        && (copy.writes & everRead) == 0;
  }

  /** Printing a register that holds its first 0 is a mistake if another's value goes unread. */
  private void checkUnsetPrints() {
    if (unsetPrints.isEmpty()) {
      return;
    }
    int unread = NONE;

    for (int index = 0; index < graph.size; index++) {
      boolean precedes = index < unsetPrints.get(0) || graph.inRoutine.get(index);
      if (precedes
          && graph.isReached(index)
          && transitive.isUnread(index)
          && footprints[index].writes != AbstractMachine.FLAG_BIT
          && graph.effect(index) != Effect.POP
          && !footprints[index].prints) {
        unread = index;
      }
    }
    int print = unsetPrints.get(0);
    Diagnostic warning =
        warning(
            program.span(print),
            "this prints a register that is never set before, so it prints 0",
            "print the register that has the value, or copy the value first");
    if (unread == NONE
        && print > 0
        && graph.effect(print - 1) == Effect.CALL
        && (footprints[print].reads & everWritten) == 0) {
      warnings.report(noting(warning, program.span(print - 1), "this call does not set it"));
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
}
