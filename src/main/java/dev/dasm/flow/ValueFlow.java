package dev.dasm.flow;

import dev.dasm.ir.Effect;
import dev.dasm.source.Span;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out what the registers and the stack hold at the start of each basic block, by running
 * blocks on an {@link AbstractMachine} until nothing changes.
 *
 * <p>A routine starts with the join of what its callers hold, and its returns are joined into one
 * summary for them all. A state has a bounded size and can only grow a bounded number of times, so
 * the work is linear in the size of the program.
 */
final class ValueFlow {
  /** How many instructions have been run, for the test of that bound. */
  long work;

  private final ControlFlow graph;
  private final Semantics semantics;
  private final AbstractMachine machine;
  private final @Nullable State[] blocks;
  private final Map<Integer, Summary> summaries = new HashMap<>();

  /** By block: how far it pops into the values of its routine's caller. */
  private final Map<Integer, Integer> poppedOnEntry = new HashMap<>();

  private final ArrayDeque<Integer> queue = new ArrayDeque<>();
  private final boolean[] queued;

  private static final class State {
    final Content[] registers;
    AbstractStack stack;

    State(Content[] registers, AbstractStack stack) {
      this.registers = registers.clone();
      this.stack = stack;
    }

    /** Takes in another path, and says whether that changed anything. */
    @SuppressWarnings("ReferenceEquality") // A join that changes nothing returns its receiver.
    boolean join(Content[] others, AbstractStack otherStack, boolean loops) {
      AbstractStack joined = stack.join(otherStack, loops);
      boolean changed = joined != stack;
      stack = joined;
      for (int i = 0; i < registers.length; i++) {
        if (!registers[i].covers(others[i])) {
          registers[i] = registers[i].join(others[i]);
          changed = true;
        }
      }
      return changed;
    }
  }

  /** What a call to a routine does. */
  private static final class Summary {
    /** The blocks that end in such a call. */
    final Set<Integer> callers = new LinkedHashSet<>();

    @Nullable State returned;

    /** How many of the caller's slots it may change. */
    int slotsChanged;
  }

  ValueFlow(ControlFlow graph, Semantics semantics, AbstractMachine machine) {
    this.graph = graph;
    this.semantics = semantics;
    this.machine = machine;
    this.blocks = new State[graph.size + 1];
    this.queued = new boolean[graph.size + 1];
  }

  void solve() {
    machine.index = ControlFlow.NONE;
    machine.registers = machine.all(Content.NEVER_SET);
    semantics.start(machine);
    flowTo(graph.entry, machine.registers, AbstractStack.EMPTY, false);
    while (!queue.isEmpty()) {
      int start = queue.remove();
      queued[start] = false;
      runBlock(start);
    }
  }

  /** Puts the machine in the state before an instruction, if a block that can run starts there. */
  boolean restore(int index) {
    State state = blocks[index];
    if (state != null) {
      machine.registers = state.registers.clone();
      machine.stack = state.stack;
    }
    return state != null;
  }

  boolean endsBlock(int index) {
    Effect effect = graph.effect(index);
    return effect.hasTarget()
        || effect.leaves()
        || graph.targets.get(index + 1)
        || index + 1 == graph.entry
        || index + 1 == graph.size;
  }

  /** Runs one instruction, without going anywhere. */
  Footprint step(int index) {
    work++;
    machine.index = index;
    machine.footprint = new Footprint();
    if (graph.effect(index).readsFlag()) {
      Content flag = machine.get(AbstractMachine.FLAG);
      machine.jumpIf(graph.effect(index), flag.mayBe(Content.UNSET) ? flag.inexact() : flag);
    }
    semantics.execute(semantics.program.get(index), machine);
    return machine.footprint;
  }

  /** How many of its caller's values a call is sure to pop. */
  int slotsTakenByCall(int index) {
    Summary summary = summary(graph.target(index));
    State returned = summary.returned;
    int lost = returned != null && returned.stack.hasDepth() ? -returned.stack.depth : 0;
    return Math.max(lost, poppedOnEntry.getOrDefault(graph.target(index), 0));
  }

  /** The registers that may differ after a call from what they were before it. */
  long changedByCall(int index) {
    State returned = summary(graph.target(index)).returned;
    long changed = 0;
    for (int i = 0; returned != null && i < returned.registers.length; i++) {
      changed |= returned.registers[i].entry() == i ? 0 : 1L << i;
    }
    return changed & ~machine.locals;
  }

