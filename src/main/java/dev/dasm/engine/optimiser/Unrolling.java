package dev.dasm.engine.optimiser;

import dev.dasm.engine.region.Op;
import java.util.ArrayList;
import java.util.List;

/**
 * Loop unrolling. In a short loop the test of the fuel costs as much as the work. With its body
 * repeated that happens once for several turns.
 */
final class Unrolling {
  private static final int MAX_INSTRUCTIONS = 32;
  private static final int MAX_TURNS = 4;

  /** A loop that is left sooner than this, on average, would only grow. */
  private static final int MIN_AVERAGE_TURNS = 8;

  private Unrolling() {}

  /** Unrolls the loops that gain by it, as long as the graph stays within a capacity. */
  static void unroll(RegionGraph graph, int capacity) {
    int size = graph.nodes.size();
    for (GraphNode header : graph.nodes) {
      List<GraphNode> body = header.isLoopHeader ? straightBody(header) : List.of();
      int copies = body.isEmpty() ? 0 : Math.min(MAX_TURNS, MAX_INSTRUCTIONS / body.size()) - 1;
      if (copies > 0 && turnsOften(body) && size + copies * body.size() <= capacity) {
        size += copies * body.size();
        GraphNode next = header;
        for (int i = 0; i < copies; i++) {
          next = copy(body, next);
        }
        redirect(body.get(body.size() - 1), next);
      }
    }
    if (size > graph.nodes.size()) {
      graph.sort();
    }
  }

  /** The likeliest path from a header back to it, if that is short and nothing joins or calls. */
  private static List<GraphNode> straightBody(GraphNode header) {
    List<GraphNode> body = new ArrayList<>();
    GraphNode node = header;
    while (body.size() < MAX_INSTRUCTIONS / 2
        && !node.successors.isEmpty()
        && node.successors.get(0).path().transfer() == Op.ControlTransfer.JUMP) {
      body.add(node);
      node = node.successors.get(0).node();
      if (node == header) {
        return body;
      }
      if (node.predecessors.size() > 1 || node.site.needsEntry) {
        break;
      }
    }
    return List.of();
  }

  private static boolean turnsOften(List<GraphNode> body) {
    long turns = body.get(body.size() - 1).successors.get(0).path().leaf().count;
    return turns > 0 && turns >= MIN_AVERAGE_TURNS * (body.get(0).site.profile.count - turns - 1);
  }

  /** Copies a loop's body, so that it leads to {@code next}, and returns the copy's first node. */
  private static GraphNode copy(List<GraphNode> body, GraphNode next) {
    GraphNode first = next;
    for (int i = body.size() - 1; i >= 0; i--) {
      GraphNode original = body.get(i);
      GraphNode copy = new GraphNode(original.site, original.ops, true);
      copy.successors.addAll(original.successors);
      redirect(copy, first);
      first = copy;
    }
    return first;
  }

  private static void redirect(GraphNode node, GraphNode to) {
    GraphNode.Successor old = node.successors.get(0);
    node.successors.set(0, new GraphNode.Successor(old.path(), old.pc(), null, to));
  }
}
