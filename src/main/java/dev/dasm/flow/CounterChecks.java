package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.source.Diagnostic;
import java.util.HashMap;
import java.util.Map;

/** Checks the registers that count a loop or a recursion. Each check stops at its first warning. */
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
  private final ResultChecks results;

  /** For each register, the last loop so far that counts with it. */
  private final Map<Long, Counted> counted = new HashMap<>();

  private record Counted(int step, Content bound) {}

  CounterChecks(FlowAnalysis analysis, ResultChecks results) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.warnings = analysis.warnings;
    this.results = results;
  }

  void check(Loops loops) {
    for (Loop loop : loops.all()) {
      long tested = loop.tested();
      for (int index : loop.members) {
        if (warnings.foundAny()) {
          return;
        }
        if ((footprints[index].counter & tested) != 0 && loop.owns(index)) {
          checkOverwritten(index, loop, loops);
        } else if ((footprints[index].writes & tested) != 0) {
          checkReversed(index);
        }
        checkStride(index, loop);
      }
      for (LoopExit exit : loop.exits) {
        checkBound(exit, loop);
        checkReset(exit, loop);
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
            && (called || (loop.contains(writer) && isLiteral(writer)))
            && (losesStart || isTestedNext(step, counter) || results.isUnread(step));
    boolean printed = footprints[writer].prints && (called || loop.contains(writer));
    if (reset && !called && writer - loop.header <= MAX_SETUP_LENGTH && writer >= loop.header) {
      reportRestart(writer, step, loop);
    } else if (reset || printed || (losesStart && called)) {
      reportOverwritten(
          called ? analysis.firstWriter(writer, counter) : writer,
          step,
          called || losesStart || printed);
    } else if (isCountedElsewhere(step, loop, loops)) {
      reportOverwritten(called ? analysis.firstWriter(writer, counter) : writer, step, true);
    }
  }

  /** Whether the value that a register is given above a loop is never read. */
  private boolean losesStart(long register, Loop loop) {
    int start = results.unreadWrite(register);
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
    for (int index : loop.members) {
      if (graph.jump(index) == loop.header) {
        warning = noting(warning, program.span(index), "this jumps back to above that line");
        break;
      }
    }
    warnings.report(warning);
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

  /** Finds a bound that is set above its loop, and that a call replaces before it is ever read. */
  private void checkBound(LoopExit exit, Loop loop) {
    Footprint test = exit.test;
    boolean leftCounts = loop.step(test.leftRegister) != NONE;
    long bound = leftCounts ? test.rightRegister : test.leftRegister;
    int writer = (leftCounts ? test.right : test.left).writer();
    if (bound != 0
        && writer != NONE
        && (leftCounts || loop.step(test.rightRegister) != NONE)
        && isCalledIn(loop, bound)
        && losesStart(bound, loop)
        && footprints[results.unreadWrite(bound)].written.value() != 0
        && graph.routine(writer) != graph.routine(exit.jump)) {
      warnings.report(
          noting(
              warning(
                  program.span(analysis.firstWriter(writer, bound)),
                  "this changes %s, which holds the bound of a loop around it"
                      .formatted(analysis.machine.name(bound)),
                  "all calls share the registers: use another, or push it before and pop it after"),
              program.span(exit.comparison),
              "that loop tests it here"));
    }
  }

  /** Finds a loop whose counter is still at its bound, from an earlier loop or an earlier turn. */
  private void checkReset(LoopExit exit, Loop loop) {
    int step = loop.exits.size() == 1 ? exit.step(loop) : NONE;
    if (step == NONE || !loop.owns(step)) {
      return;
    }
    Footprint own = footprints[step];
    Content bound = exit.bound(own.counter);
    Loop outer = loop.parent;
    if (outer != null) {
      checkCopiedTest(exit, loop, outer);
    }
    if (outer != null && exit.step(outer) == step && (outer.saved & own.counter) == 0) {
      Diagnostic warning =
          warning(
              analysis.labelSpan(loop.header),
              "%s is not set again before this inner loop, so it is at its bound from the second turn on"
                  .formatted(analysis.machine.name(own.counter)),
              "set it inside the outer loop, just above this one");
      warnings.report(noting(warning, own.counted.source(), "it is set only here"));
      return;
    }
    Counted earlier = counted.put(own.counter, new Counted(step, bound));
    if (earlier == null
        || own.counted.entry() >= 0
        || graph.routine(earlier.step) != graph.routine(step)) {
      return;
    }
    Footprint first = footprints[earlier.step];
    int writer = own.counted.writer();
    boolean continues =
        writer == earlier.step
            || (writer != NONE
                && writer == first.counted.writer()
                && isAfter(earlier.step, loop.header));
    boolean sameBound =
        bound.isConstant()
            ? earlier.bound.isConstant() && bound.value() == earlier.bound.value()
            : bound.writer() != NONE && bound.writer() == earlier.bound.writer();
    if (continues && sameBound && first.step == own.step) {
      warnings.report(
          noting(
              warning(
                  analysis.labelSpan(loop.header),
                  "%s is already at this loop's bound when the loop starts"
                      .formatted(analysis.machine.name(own.counter)),
                  "set it again above this loop"),
              program.span(analysis.calculation(earlier.step)),
              "an earlier loop counted it there"));
    }
  }

  /**
   * Finds an outer loop that repeats the test of the inner one, and never tests its own counter.
   */
  private void checkCopiedTest(LoopExit inner, Loop loop, Loop outer) {
    if (outer.exits.size() != 1) {
      return;
    }
    LoopExit exit = outer.exits.get(0);
    int step = exit.comparison - 1;
    if (step >= 0
        && outer.owns(step)
        && !loop.contains(exit.comparison)
        && footprints[step].counter != 0
        && (footprints[step].counter & exit.test.reads) == 0
        && program.span(exit.comparison).text().equals(program.span(inner.comparison).text())) {
      warnings.report(
          noting(
              warning(
                  program.span(exit.comparison),
                  "this tests the inner loop's counter again",
                  "the outer loop counts with " + analysis.machine.name(footprints[step].counter)),
              program.span(inner.comparison),
              "the inner loop ends by the same test"));
    }
  }

  /** Whether the only way to a loop is from the end of the loop that has an earlier step. */
  private boolean isAfter(int step, int header) {
    int jump = step + 1;
    if (graph.effect(jump) != Effect.JUMP
        || graph.target(jump) > step
        || header - jump > MAX_LOOP_LENGTH) {
      return false;
    }
    for (int index = jump + 1; index <= header; index++) {
      int source = graph.firstSource(index);
      if (graph.effect(index - 1).leaves() != (index == jump + 1)
          || (source != NONE && source < graph.target(jump))) {
        return false;
      }
    }
    return header > jump;
  }

  /**
   * Finds {@code 1 - n} where {@code n - 1} is meant. Operands from the stack are easily exchanged.
   */
  private void checkReversed(int store) {
    int index = analysis.calculation(store);
    if (isReversed(index) && footprints[index].rightRegister == footprints[store].writes) {
      reportReversed(index);
    }
  }

  private boolean isReversed(int index) {
    Footprint difference = footprints[index];
    return difference.operation == Effect.SUBTRACT
        && difference.slotsRead == 2
        && difference.left.isConstant()
        && difference.left.value() > 0
        && difference.leftRegister == 0
        && difference.rightRegister != 0;
  }

  private void reportReversed(int index) {
    Footprint difference = footprints[index];
    String name = analysis.machine.name(difference.rightRegister);
    Diagnostic warning =
        warning(
            program.span(index),
            "this works out %1$d minus %2$s, not %2$s minus %1$d"
                .formatted(difference.left.value(), name),
            "`sub` takes the top of the stack first: push the two values in the other order");
    warnings.report(noting(warning, difference.left.source(), "this is pushed last"));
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

  /**
   * Finds a routine that counts its argument down to a last case, and needs it after calling
   * itself.
   */
  void checkRecursion() {
    long[] lowered = new long[graph.size];
    long[] tested = new long[graph.size];
    long[] otherwiseWritten = new long[graph.size];
    long[] written = new long[graph.size];
    long[] writtenAgain = new long[graph.size];
    for (int index = 0; index < graph.size; index++) {
      int routine = graph.routine(index);
      Footprint footprint = footprints[index];
      (footprint.step < 0 ? lowered : otherwiseWritten)[routine] |= footprint.writes;
      writtenAgain[routine] |= written[routine] & footprint.writes;
      written[routine] |= footprint.writes;
      tested[routine] |= footprint.compares ? footprint.leftRegister | footprint.rightRegister : 0;
    }
    for (int call = 0; call + 1 < graph.size && !warnings.foundAny(); call++) {
      int routine = graph.routine(call);
      if (graph.effect(call) != Effect.CALL || graph.routine(graph.target(call)) != routine) {
        continue;
      }
      for (int index = Math.max(0, call - 2); index <= call; index++) {
        if (isReversed(index) && (footprints[index].rightRegister & tested[routine]) != 0) {
          reportReversed(index);
        }
      }
      checkKeptAcross(call, written[routine] & ~writtenAgain[routine]);
      Footprint use = footprints[call + 1];
      long lost =
          use.reads
              & ~use.writes
              & lowered[routine]
              & tested[routine]
              & ~otherwiseWritten[routine]
              & ~analysis.machine.locals;
      if (lost != 0 && (graph.effect(call + 1).isArithmetic() || use.prints)) {
        warnings.report(
            noting(
                warning(
                    program.span(call),
                    "this call changes "
                        + analysis.machine.name(lost)
                        + ", which is still needed after it",
                    "all calls share the registers: push it before, and pop it after"),
                program.span(call + 1),
                "it is used here"));
      }
    }
  }

  /** Finds a value that is put aside in a register, which the recursive call then uses likewise. */
  private void checkKeptAcross(int call, long writtenOnce) {
    long lost = writtenOnce & analysis.writes(call) & footprints[call + 1].reads;
    for (int index = call - 1;
        lost != 0 && index >= 0 && !analysis.values.endsBlock(index);
        index--) {
      Footprint copy = footprints[index];
      if ((copy.writes & lost) != 0
          && graph.effect(index) == Effect.COPY
          && copy.reads != 0
          && !copy.written.isConstant()) {
        warnings.report(
            noting(
                warning(
                    program.span(index),
                    "the recursive call after this line overwrites %s, which is still needed"
                        .formatted(analysis.machine.name(copy.writes)),
                    "all calls share the registers: push the value before the call, and pop it after"),
                program.span(call + 1),
                "it is used here"));
      }
    }
  }
}
