package dev.dasm.flow;

import dev.dasm.ir.Effect;
import java.util.ArrayDeque;

/**
 * Which registers, and how many of the top stack slots, may still be read at each place. A return
 * is taken to go back to every caller of its routine.
 */
final class Liveness {
  private static final int ALL_SLOTS = AbstractStack.TRACKED_SLOTS;

  /** How many instructions have been visited. */
  long work;

  /** What counts as reading a register. */
  enum Kind {
    /** As {@link #STRICT}, and callers are taken to read all that a routine leaves behind. */
    LENIENT,
    /** Any instruction that names it. */
    STRICT,
    /** Only an instruction whose own result matters. A sum that only feeds itself is not read. */
    TRANSITIVE
  }

  private final Kind kind;
  private final ControlFlow graph;
  private final Footprint[] footprints;
  private final long[] calleeReads;
  private final long locals;
  private final long liveAtReturn;

  /** Before each instruction. */
  private final long[] registers;

  private final int[] slots;

  /** After the calls to each routine. */
  private final long[] registersAfterCalls;

  private final int[] slotsAfterCalls;

  /** For each routine, a linked list of its returns. */
  private final int[] firstReturn;

  private final int[] nextReturn;
  private final ArrayDeque<Integer> queue = new ArrayDeque<>();
  private final boolean[] queued;

  /** Solves it. */
  Liveness(FlowAnalysis analysis, Kind kind) {
    this.kind = kind;
    graph = analysis.graph;
    footprints = analysis.footprints;
    locals = analysis.machine.locals;
    calleeReads = analysis.readsWithCallees();

    liveAtReturn = kind == Kind.LENIENT ? ~locals : 0;
    int size = graph.size + 1;
    registers = new long[size];
    registers[graph.size] = analysis.readAtEnd();
    slots = new int[size];
    registersAfterCalls = new long[size];
    slotsAfterCalls = new int[size];
    firstReturn = ControlFlow.filled(size);
    nextReturn = ControlFlow.filled(size);
    queued = new boolean[size];
    for (int index = graph.size - 1; index >= 0; index--) {
      if (graph.effect(index) == Effect.RETURN) {
        nextReturn[index] = firstReturn[graph.routine(index)];
        firstReturn[graph.routine(index)] = index;
      }
      enqueue(index);
    }
    while (!queue.isEmpty()) {
      int index = queue.remove();
      queued[index] = false;
      visit(index);
    }
  }

  long before(int index) {
    return registers[index];
  }

  long after(int index) {
    int next = graph.next(index);
    int target = graph.target(index);
    long onward = next == ControlFlow.NONE ? 0 : registers[next];
    long jumped = target == ControlFlow.NONE ? 0 : registers[target];
    if (graph.effect(index) == Effect.CALL) {
      // What only other callers read after the routine is not read after this call.
      long wanted = calleeReads[graph.routine(target)] | onward;
      return (jumped & wanted & ~locals) | (onward & locals);
    }
    if (graph.effect(index) == Effect.RETURN) {
      long ending = graph.inMain.get(index) ? registers[graph.size] : 0;
      return graph.inRoutine.get(index)
          ? ending | afterCalls(graph.routine(index)) | liveAtReturn
          : ending;
    }
    return onward | jumped;
  }

  /** Whether an instruction writes registers, and nothing reads any of them afterwards. */
  boolean isUnread(int index) {
    long writes = footprints[index].writes;
    return writes != 0 && (writes & after(index)) == 0;
  }

  /** The registers that some caller of a routine reads after the call. */
  long afterCalls(int routine) {
    return registersAfterCalls[routine];
  }

  /** Whether some caller of a routine reads the stack after the call. */
  boolean leavesSlots(int routine) {
    return slotsAfterCalls[routine] > 0;
  }

  int slotsAfter(int index) {
    if (graph.effect(index) == Effect.RETURN) {
      return slotsAfterCalls[graph.routine(index)];
    }
    int next = graph.effect(index) == Effect.CALL ? ControlFlow.NONE : graph.next(index);
    int target = graph.target(index);
    return Math.max(
        next == ControlFlow.NONE ? 0 : slots[next], target == ControlFlow.NONE ? 0 : slots[target]);
  }

  private void visit(int index) {
    work++;
    if (graph.effect(index) == Effect.CALL && graph.next(index) != ControlFlow.NONE) {
      noteCall(graph.routine(graph.target(index)), index + 1);
    }
    Footprint footprint = footprints[index];
    boolean matters =
        kind != Kind.TRANSITIVE
            || footprint.writesUntracked
            || footprint.pushes
            || !isUnread(index);
    long live = (matters ? footprint.reads : 0) | (after(index) & ~footprint.writes);
    int later = slotsAfter(index);
    int needed =
        later == ALL_SLOTS ? later : Math.max(footprint.slotsRead, later - footprint.growth);
    needed = Math.min(needed, ALL_SLOTS);
    if (live != registers[index] || needed > slots[index]) {
      registers[index] = live;
      slots[index] = needed;
      enqueue(index - 1);
      int source = graph.firstSource(index);
      for (; source != ControlFlow.NONE; source = graph.nextSource(source)) {
        enqueue(source);
      }
    }
  }

  private void noteCall(int routine, int next) {
    long live = registersAfterCalls[routine] | (registers[next] & ~locals);
    if (live != registersAfterCalls[routine] || slots[next] > slotsAfterCalls[routine]) {
      registersAfterCalls[routine] = live;
      slotsAfterCalls[routine] = Math.max(slotsAfterCalls[routine], slots[next]);
      for (int at = firstReturn[routine]; at != ControlFlow.NONE; at = nextReturn[at]) {
        enqueue(at);
      }
    }
  }

  private void enqueue(int index) {
    if (index >= 0 && graph.isReached(index) && !queued[index]) {
      queued[index] = true;
      queue.add(index);
    }
  }
}
