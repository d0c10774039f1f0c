package dev.dasm.engine.optimiser;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The control flow of a region: its own instructions, and the copies of those that it inlines.
 *
 * <p>A call is one of three things. An inlined call leads into a copy of its routine, whose returns
 * lead back. A call of the region's own root is a jump, and the region's returns then look for the
 * places after such calls, so recursion of any depth needs no JVM stack. Any other is a JVM call.
 * In each case the guest's own return address is checked, so all three are only hints.
 */
final class RegionGraph {
  final GraphNode root;

  /** The instructions, in {@link GraphNode#order}. */
  final List<GraphNode> nodes = new ArrayList<>();

  private final Translations translations;
  private final Inlining inlining;
  private final CallContext outermost;
  private final List<CodeSite> afterSelfCalls = new ArrayList<>();
  private final Deque<Unlinked> unlinked = new ArrayDeque<>();

  /** The region's own code, or one inlined call. */
  private static final class CallContext {
    final Set<CodeSite> sites;
    final Map<CodeSite, GraphNode> nodes = new HashMap<>();
    final int depth;

    /** Null for the region's own code, like the next. */
    final @Nullable CodeSite routine;

    final @Nullable GraphNode returnsTo;

    CallContext(
        Set<CodeSite> sites, int depth, @Nullable CodeSite routine, @Nullable GraphNode returnsTo) {
      this.sites = sites;
      this.depth = depth;
      this.routine = routine;
      this.returnsTo = returnsTo;
    }
  }

  private record Unlinked(GraphNode node, CallContext context) {}

  RegionGraph(
      CodeSite rootSite, Set<CodeSite> members, Translations translations, Inlining inlining) {
    this.translations = translations;
    this.inlining = inlining;
    this.outermost = new CallContext(members, 0, null, null);
    for (CodeSite site : members) {
      for (Op.Done path : translations.of(site).paths()) {
        if (isCall(path) && translations.targets(site, path).contains(rootSite)) {
          afterSelfCalls.add(translations.returnSite(site));
        }
      }
    }
    root = node(rootSite, outermost);
    while (!unlinked.isEmpty()) {
      Unlinked next = unlinked.remove();
      for (Op.Done path : translations.of(next.node.site).paths()) {
        link(next.node, path, next.context);
      }
    }
    sort();
  }

  /** Puts the nodes in reverse postorder, and finds their predecessors and the loop headers. */
  void sort() {
    for (GraphNode node : nodes) {
      node.predecessors.clear();
      node.isLoopHeader = false;
    }
    nodes.clear();
    visit(root, new HashSet<>(), new HashSet<>());
    Collections.reverse(nodes);
    for (int i = 0; i < nodes.size(); i++) {
      nodes.get(i).order = i;
    }
  }

  private void visit(GraphNode node, Set<GraphNode> seen, Set<GraphNode> onPath) {
    seen.add(node);
    onPath.add(node);
    // The likeliest successor is visited last, and so comes next in the order.
    for (int i = node.successors.size() - 1; i >= 0; i--) {
      GraphNode next = node.successors.get(i).node();
      next.predecessors.add(node);
      if (onPath.contains(next)) {
        next.isLoopHeader = true;
      } else if (!next.isOutside() && !seen.contains(next)) {
        visit(next, seen, onPath);
      }
    }
    onPath.remove(node);
    nodes.add(node);
  }

  private void link(GraphNode from, Op.Done path, CallContext context) {
    CodeSite site = from.site;
    if (Translations.returns(site, path)) {
      if (context.returnsTo != null) {
        add(from, path, context.returnsTo.site, null, context.returnsTo);
      } else {
        for (CodeSite after : afterSelfCalls) {
          add(from, path, after, null, node(after, context));
        }
      }
    }
    for (CodeSite target : translations.targets(site, path)) {
      if (!isCall(path)) {
        add(from, path, target, null, node(target, context));
      } else if (inlining.inlines(site, context.routine, context.depth)) {
        GraphNode after = node(translations.returnSite(site), context);
        CallContext inner =
            new CallContext(inlining.sitesOf(target), context.depth + 1, target, after);
        add(from, path, target, null, node(target, inner));
      } else if (target == root.site && (context.routine == null || context.routine == target)) {
        add(from, path, target, null, root);
      } else {
        add(from, path, target, target, node(translations.returnSite(site), context));
      }
    }
  }

  private static void add(
      GraphNode from, Op.Done path, CodeSite target, @Nullable CodeSite callee, GraphNode to) {
    from.successors.add(new GraphNode.Successor(path, target.pc, callee, to));
  }

  private static boolean isCall(Op.Done path) {
    return path.transfer() == Op.ControlTransfer.CALL && path.rest() == null;
  }

  private GraphNode node(CodeSite site, CallContext context) {
    GraphNode node = context.nodes.get(site);
    if (node == null) {
      boolean inside = context.sites.contains(site) && !translations.of(site).paths().isEmpty();
      node =
          new GraphNode(
              site, inside ? translations.of(site).ops() : List.of(), context != outermost);
      context.nodes.put(site, node);
      if (inside) {
        unlinked.add(new Unlinked(node, context));
      }
    }
    return node;
  }
}
