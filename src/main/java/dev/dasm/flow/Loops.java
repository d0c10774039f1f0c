package dev.dasm.flow;

import static dev.dasm.flow.ControlFlow.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the loops of a program: the strongly connected components of its graph, by Tarjan's
 * algorithm.
 */
final class Loops {
  private final FlowAnalysis analysis;
  private final boolean asWritten;
  private final List<List<Integer>> found = new ArrayList<>();

  /** For each instruction, the first that was visited of its component. */
  private final int[] component;

  private final int[] order;
  private final int[] lowest;
  private final byte[] edgesTried;
  private final ArrayDeque<Integer> open = new ArrayDeque<>();
  private int visited;

  /** Finds them as they are written, or else without the jumps that are never taken. */
  Loops(FlowAnalysis analysis, boolean asWritten) {
    this.analysis = analysis;
    this.asWritten = asWritten;
    int size = analysis.graph.size + 1;
    component = ControlFlow.filled(size);
    order = ControlFlow.filled(size);
    lowest = new int[size];
    edgesTried = new byte[size];
    for (int index = 0; index < size; index++) {
      if (order[index] == NONE && analysis.graph.isReached(index)) {
        search(index);
      }
    }
  }

  /** The instructions of each loop, with the loops inside it. */
  List<List<Integer>> all() {
    return found;
  }

  boolean areTogether(int one, int other) {
    return component[one] == component[other];
  }

  /** The next instruction (edge 0) or the target (edge 1), if a run can go there. */
  private int successor(int index, int edge) {
    int successor = edge == 0 ? analysis.graph.next(index) : analysis.graph.jump(index);
    int only = index < analysis.graph.size ? analysis.footprints[index].onlySuccessor : NONE;
    return asWritten || only == NONE || only == successor ? successor : NONE;
  }

  private void search(int root) {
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
        int successor = successor(index, edgesTried[index]++);
        if (successor != NONE && order[successor] == NONE) {
          path.push(successor);
        } else if (successor != NONE && component[successor] == NONE) {
          lowest[index] = Math.min(lowest[index], order[successor]);
        }
      } else {
        path.pop();
        if (lowest[index] == order[index]) {
          close(index);
        } else {
          lowest[path.element()] = Math.min(lowest[path.element()], lowest[index]);
        }
      }
    }
  }

  private void close(int first) {
    List<Integer> members = new ArrayList<>();
    while (component[first] == NONE) {
      members.add(open.element());
      component[open.pop()] = first;
    }
    if (members.size() > 1) {
      found.add(members);
    }
  }
}
