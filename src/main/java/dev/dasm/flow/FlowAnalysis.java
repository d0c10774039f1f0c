package dev.dasm.flow;

import dev.dasm.ir.Definition;
import dev.dasm.source.Diagnostic;
import java.util.Arrays;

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

  private FlowAnalysis(Warnings warnings) {
    this.program = warnings.program;
    this.semantics = warnings.semantics;
    this.warnings = warnings;
    this.graph = new ControlFlow(program, semantics);
    this.machine = new AbstractMachine(semantics);
    this.values = new ValueFlow(graph, semantics, machine);
    this.footprints = new Footprint[graph.size];
    this.routineReads = new long[graph.size];
    this.routineWrites = new long[graph.size];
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
    ResultChecks results = new ResultChecks(this, checks.unsetPrints);
    results.check();
    if (!graph.inRoutine.isEmpty() && !warnings.foundAny()) {
      new CounterChecks(this, results).checkRecursion();
    }
    if (graph.hasJumpBack && !warnings.foundAny()) {
      new CounterChecks(this, results).check(new Loops(this, true));
    }
    if (graph.hasJumpBack && !warnings.foundAny()) {
      new LoopChecks(this, new Loops(this, false)).check();
    }
    return values.work + results.work();
  }

  /** Runs each instruction once more, in its final state, or in an unknown one if it has none. */
  private void inspect(ValueChecks checks) {
    machine.checks = checks;
    boolean known = false;
    for (int index = 0; index < graph.size; index++) {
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
