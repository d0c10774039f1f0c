package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;

/** Checks the running sums and products of loops and of recursive routines. */
final class TotalChecks {
  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private final Warnings warnings;

  TotalChecks(FlowAnalysis analysis) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.warnings = analysis.warnings;
  }

  void check(Loops loops, RegisterUse use) {
    long readInCalls = 0;
    for (int index = 0; index < graph.size; index++) {
      readInCalls |= graph.inRoutine.get(index) ? footprints[index].reads : 0;
    }
    for (Loop loop : loops.all()) {
      long read = 0;
      long readAgain = 0;
      for (int index : loop.members) {
        long reads = graph.effect(index) == Effect.CALL ? readInCalls : footprints[index].reads;
        readAgain |= read & reads;
        read |= reads;
      }
      for (int index : loop.members) {
        Footprint total = footprints[index];
        int store = store(index);
        if (store == NONE) {
          continue;
        }
        long register = footprints[store].writes;
        Content start = register == total.leftRegister ? total.left : total.right;
        Content term = register == total.leftRegister ? total.right : total.left;
        checkZeroTerm(index, loop, use);
        if (loop.soleWriter(register) == store) {
          checkProduct(index, start);
          checkTerm(index, term);
        } else if ((register & readAgain) == 0) {
          checkRestart(index, start, register, loop);
        }
      }
    }
  }

  /** The instruction that stores a calculation's result back in one of its two registers. */
  private int store(int index) {
    Footprint total = footprints[index];
    boolean popsNext = total.pushes && graph.effect(index + 1) == Effect.POP;
    int store = popsNext ? index + 1 : index;
    long operands = total.leftRegister | total.rightRegister;
    return total.calculates && (footprints[store].writes & operands) != 0 ? store : NONE;
  }

  /** Finds a product that starts from the 0 which the last case of a recursion returns. */
  void checkRecursion() {
    for (int call = 0; call < graph.size; call++) {
      if (graph.effect(call) == Effect.CALL
          && graph.routine(graph.target(call)) == graph.routine(call)) {
        long returned = analysis.writes(call);
        for (int index = call + 1; !analysis.values.endsBlock(index); index++) {
          if ((footprints[index].leftRegister & returned) != 0) {
            checkProduct(index, footprints[index].left);
          }
        }
      }
    }
  }

  private void checkProduct(int index, Content start) {
    if (footprints[index].operation == Effect.MULTIPLY
        && start.isConstant()
        && start.value() == 0) {
      warnings.report(
          noting(
              warning(
                  program.span(index),
                  "this product is always 0, since it starts at 0",
                  "a running product starts at 1"),
              start.source(),
              "the 0 comes from here"));
    }
  }

  /**
   * Finds a sum that is set to 0 and read after its loop, but is only ever the term that is added.
   */
  private void checkZeroTerm(int index, Loop loop, RegisterUse use) {
    Footprint sum = footprints[index];
    long zero = sum.rightRegister & ~loop.written;
    if (sum.operation != Effect.ADD
        || sum.writes == 0
        || zero == 0
        || !sum.right.isConstant()
        || sum.right.value() != 0
        || sum.right.entry() >= 0
        || sum.left.is(Content.ADDRESS)
        || loop.parent != null
        || loop.exits.size() != 1) {
      return;
    }
    int jump = loop.exits.get(0).jump;
    if (use.isLiveAt(loop.contains(jump + 1) ? graph.jump(jump) : jump + 1, zero)) {
      warnings.report(
          noting(
              warning(
                  program.span(index),
                  "this adds %s, which stays 0 all through the loop"
                      .formatted(analysis.machine.name(zero)),
                  warnings.unusedCopyHelp()),
              sum.right.source(),
              "the 0 comes from here"));
    }
  }

  /** Finds a sum of addresses, where the values at them are meant. */
  private void checkTerm(int index, Content term) {
    if (footprints[index].operation == Effect.ADD
        && term.is(Content.STRING | Content.DATA_ADDRESS)) {
      warnings.report(warnings.addressAsNumber(term, program.span(index)));
    }
  }

  /** Finds a total that starts again on each turn, and is read only after the loop. */
  private void checkRestart(int index, Content start, long register, Loop loop) {
    int setter = start.writer();
    if (!warnings.isFull()
        && start.isConstant()
        && start.value() == (footprints[index].operation == Effect.ADD ? 0 : 1)
        && loop.contains(setter)
        && graph.effect(setter) == Effect.COPY) {
      warnings.report(
          loop.notingJumpBack(
              noting(
                  warning(
                      program.span(setter),
                      "this starts %s again on each turn, so only the last turn counts"
                          .formatted(analysis.machine.name(register)),
                      "set it once, above the loop's label"),
                  program.span(index),
                  "the total is kept here")));
    }
  }
}
