package dev.dasm.flow;

import dev.dasm.ir.Definition;
import dev.dasm.ir.Effect;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Runs the passes: control flow, then values forwards, then liveness backwards, each followed by
 * the checks that need it.
 *
 * <p>A false warning costs more than a missing one. So a check asks what holds on every path, and a
 * program whose control flow is hidden, or already found wrong, gets only the checks of single
 * instructions.
 */
public final class FlowAnalysis {
  final LinkedProgram program;
  final Semantics semantics;
  final Warnings warnings;
  final ControlFlow graph;
  final AbstractMachine machine;
  final ValueFlow values;
  final Footprint[] footprints;

  /** The registers that each routine's own instructions read and write. */
  final long[] routineReads;

  final long[] routineWrites;

  /** By routine and register. It is filled at its first use. */
  private final Map<Long, Integer> firstWriters = new HashMap<>();

  private FlowAnalysis(Warnings warnings) {
    this.program = warnings.program;
    this.semantics = warnings.semantics;
    this.warnings = warnings;
    this.graph = new ControlFlow(program, semantics);
    this.machine = new AbstractMachine(semantics);
    this.values = new ValueFlow(graph, semantics, machine);
    this.footprints = new Footprint[graph.size];
    this.routineReads = new long[graph.size + 1];
    this.routineWrites = new long[graph.size + 1];
  }

  /**
   * Reports all warnings, and returns how many visits to instructions the iterating passes made.
   */
  public static long run(Warnings warnings) {
    return new FlowAnalysis(warnings).run();
  }

  /** The registers that are read when the program ends. */
  long readAtEnd() {
    machine.footprint = new Footprint();
    semantics.end(machine);
    return machine.footprint.reads;
  }

  private long run() {
    boolean sound = !graph.hidden && new RoutineChecks(this).check();
    if (sound) {
      values.solve();
    }
    ValueChecks checks = new ValueChecks(this);
    inspect(checks);
    warnings.finish();
    if (!sound) {
      return values.work;
    }

    checks.stack.finish();
    // An unused result or an endless loop is most often the effect of a mistake already reported.
    if (warnings.foundAny()) {
      return values.work;
    }
    RegisterUse use = new RegisterUse(this, !checks.unsetPrints.isEmpty());
    new ResultChecks(this, use, checks).check();
    if (!graph.inRoutine.isEmpty() && !warnings.foundAny()) {
      new RecursionChecks(this).check();
      new TotalChecks(this).checkRecursion();
    }
    if (graph.hasJumpBack && !warnings.foundAny()) {
      checkLoops(new Loops(this), use);
    }
    return values.work + use.work();
  }

  private void checkLoops(Loops loops, RegisterUse use) {
    new CounterChecks(this, use).check(loops);
    if (!warnings.foundAny()) {
      new ResetChecks(this).check(loops);
    }
    if (!warnings.foundAny()) {
      new LoopChecks(this).check(loops);
    }
    if (!warnings.foundAny()) {
      new TotalChecks(this).check(loops, use);
    }
  }

  /** Runs each instruction once more, in its final state, or in an unknown one if it has none. */
  private void inspect(ValueChecks checks) {
    machine.checks = checks;
    boolean known = false;
    for (int index = 0; index < graph.size; index++) {
      if (index > 0 && values.endsBlock(index - 1)) {
        machine.origins.startBlock();
      }
      known = values.restore(index) || (known && !values.endsBlock(index - 1));
      if (!known) {
        Arrays.fill(machine.registers, Content.UNKNOWN);
        machine.stack = AbstractStack.UNKNOWN;
      }
      machine.index = index;
      machine.footprint = new Footprint();
      warnings.inspect(program.get(index), machine);
      checks.before(index);
      Footprint footprint = values.step(index);
      footprints[index] = footprint;
      routineReads[graph.routine(index)] |= footprint.reads;
      routineWrites[graph.routine(index)] |= footprint.writes;
    }
  }

  /** The warning for a copy that replaces a value by the 0 of a register that is never set. */
  Diagnostic copiesUnset(int index) {
    return Warnings.warning(
        program.span(index),
        "this copies %s, which is never set before, into %s"
            .formatted(
                machine.name(footprints[index].reads), machine.name(footprints[index].writes)),
        "exchange the operands, if it is meant to copy the other way");
  }

  /** The warning for {@code 1 - n} where {@code n - 1} is meant. */
  Diagnostic reversedSubtraction(int index) {
    Footprint difference = footprints[index];
    Diagnostic warning =
        Warnings.warning(
            program.span(index),
            "this works out %1$d minus %2$s, not %2$s minus %1$d"
                .formatted(difference.left.value(), machine.name(difference.rightRegister)),
            "`sub` takes the top of the stack first: push the two values in the other order");
    return Warnings.noting(warning, difference.left.source(), "this is pushed last");
  }

  /** For each routine, the registers that it or any routine that it calls reads. */
  long[] readsWithCallees() {
    long[] reads = routineReads.clone();
    int[] firstCall = ControlFlow.filled(graph.size + 1);
    int[] nextCall = ControlFlow.filled(graph.size);
    ArrayDeque<Integer> changed = new ArrayDeque<>();
    for (int index = 0; index < graph.size; index++) {
      if (graph.effect(index) == Effect.CALL) {
        int callee = graph.routine(graph.target(index));
        if (firstCall[callee] == ControlFlow.NONE) {
          changed.add(callee);
        }
        nextCall[index] = firstCall[callee];
        firstCall[callee] = index;
      }
    }
    while (!changed.isEmpty()) {
      int callee = changed.remove();
      for (int call = firstCall[callee]; call != ControlFlow.NONE; call = nextCall[call]) {
        int caller = graph.routine(call);
        if ((reads[callee] & ~reads[caller]) != 0) {
          reads[caller] |= reads[callee];
          changed.add(caller);
        }
      }
    }
    return reads;
  }

  /** The first instruction of a routine that writes a register, or else the one given. */
  int firstWriter(int member, long register) {
    if (firstWriters.isEmpty()) {
      for (int index = 0; index < graph.size; index++) {
        firstWriters.putIfAbsent(writerKey(index, footprints[index].writes), index);
      }
    }
    return firstWriters.getOrDefault(writerKey(member, register), member);
  }

  private long writerKey(int member, long register) {
    return (long) graph.routine(member) * (Long.SIZE + 1) + Long.numberOfTrailingZeros(register);
  }

  /** The label of an instruction if it has one, and otherwise the instruction. */
  Span labelSpan(int index) {
    Definition.Label label = program.label(index);
    return label == null ? program.span(index) : label.span();
  }

  /** The registers that an instruction may change, by name, by a call or through a pointer. */
  long writes(int index) {
    if (graph.effect(index) == Effect.CALL) {
      return values.changedByCall(index);
    }
    return footprints[index].writesAnyRegister ? -1 : footprints[index].writes;
  }

  /** The instruction that works out what another stores: that one, or the one before a pop. */
  int calculation(int store) {
    int pusher = footprints[store].written.writer();
    return graph.effect(store) == Effect.POP && pusher != ControlFlow.NONE ? pusher : store;
  }

  /** The label of an instruction, in backticks. */
  String name(int index) {
    Definition.Label label = program.label(index);
    return label == null ? "this routine" : "`" + label.name() + "`";
  }

  /** Whether an instruction is a label's own line, or one that lowering added. */
  boolean isImplied(int index) {
    return index == graph.size
        || !program.get(index).opcode().isWritten()
        || program.span(index).start() == program.span(index).end();
  }
}
