package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;

import dev.dasm.ir.Effect;
import dev.dasm.source.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One loop, including the loops inside it: its instructions, its exits and what it changes. */
final class Loop implements Comparable<Loop> {
  /** The instruction at which it is entered. */
  final int header;

  /** In the order of the source. */
  final List<Integer> members;

  final @Nullable Loop parent;
  final List<LoopExit> exits = new ArrayList<>();

  /** The registers that it changes, by its own instructions or by calls. */
  long written;

  /** Those of them that its calls change. */
  long changedByCalls;

  /** The registers that it pushes and pops again. */
  long saved;

  private final FlowAnalysis analysis;
  private final Loops loops;
  private long writtenOnce;

  /** The instructions that are the only ones to change their register. At most 64. */
  private final List<Integer> soleWriters = new ArrayList<>();

  Loop(
      FlowAnalysis analysis,
      Loops loops,
      int header,
      List<Integer> members,
      @Nullable Loop parent) {
    this.analysis = analysis;
    this.loops = loops;
    this.header = header;
    this.members = members;
    this.parent = parent;
  }

  /** Fills in the exits and the sets of registers, once all loops are known. */
  void survey() {
    ControlFlow graph = analysis.graph;
    for (int index : members) {
      saved |= restores(index) ? analysis.footprints[index].writes : 0;
      if (graph.effect(index).isConditionalJump()
          && !(contains(index + 1) && contains(graph.jump(index)))) {
        exits.add(new LoopExit(analysis, index, contains(graph.jump(index))));
      }
    }
    long again = 0;
    for (int index : members) {
      again |= written & changes(index);
      written |= changes(index);
      changedByCalls |= graph.effect(index) == Effect.CALL ? changes(index) : 0;
    }
    writtenOnce = written & ~again;
    for (int index : members) {
      if ((changes(index) & writtenOnce) != 0) {
        soleWriters.add(index);
      }
    }
  }

  private long changes(int index) {
    if (analysis.graph.effect(index) == Effect.CALL) {
      return analysis.writes(index) & ~saved;
    }
    return restores(index) ? 0 : analysis.writes(index);
  }

  /** Whether an instruction pops a register that this loop pushed. */
  private boolean restores(int index) {
    Footprint pop = analysis.footprints[index];
    int push = pop.written.writer();
    return analysis.graph.effect(index) == Effect.POP
        && contains(push)
        && analysis.graph.effect(push) == Effect.PUSH
        && (analysis.footprints[push].reads & pop.writes) != 0;
  }

  boolean contains(int index) {
    Loop around = loops.innermost(index);
    while (around != null && !around.equals(this)) {
      around = around.parent;
    }
    return around != null;
  }

  /** Whether an instruction is in this loop, and in none inside it. */
  boolean owns(int index) {
    return equals(loops.innermost(index));
  }

  /** The instruction that changes a register, if there is exactly one. */
  int soleWriter(long register) {
    for (int index : soleWriters) {
      if ((changes(index) & writtenOnce & register) != 0) {
        return index;
      }
    }
    return NONE;
  }

  /** The instruction that adds a constant to a register, if nothing else changes that. */
  int step(long register) {
    int writer = soleWriter(register);
    return writer != NONE && analysis.footprints[writer].counter == register ? writer : NONE;
  }

  /** The registers that its exits compare. */
  long tested() {
    long tested = 0;
    for (LoopExit exit : exits) {
      tested |= exit.test.leftRegister | exit.test.rightRegister;
    }
    return tested;
  }

  @Override
  public int compareTo(Loop other) {
    return Integer.compare(header, other.header);
  }

  /** Adds a note at the first jump back to the header, for a line that should stand above that. */
  Diagnostic notingJumpBack(Diagnostic warning) {
    for (int index : members) {
      if (analysis.graph.jump(index) == header) {
        return Warnings.noting(
            warning, analysis.program.span(index), "this jumps back to above that line");
      }
    }
    return warning;
  }
}
