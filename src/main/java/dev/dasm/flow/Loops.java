package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the loops of a program, by Tarjan's algorithm for strongly connected components. The loops
 * inside one are the components that remain without the jumps back to its header.
 */
final class Loops {
  /** Each level of nesting takes a pass over the program. Deeper loops count as part of these. */
  private static final int MAX_DEPTH = 4;

  private final FlowAnalysis analysis;
  private final List<Loop> found = new ArrayList<>();
  private final @Nullable Loop[] innermost;

  private final int[] order;
  private final int[] lowest;
  private final boolean[] closed;
  private final byte[] edgesTried;
  private final ArrayDeque<Integer> open = new ArrayDeque<>();
  private int visited;

  Loops(FlowAnalysis analysis) {
    this.analysis = analysis;
    int size = analysis.graph.size + 1;
    innermost = new Loop[size];
    order = ControlFlow.filled(size);
    lowest = new int[size];
    closed = new boolean[size];
    edgesTried = new byte[size];
    for (int index = 0; index < size; index++) {
      if (order[index] == NONE && analysis.graph.isReached(index)) {
        search(index, null);
      }
    }
    int start = 0;
    for (int depth = 1; depth < MAX_DEPTH && start < found.size(); depth++) {
      Arrays.fill(order, NONE);
      Arrays.fill(closed, false);
      Arrays.fill(edgesTried, (byte) 0);
      for (int end = found.size(); start < end; start++) {
        search(found.get(start).header, found.get(start));
      }
    }
    found.sort(null);
    for (Loop loop : found) {
      loop.survey();
    }
  }

  /** In the order of their headers. */
  List<Loop> all() {
    return found;
  }

  @Nullable Loop innermost(int index) {
    return index == NONE ? null : innermost[index];
  }

  /** The next instruction (edge 0) or the target (edge 1), if the search is to go there. */
  private int successor(int index, int edge, @Nullable Loop within) {
    int successor = edge == 0 ? analysis.graph.next(index) : analysis.graph.jump(index);
    return within == null || (successor != within.header && within.contains(successor))
        ? successor
        : NONE;
  }

  private void search(int root, @Nullable Loop within) {
    ArrayDeque<Integer> path = new ArrayDeque<>();
    path.push(root);
    while (!path.isEmpty()) {
      int index = path.element();
      if (order[index] == NONE) {
        order[index] = visited++;
        lowest[index] = order[index];
        open.push(index);
      }
      if (edgesTried[index] < 2) {
        int successor = successor(index, edgesTried[index]++, within);
        if (successor != NONE && order[successor] == NONE) {
          path.push(successor);
        } else if (successor != NONE && !closed[successor]) {
          lowest[index] = Math.min(lowest[index], order[successor]);
        }
      } else {
        path.pop();
        if (lowest[index] == order[index]) {
          close(index, within);
        } else {
          lowest[path.element()] = Math.min(lowest[path.element()], lowest[index]);
        }
      }
    }
  }

  private void close(int header, @Nullable Loop within) {
    List<Integer> members = new ArrayList<>();
    while (!closed[header]) {
      members.add(open.element());
      closed[open.pop()] = true;
    }
    if (members.size() > 1) {
      members.sort(null);
      Loop loop = new Loop(analysis, this, header, members, within);
      found.add(loop);
      for (int member : members) {
        innermost[member] = loop;
      }
    }
  }
}
