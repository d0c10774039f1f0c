package dev.dasm.flow;

import dev.dasm.ir.Effect;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Where each instruction can go on, and which routine it is part of. A routine is whatever is
 * called. Routines that share code, by a tail jump or a common ending, count as one.
 *
 * <p>The index after the last instruction stands for running off the end.
 */
final class ControlFlow {
  static final int NONE = -1;

  final int size;
  final int entry;

  /** Whether the program computes its jumps or reads its code. The graph is then of no use. */
  final boolean hidden;

  final boolean hasJumpBack;

  /** Whether it has any conditional jump. */
  final boolean branches;

  /** What runs outside all calls, and what runs inside one. Shared code is in both. */
  final BitSet inMain = new BitSet();

  final BitSet inRoutine = new BitSet();

  /** From where a return can be reached, past whole calls. */
  final BitSet canReturn = new BitSet();

  /** The targets of jumps and calls. */
  final BitSet targets = new BitSet();

  private final Effect[] effects;
  private final int[] target;

  /** For each instruction, a linked list of the jumps and calls to it. */
  private final int[] firstSource;

  private final int[] nextSource;

  /** A union-find forest, whose roots stand for routines. */
  private final int[] routines;

  ControlFlow(LinkedProgram program, Semantics semantics) {
    size = program.size();
    entry = program.code().image().entry();
    effects = new Effect[size + 1];
    target = filled(size + 1);
    firstSource = filled(size + 1);
    nextSource = filled(size + 1);
    routines = filled(size + 1);
    effects[size] = Effect.HALT;
    boolean computes = false;
    boolean jumpsBack = false;
    boolean tests = false;
    for (int i = size - 1; i >= 0; i--) {
      effects[i] = semantics.effect(program.get(i));
      target[i] = effects[i].hasTarget() ? semantics.target(i) : NONE;
      computes |= effects[i].hasTarget() && target[i] == Semantics.COMPUTED;
      tests |= effects[i].isConditionalJump();
      computes |= semantics.hidesControlFlow(program.get(i));
      if (target[i] != NONE) {
        targets.set(target[i]);
        jumpsBack |= target[i] <= i && effects[i] != Effect.CALL;
        nextSource[i] = firstSource[target[i]];
        firstSource[target[i]] = i;
      }
    }
    hidden = computes;
    hasJumpBack = jumpsBack;
    branches = tests;
    if (!hidden) {
      findReturningCode();
      findRoutines();
    }
  }

  static int[] filled(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }

  Effect effect(int index) {
    return effects[index];
  }

  int target(int index) {
    return target[index];
  }

  /** The instruction after this one, if it can run next, or after the call has returned. */
  int next(int index) {
    boolean stuck = effects[index] == Effect.CALL && !canReturn.get(target[index]);
    return effects[index].leaves() || stuck ? NONE : index + 1;
  }

  /** The target of a jump, but not that of a call. */
  int jump(int index) {
    return effects[index] == Effect.CALL ? NONE : target[index];
  }

  /** The first jump or call to an instruction. {@link #nextSource} gives the others. */
  int firstSource(int index) {
    return firstSource[index];
  }

  int nextSource(int source) {
    return nextSource[source];
  }

  /** The first call to an instruction that can run. */
  int firstCall(int index) {
    int source = firstSource[index];
    while (source != NONE && (effects[source] != Effect.CALL || !isReached(source))) {
      source = nextSource[source];
    }
    return source;
  }

  boolean isReached(int index) {
    return inMain.get(index) || inRoutine.get(index);
  }

  /** One index that stands for all the code of an instruction's routine. */
  int routine(int index) {
    int root = index;
    while (routines[root] != NONE) {
      root = routines[root];
    }
    for (int at = index; at != root; ) {
      int parent = routines[at];
      routines[at] = root;
      at = parent;
    }
    return root;
  }

  private void findReturningCode() {
    ArrayDeque<Integer> work = new ArrayDeque<>();
    for (int i = 0; i < size; i++) {
      if (effects[i] == Effect.RETURN) {
        work.add(i);
      }
    }
    while (!work.isEmpty()) {
      int index = work.remove();
      boolean returns =
          effects[index] != Effect.CALL
              || (canReturn.get(target[index]) && canReturn.get(index + 1));
      if (returns && !canReturn.get(index)) {
        canReturn.set(index);
        if (index > 0 && !effects[index - 1].leaves()) {
          work.add(index - 1);
        }
        for (int source = firstSource[index]; source != NONE; source = nextSource[source]) {
          work.add(source);
        }
      }
    }
  }

  private void findRoutines() {
    ArrayDeque<Integer> called = new ArrayDeque<>();
    reach(entry, inMain, called);
    while (!called.isEmpty()) {
      reach(called.remove(), inRoutine, called);
    }
  }

  private void reach(int start, BitSet reached, ArrayDeque<Integer> called) {
    ArrayDeque<Integer> work = new ArrayDeque<>();
    work.add(start);
    while (!work.isEmpty()) {
      int index = work.remove();
      if (reached.get(index)) {
        continue;
      }
      reached.set(index);
      if (effects[index] == Effect.CALL) {
        called.add(target[index]);
      }
      for (int successor : new int[] {next(index), jump(index)}) {
        if (successor != NONE) {
          work.add(successor);
          unite(index, successor);
        }
      }
    }
  }

  /** Routines that share only a way to end the program stay apart. */
  private void unite(int from, int to) {
    if (effects[to] != Effect.HALT && routine(from) != routine(to)) {
      routines[routine(to)] = routine(from);
    }
  }
}
