package dev.dasm.flow;

import dev.dasm.ir.Effect;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** How the whole program uses its registers: where each is live, and which are ever read or set. */
final class RegisterUse {

  private final ControlFlow graph;
  private final Footprint[] footprints;

  /** A routine may offer results that no caller wants, so most checks count them as used. */
  final Liveness lenient;

  final Liveness strict;
  final Liveness transitive;

  /** The routines that print, store, call, or leave something that a caller reads. */
  final BitSet usefulRoutines = new BitSet();

  /** The routines that work out a value which a caller reads. */
  final BitSet answeringRoutines = new BitSet();

  /** The registers that some instruction adds a constant to, and something reads afterwards. */
  long counters;

  /** For each register, an instruction whose value in it is never read. */
  private final int[] unreadWrites = ControlFlow.filled(Long.SIZE);

  boolean prints;
  long everRead;
  long everWritten;

  /** The registers that are compared while nothing has set them. */
  long comparedUnset;

  /** The pairs of registers that are compared with each other, as sets. */
  final Set<Long> comparedPairs = new HashSet<>();

  /** Whether any instruction reads the stack other than by a pop. */
  boolean readsWholeStack;

  /** The last instruction of the main part that prints, or that may lead to one which does. */
  int lastOutput;

  RegisterUse(FlowAnalysis analysis, boolean printsUnset) {
    this.graph = analysis.graph;
    this.footprints = analysis.footprints;
    this.lenient = new Liveness(analysis, Liveness.Kind.LENIENT);
    this.transitive =
        graph.branches || !graph.inRoutine.isEmpty() || printsUnset
            ? new Liveness(analysis, Liveness.Kind.TRANSITIVE)
            : lenient;
    this.strict =
        graph.inRoutine.isEmpty() ? lenient : new Liveness(analysis, Liveness.Kind.STRICT);
    for (int index = 0; index < graph.size; index++) {
      if (graph.isReached(index)) {
        survey(index);
      }
    }
  }

  /** How many instructions the liveness passes have visited. */
  long work() {
    return lenient.work + strict.work + transitive.work;
  }

  /** An instruction whose value in the first register of a set is never read, if there is one. */
  int unreadWrite(long registers) {
    return unreadWrites[Long.numberOfTrailingZeros(registers)];
  }

  boolean isUnread(int index) {
    return strict.isUnread(index);
  }

  boolean isLiveAt(int index, long register) {
    return (strict.before(index) & register) != 0;
  }

  private void survey(int index) {
    Footprint footprint = footprints[index];
    int routine = graph.routine(index);
    prints |= footprint.prints;
    everRead |= footprint.reads;
    everWritten |= footprint.writes;
    if (footprint.compares) {
      comparedPairs.add(footprint.leftRegister | footprint.rightRegister);
    }
    comparedUnset |=
        footprint.compares && footprint.left.is(Content.UNSET) ? footprint.leftRegister : 0;
    comparedUnset |=
        footprint.compares && footprint.right.is(Content.UNSET) ? footprint.rightRegister : 0;
    readsWholeStack |= footprint.slotsRead >= AbstractStack.TRACKED_SLOTS;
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
        || (footprint.growth != 0 && graph.effect(index) != Effect.RETURN)
        || (footprint.writes & strict.afterCalls(routine)) != 0) {
      usefulRoutines.set(routine);
    }
  }
}
