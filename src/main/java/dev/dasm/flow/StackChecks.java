package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;
import static dev.dasm.flow.Warnings.noting;
import static dev.dasm.flow.Warnings.warning;

import dev.dasm.ir.Effect;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The checks of the stack: pops from an empty one, unbalanced returns, and lost return addresses.
 */
final class StackChecks {
  private final FlowAnalysis analysis;
  private final LinkedProgram program;
  private final ControlFlow graph;
  private final AbstractMachine machine;
  private final Warnings warnings;
  private final boolean holdsReturnAddresses;
  private final List<Return> returns = new ArrayList<>();

  /** The pushes whose value is popped on some path. */
  private final BitSet popped = new BitSet();

  // By routine: the first instruction that removes its return address, and that overwrites it.
  private final Map<Integer, Integer> removers = new HashMap<>();
  private final Map<Integer, Integer> overwriters = new HashMap<>();

  /** The routines that read their return address, and so may put it back. */
  private final BitSet readers = new BitSet();

  private final BitSet returnAddressLoads = new BitSet();
  private final BitSet calledFromMain = new BitSet();
  private final List<Integer> readsAboveTop = new ArrayList<>();
  private boolean writesAboveTop;

  private record Return(int index, AbstractStack stack, Content[] registers) {}

  StackChecks(FlowAnalysis analysis) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.graph = analysis.graph;
    this.machine = analysis.machine;
    this.warnings = analysis.warnings;
    this.holdsReturnAddresses = analysis.semantics.returnAddressBytes() > 0;
  }

  /** A routine has its caller's values too, and an earlier mistake may have lost one. */
  boolean knowsWholeDepth() {
    return !graph.inRoutine.get(machine.index) && !warnings.foundAny();
  }

  void before(int index, Effect effect) {
    if (effect == Effect.CALL && graph.inMain.get(index)) {
      calledFromMain.set(graph.routine(graph.target(index)));
    }
    if (effect == Effect.RETURN && graph.inRoutine.get(index) && !graph.inMain.get(index)) {
      returns.add(new Return(index, machine.stack, machine.registers.clone()));
    } else if (effect == Effect.CALL && knowsWholeDepth() && machine.stack.hasDepth()) {
      int depth = machine.stack.depth;
      if (depth >= 0 && depth < analysis.values.slotsTakenByCall(index) && !holdsReturnAddresses) {
        Diagnostic warning =
            warning(
                machine.span(),
                analysis.name(graph.target(index))
                    + " pops more values than the stack holds here, which is "
                    + depth,
                "push its arguments before the call, and match each of its other pops with a push");
        warnings.report(
            noting(warning, machine.stack.peek(0).source(), "this is the last value pushed"));
      }
    }
  }

  void pops(Content top) {
    if (top.writer() != NONE) {
      popped.set(top.writer());
    }
    if (machine.holdsFewerThan(1) && machine.stack.depth == 0) {
      warnings.warn(
          machine.span(),
          machine.footprint.growth < 0
              ? "this takes more values than the stack holds"
              : "this takes a value from the stack, which is empty here",
          "push each value first; a value that is popped is gone");
    }
    if (graph.effect(machine.index) != Effect.RETURN && machine.stack.hasDepth()) {
      lowersStack(machine.stack.depth - 1L);
      readsSlot(machine.stack.depth - 1L);
    }
  }

  /** Slot 0 of a routine holds its return address. */
  private boolean hasReturnAddress() {
    return holdsReturnAddresses
        && graph.inRoutine.get(machine.index)
        && !graph.inMain.get(machine.index);
  }

  void lowersStack(long depth) {
    if (hasReturnAddress() && depth <= 0 && machine.stack.depth > 0) {
      removers.putIfAbsent(graph.routine(machine.index), machine.index);
    }
  }

  void readsSlot(long slot) {
    if (hasReturnAddress() && slot == 0) {
      readers.set(graph.routine(machine.index));
      returnAddressLoads.set(machine.index);
    } else if (slot >= machine.stack.depth && machine.stack.depth >= 0) {
      readsAboveTop.add(machine.index);
    }
  }

  boolean loadsReturnAddress(int index) {
    return index != NONE && returnAddressLoads.get(index);
  }

  void writesSlot(long slot) {
    if (hasReturnAddress() && slot == 0) {
      overwriters.putIfAbsent(graph.routine(machine.index), machine.index);
    }
  }

  void storesInSlot(long slot) {
    writesSlot(slot);
    writesAboveTop |= slot >= machine.stack.depth;
  }

  void writesSomeSlot() {
    writesAboveTop = true;
  }

  Diagnostic takesReturnAddress(Span span) {
    return warning(
        span,
        "this takes the routine's return address, not an argument",
        "the call pushed that on top of the arguments; on entry the last argument is at `[RSP - 16]`");
  }

  void finish() {
    Map<Integer, Integer> leastDepths = new HashMap<>();
    for (Return ret : returns) {
      int routine = graph.routine(ret.index);
      if (ret.stack.hasDepth()) {
        leastDepths.put(
            routine, Math.min(ret.stack.depth, leastDepths.getOrDefault(routine, ret.stack.depth)));
      }
    }
    for (Return ret : returns) {
      if (holdsReturnAddresses) {
        checkReturnAddress(ret);
      } else if (warnings.hasPlainLabels()) {
        checkBalance(ret, leastDepths.getOrDefault(graph.routine(ret.index), 0));
      }
      checkRestoreOrder(ret);
    }
    if (!writesAboveTop && !warnings.foundAny()) {
      boolean mainPops = popped.intersects(graph.inMain);
      for (int index : readsAboveTop) {
        // A value that was popped is still there.
        if (graph.inRoutine.get(index) || !mainPops) {
          warnings.warn(
              program.span(index),
              "this reads above the top of the stack, where nothing was put",
              "the stack grows upward: the top is at `[RSP - 8]`, and arguments lie below the return address");
        }
      }
    }
  }

  private void checkReturnAddress(Return ret) {
    int routine = graph.routine(ret.index);
    Content top = ret.stack.peek(0);
    Integer remover = removers.get(routine);
    Integer overwriter = overwriters.get(routine);
    if (top.is(Content.RETURN_ADDRESS)) {
      return;
    }
    if (overwriter != null && !readers.get(routine)) {
      reportAtReturn(
          warning(
              program.span(overwriter),
              "this overwrites the routine's return address",
              "the stack grows upward: make room with `ADD RSP 16`, and keep locals at `[RBP]` and above"),
          ret);
    } else if (remover != null) {
      boolean lost =
          top.writer() == NONE
              ? ret.stack.hasDepth() && ret.stack.depth <= 0
              : !top.mayBe(Content.RETURN_ADDRESS);
      // Dropping it unread, in a routine that a routine calls, returns from both.
      boolean leavesTwo = !calledFromMain.get(routine) && analysis.footprints[remover].writes == 0;
      if (lost && !leavesTwo) {
        reportAtReturn(removesReturnAddress(remover), ret);
      }
    } else if (ret.stack.extraPush != NONE) {
      reportLeftover(
          ret.stack.extraPush, ret, " on some path, so the return takes it for its address");
    } else if (ret.stack.hasDepth()
        && ret.stack.depth > 1
        && top.writer() != NONE
        && !readers.get(routine)) {
      reportLeftover(top.writer(), ret, ", so the return takes it for its address");
    }
  }

  private Diagnostic removesReturnAddress(int index) {
    return graph.effect(index) == Effect.POP
        ? takesReturnAddress(program.span(index))
        : warning(
            program.span(index),
            "this moves the top of the stack below the routine's return address",
            "the stack grows upward: `ADD RSP 16` makes room, and `SUB RSP 16` gives it back");
  }

  /** A routine may leave results. A value that another path pops is no result. */
  private void checkBalance(Return ret, int leastDepth) {
    boolean deeper = ret.stack.hasDepth() && ret.stack.depth > leastDepth;
    int push = deeper ? ret.stack.topWriter() : ret.stack.extraPush;
    if (push != NONE
        && popped.get(push)
        && graph.effect(push) == Effect.PUSH
        && analysis.footprints[push].reads != 0) {
      reportLeftover(push, ret, " on some path, although another path pops it");
    }
  }

  private void reportLeftover(int push, Return ret, String consequence) {
    Diagnostic warning =
        warning(
            program.span(push),
            "what this puts on the stack is still there at the return" + consequence,
            "take it off on every path before " + warnings.words.ret());
    int pop = Math.max(0, ret.index - 1);
    Footprint restore = analysis.footprints[pop];
    if (graph.effect(pop) == Effect.POP
        && (restore.writes & analysis.footprints[push].reads) != 0
        && restore.written.writer() != push) {
      warning =
          noting(warning, program.span(pop), "this pops another value, which was put on top of it");
    }
    reportAtReturn(warning, ret);
  }

  private void reportAtReturn(Diagnostic warning, Return ret) {
    warnings.report(noting(warning, program.span(ret.index), "the routine returns here"));
  }

  /** Finds two saved registers that are popped in the order of their pushes, and so exchanged. */
  private void checkRestoreOrder(Return ret) {
    for (int first = 0; first < ret.registers.length; first++) {
      int second = ret.registers[first].entry();
      if (second < 0 || second == first || ret.registers[second].entry() != first) {
        continue;
      }
      int pop = ret.registers[first].writer();
      int later = ret.registers[second].writer();
      if (pop > 0
          && pop < later
          && graph.effect(pop) == Effect.POP
          && graph.effect(later) == Effect.POP
          && graph.effect(pop - 1) != Effect.PUSH) {
        warnings.warn(
            program.span(pop),
            "this gives %s the value that was saved from %s"
                .formatted(machine.name(1L << first), machine.name(1L << second)),
            "pop in the reverse order of the pushes");
      }
    }
  }
}
