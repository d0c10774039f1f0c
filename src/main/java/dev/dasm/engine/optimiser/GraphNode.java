package dev.dasm.engine.optimiser;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One copy of an instruction in a {@link RegionGraph}, or a place outside it that it leads to. */
final class GraphNode {
  final CodeSite site;

  /** The instruction's recorded micro-ops. Empty for a place outside the region. */
  final List<Op> ops;

  /** Whether it is a copy made by inlining or unrolling. */
  final boolean isCopy;

  /** Where its paths may go on, the likeliest first. */
  final List<Successor> successors = new ArrayList<>(2);

  final List<GraphNode> predecessors = new ArrayList<>(2);

  /** Its place in an order in which only the edges to loop headers go backwards. */
  int order = -1;

  boolean isLoopHeader;

  /**
   * One way on from a path.
   *
   * @param pc where the path must lead, for this way to be taken
   * @param callee the routine that is called first, if there is a call that is not inlined
   */
  record Successor(Op.Done path, int pc, @Nullable CodeSite callee, GraphNode node) {}

  GraphNode(CodeSite site, List<Op> ops, boolean isCopy) {
    this.site = site;
    this.ops = ops;
    this.isCopy = isCopy;
  }

  boolean isOutside() {
    return ops.isEmpty();
  }

  boolean makesCall() {
    for (Successor successor : successors) {
      if (successor.callee != null) {
        return true;
      }
    }
    return false;
  }

  /** The nodes of the loop that it heads: those that lead to a back edge without passing it. */
  List<GraphNode> loopBody() {
    List<GraphNode> body = new ArrayList<>(List.of(this));
    BitSet seen = new BitSet();
    seen.set(order);
    for (int i = 0; i < body.size(); i++) {
      for (GraphNode before : body.get(i).predecessors) {
        if (before.order > order && !seen.get(before.order)) {
          seen.set(before.order);
          body.add(before);
        }
      }
    }
    return body;
  }
}
