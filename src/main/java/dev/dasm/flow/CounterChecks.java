package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.source.Diagnostic;
import java.util.List;

/** Checks the registers that count a loop. It stops at its first warning. */
final class CounterChecks {
  /** How far from its start the step of a loop is looked for. */
  private static final int MAX_LOOP_LENGTH = 32;

  /** Code this near to a loop's header may be meant to stand above it. */
  private static final int MAX_SETUP_LENGTH = 12;

  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private final Warnings warnings;
  private final RegisterUse use;

  CounterChecks(FlowAnalysis analysis, RegisterUse use) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.warnings = analysis.warnings;
    this.use = use;
  }

  void check(Loops loops) {
    for (Loop loop : loops.all()) {
      long tested = loop.tested();
      long compared = 0;
      for (int index : loop.members) {
        compared |=
            footprints[index].relation == Effect.JUMP_IF_GREATER
                ? footprints[index].leftRegister
                : 0;
      }
      for (int index : loop.members) {
        if (warnings.foundAny()) {
          return;
        }
        if ((footprints[index].counter & tested) != 0 && loop.owns(index)) {
          checkOverwritten(index, loop, loops);
        } else if ((footprints[index].writes & (tested | compared)) != 0) {
          checkReversed(index);
        }
        checkStride(index, loop);
      }
      for (LoopExit exit :
          loop.exits.size() <= LoopChecks.MAX_EXITS ? loop.exits : List.<LoopExit>of()) {
        checkBound(exit, loop);
      }
    }
  }

  /** Finds a counter whose value is lost on each turn, to a call, a service or another use. */
  private void checkOverwritten(int step, Loop loop, Loops loops) {
    long counter = footprints[step].counter;
    Content value = footprints[step].counted;
    int writer = value.writer();
    if (writer == NONE) {
      return;
    }
    boolean called = graph.routine(writer) != graph.routine(step) && value.entry() < 0;
    boolean losesStart = losesStart(counter, loop);
    boolean reset =
        value.isConstant()
            && (called || (loop.contains(writer) && graph.effect(writer) == Effect.COPY))
            && (losesStart || isTestedNext(step, counter) || use.isUnread(step));
    boolean printed = footprints[writer].prints && (called || loop.contains(writer));
    if (reset && !called && writer - loop.header <= MAX_SETUP_LENGTH && writer >= loop.header) {
      reportRestart(writer, step, loop);
    } else if (reset || printed || (losesStart && called)) {
      reportOverwritten(
          called ? analysis.firstWriter(writer, counter) : writer,
          step,
          called || losesStart || printed);
    } else if (isCountedElsewhere(step, loop, loops)) {
      int other =
          footprints[writer].counter == counter ? footprints[writer].counted.writer() : writer;
      reportOverwritten(
          called
              ? analysis.firstWriter(writer, counter)
              : loop.contains(other) && isLiteral(other) ? other : writer,
          step,
          true);
    } else if (isTestedNext(step, counter) && scratchWriter(counter, loop) != NONE) {
      reportOverwritten(scratchWriter(counter, loop), step, true);
    }
  }

  /** Whether the value that a register is given above a loop is never read. */
  private boolean losesStart(long register, Loop loop) {
    int start = use.unreadWrite(register);
    return start != NONE
        && start < loop.header
        && graph.routine(start) == graph.routine(loop.header)
        && !loop.contains(start);
  }

  private boolean isLiteral(int index) {
    return graph.effect(index) == Effect.COPY
        && footprints[index].reads == 0
        && footprints[index].written.isConstant();
  }

  /**
   * Whether a step takes its value from another loop's counter, which has just run to its own end.
   * Two loops may share a position, as in a parser; then they move it the same way, and neither
   * sets it.
   */
  private boolean isCountedElsewhere(int step, Loop loop, Loops loops) {
    long counter = footprints[step].counter;
    int writer = footprints[step].counted.writer();
    boolean called = graph.routine(writer) != graph.routine(step);
    if (called
        ? footprints[step].counted.entry() >= 0 || !isCalledIn(loop, counter)
        : !loop.contains(writer)) {
      return false;
    }
    int other = footprints[writer].counter == counter ? writer : nextStep(writer, counter);
    Loop inner = loops.innermost(other);
    if (inner == null
        || inner.equals(loop)
        || inner.exits.size() != 1
        || inner.exits.get(0).step(inner) != other
        || !isTestedNext(step, counter)) {
      return false;
    }
    int start = footprints[other].counted.writer();
    boolean restarts =
        start != NONE
            && isLiteral(start)
            && footprints[other].counted.entry() < 0
            && (called ? graph.routine(start) == graph.routine(other) : loop.contains(start));
    return restarts || Long.signum(footprints[other].step) != Long.signum(footprints[step].step);
  }

  /**
   * Where a routine that a loop calls sets a register for its own use, without reading it first.
   */
  private int scratchWriter(long register, Loop loop) {
    for (int call : isCalledIn(loop, register) ? loop.members : List.<Integer>of()) {
      if (graph.effect(call) == Effect.CALL && (analysis.writes(call) & register) != 0) {
        int routine = graph.target(call);
        int writer = analysis.firstWriter(routine, register);
        boolean usesIt = (analysis.routineReads[graph.routine(routine)] & register) != 0;
        return usesIt
                && footprints[writer].writes == register
                && graph.effect(writer) == Effect.COPY
                && !use.isLiveAt(routine, register)
            ? writer
            : NONE;
      }
    }
    return NONE;
  }

  private boolean isCalledIn(Loop loop, long register) {
    return (loop.changedByCalls & register) != 0;
  }

  /** The step of a counter that follows soon after an instruction. */
  private int nextStep(int from, long counter) {
    for (int index = from; index < Math.min(graph.size, from + MAX_LOOP_LENGTH); index++) {
      if (footprints[index].counter == counter) {
        return index;
      }
    }
    return NONE;
  }

  private void reportRestart(int setter, int step, Loop loop) {
    Diagnostic warning =
        warning(
            program.span(setter),
            "this sets %s again on each turn, so the loop's counting is lost"
                .formatted(analysis.machine.name(footprints[step].counter)),
            "set the counter once, above the label that the loop jumps back to");
    warning = noting(warning, program.span(analysis.calculation(step)), "the loop counts here");
    warnings.report(loop.notingJumpBack(warning));
  }

  private void reportOverwritten(int writer, int step, boolean needsSaving) {
    warnings.report(
        noting(
            warning(
                program.span(analysis.calculation(writer)),
                "this changes %s, which a loop around it is counting with"
                    .formatted(analysis.machine.name(footprints[step].counter)),
                needsSaving
                    ? "count in another register, or push it before and pop it after"
                    : "set the counter once, above the loop's label, and let nothing else in the loop use it"),
            program.span(analysis.calculation(step)),
            "that loop counts here"));
  }

  /** Whether a step is followed by a test of its counter, or by the jump back to one. */
  private boolean isTestedNext(int step, long counter) {
    int next = graph.effect(step + 1) == Effect.JUMP ? graph.target(step + 1) : step + 1;
    next += next < graph.size && analysis.isImplied(next) ? 1 : 0;
    return next < graph.size
        && footprints[next].compares
        && (footprints[next].reads & counter) != 0;
  }

  /**
   * Finds a bound that is set above its loop, in a register that a call uses for something else.
   */
  private void checkBound(LoopExit exit, Loop loop) {
    Footprint test = exit.test;
    boolean leftCounts = loop.step(test.leftRegister) != NONE;
    long bound = leftCounts ? test.rightRegister : test.leftRegister;
    boolean counts = leftCounts || loop.step(test.rightRegister) != NONE;
    int setter = (leftCounts ? test.right : test.left).writer();
    boolean setAbove =
        (bound != 0 && losesStart(bound, loop))
            || (setter != NONE
                && graph.routine(setter) == graph.routine(exit.jump)
                && !loop.contains(setter));
    int writer = bound != 0 && counts && setAbove ? scratchWriter(bound, loop) : NONE;
    if (writer != NONE) {
      warnings.report(
          noting(
              warning(
                  program.span(writer),
                  "this changes %s, which holds the bound of a loop around it"
                      .formatted(analysis.machine.name(bound)),
                  "all calls share the registers: use another, or push it before and pop it after"),
              program.span(exit.comparison),
              "that loop tests it here"));
    }
  }

  /**
   * Finds {@code 1 - n} where {@code n - 1} is meant. Operands from the stack are easily exchanged.
   */
  private void checkReversed(int store) {
    int index = analysis.calculation(store);
    if (footprints[index].subtractsFromConstant()
        && footprints[index].rightRegister == footprints[store].writes) {
      warnings.report(analysis.reversedSubtraction(index));
    }
  }

  /** Finds an index that moves by fewer bytes than each access has. */
  private void checkStride(int access, Loop loop) {
    Footprint footprint = footprints[access];
    if (footprint.accessBytes < Integer.BYTES) {
      return;
    }
    for (long rest = footprint.indexes; rest != 0; rest &= rest - 1) {
      int step = loop.step(Long.lowestOneBit(rest));
      long bytes = step == NONE ? footprint.accessBytes : Math.abs(footprints[step].step);
      if (bytes < footprint.accessBytes) {
        warnings.report(
            noting(
                warning(
                    program.span(analysis.calculation(step)),
                    "this moves %s by %s, but each element has %d"
                        .formatted(
                            analysis.machine.name(rest),
                            bytes == 1 ? "1 byte" : bytes + " bytes",
                            footprint.accessBytes),
                    "addresses count bytes: step by " + footprint.accessBytes),
                program.span(access),
                "it is used in an address here"));
      }
    }
  }
}