  private void runBlock(int start) {
    restore(start);
    machine.lowestWrite = 0;
    int last = start;
    while (!endsBlock(last)) {
      step(last++);
    }
    AbstractStack beforeLast = machine.stack;
    step(last);
    int popped = -Math.max(machine.lowestWrite, -AbstractStack.TRACKED_SLOTS);
    Effect effect = graph.effect(last);
    if (effect == Effect.CALL) {
      call(start, last);
    } else if (effect == Effect.RETURN) {
      if (!goesAstray(beforeLast)) {
        leave(summary(last));
      }
    } else {
      AbstractStack stack = effect.isConditionalJump() ? machine.stack.pastBranch() : machine.stack;
      flowTo(graph.next(last), machine.registers, stack, false);
      flowTo(graph.jump(last), machine.registers, stack, graph.jump(last) <= last);
    }
    if (popped > 0 && popped < AbstractStack.TRACKED_SLOTS) {
      poppedOnEntry.put(start, popped);
    }
    Summary own = summary(last);
    int changed = -Math.max(machine.lowestWrite, -AbstractStack.TRACKED_SLOTS);
    if (changed > own.slotsChanged) {
      own.slotsChanged = changed;
      revisitCallers(own);
    }
  }

  /** Whether a return takes something else for its address, and so tells its callers nothing. */
  private boolean goesAstray(AbstractStack stack) {
    Content top = stack.peek(0);
    if (semantics.returnAddressBytes() == 0 || top.is(Content.RETURN_ADDRESS)) {
      return false;
    }
    return stack.extraPush != ControlFlow.NONE
        || (stack.hasDepth()
            && (stack.depth <= 0
                ? top.writer() == ControlFlow.NONE
                : top.entry() >= 0 || !top.mayBe(Content.RETURN_ADDRESS)));
  }

  private void call(int block, int index) {
    Summary summary = summary(graph.target(index));
    summary.callers.add(block);
    Content[] before = machine.registers;
    enter(graph.target(index));
    State returned = summary.returned;
    if (returned == null) {
      return;
    }

    Content[] after = before.clone();
    for (int i = 0; i < after.length; i++) {
      Content result = returned.registers[i];
      if (!isLocal(i)) {
        after[i] = result.entry() >= 0 ? before[result.entry()] : result.acrossCall(-1);
      }
    }
    flowTo(graph.next(index), after, stackAfter(index, summary, returned.stack), false);
  }

  private void enter(int routine) {
    Content[] arguments = machine.registers.clone();
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = isLocal(i) ? Content.NEVER_SET : arguments[i].acrossCall(i);
    }
    machine.registers = arguments;
    semantics.enter(routine, machine);
    AbstractStack stack = machine.stack.acrossCall();
    if (semantics.returnAddressBytes() > 0) {
      stack = stack.grown(1, Content.of(Content.RETURN_ADDRESS, Span.NONE));
    }
    flowTo(routine, arguments, stack, true);
  }

  private AbstractStack stackAfter(int call, Summary summary, AbstractStack returned) {
    AbstractStack stack = machine.stack.pastBranch().blurred();
    int changed = summary.slotsChanged;
    boolean bounded = stack.hasDepth() && changed < AbstractStack.TRACKED_SLOTS;
    machine.lowestWrite =
        Math.min(machine.lowestWrite, bounded ? stack.depth - changed : Integer.MIN_VALUE);
    if (!returned.hasDepth()) {
      return AbstractStack.UNKNOWN;
    }
    Content result = Content.UNKNOWN.writtenBy(call);
    int results = changed + returned.depth;
    stack = stack.grown(-changed, result).grown(results, result);
    for (int below = 0; below < Math.min(results, AbstractStack.TRACKED_SLOTS); below++) {
      stack = stack.with(below, returned.peek(below).acrossCall(-1).writtenBy(call));
    }
    return stack;
  }

  private void leave(Summary summary) {
    if (summary.returned == null) {
      summary.returned = new State(machine.registers, machine.stack);
      revisitCallers(summary);
    } else if (summary.returned.join(machine.registers, machine.stack, true)) {
      revisitCallers(summary);
    }
  }

  private void revisitCallers(Summary summary) {
    for (int block : summary.callers) {
      enqueue(block);
    }
  }

  private boolean isLocal(int position) {
    return (machine.locals >>> position & 1) != 0;
  }

  private Summary summary(int index) {
    Summary summary = summaries.get(graph.routine(index));
    if (summary == null) {
      summary = new Summary();
      summaries.put(graph.routine(index), summary);
    }
    return summary;
  }

  private void flowTo(int index, Content[] registers, AbstractStack stack, boolean loops) {
    if (index == ControlFlow.NONE || index == graph.size) {
      return;
    }
    State state = blocks[index];
    if (state == null) {
      blocks[index] = new State(registers, stack);
      enqueue(index);
    } else if (state.join(registers, stack, loops)) {
      enqueue(index);
    }
  }

  private void enqueue(int block) {
    if (!queued[block]) {
      queued[block] = true;
      queue.add(block);
    }
  }
}
