package dev.dasm.engine;

import static dev.dasm.machine.Temporaries.addendOf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Region formation: the instructions that are compiled together, and the edges between them.
 *
 * <p>A region grows from its root along the paths that have been taken, hottest first. It takes in
 * no site that is older than the root, so an inner loop stops at the header of the loop around it,
 * and the region of that header has the whole nest with one entry.
 *
 * <p>Calls are inlined: the callee is copied for each chain of calls that leads to it, and so each
 * copy knows where it should return. That is only a hint, which the return still checks.
 */
final class Graph {
  private static final int MAX_INLINE_DEPTH = 8;

  /** A routine is inlined into itself so many times over, if the region then stays this small. */
  private static final int MAX_RECURSIONS = 2;

  private static final int MAX_RECURSIVE_SIZE = 120;

  /** The root is first. */
  final List<Node> nodes = new ArrayList<>();

  private final Site root;
  private final Sites sites;
  private final boolean eager;
  private final Context outermost = new Context(null, 0, 0);
  private final Map<Site, List<Op>> translations = new HashMap<>();
  private final PriorityQueue<Node> candidates = new PriorityQueue<>();
  private final int recursions;
  private boolean inlinesRecursion;
  private int candidateCount;

  /** One copy of an instruction. */
  static final class Node implements Comparable<Node> {
    final Site site;

    /** Null if there was no room for it in the region. */
    @Nullable List<Op> ops;

    /** Where each path may go on, likeliest first. */
    final IdentityHashMap<Op.Done, List<Node>> successors = new IdentityHashMap<>(2);

    int predecessors;

    /** Whether it closes a cycle, and so must check the fuel. */
    boolean isLoopHeader;

    /** How often the loop that it heads is unrolled, beyond the first time. */
    int copies;

    /** Its successors on all paths, the likeliest first. */
    final List<Node> edges = new ArrayList<>(2);

    private final Context context;
    private final int order;

    private Node(Site site, Context context, int order) {
      this.site = site;
      this.context = context;
      this.order = order;
    }

    /** Whether another node is in the same inlined call. */
    boolean isBeside(Node other) {
      return context == other.context;
    }

    @Override
    public int compareTo(Node other) {
      int byHeat = Long.compare(other.site.profile.count, site.profile.count);
      return byHeat != 0 ? byHeat : Integer.compare(order, other.order);
    }
  }

  /** A chain of inlined calls. */
  private static final class Context {
    private final @Nullable Context caller;
    private final int callee;
    private final int returnPc;
    private final Map<Site, Node> nodes = new HashMap<>();
    private final Map<Long, Context> callees = new HashMap<>();

    Context(@Nullable Context caller, int callee, int returnPc) {
      this.caller = caller;
      this.callee = callee;
      this.returnPc = returnPc;
    }

    int depth() {
      return caller == null ? 0 : 1 + caller.depth();
    }

    /** How many of the calls go to a position. */
    int callsTo(int target) {
      return caller == null ? 0 : (callee == target ? 1 : 0) + caller.callsTo(target);
    }

    /** The chain with one more call. */
    Context enter(int target, int returnTo) {
      long key = (long) target << Integer.SIZE | Integer.toUnsignedLong(returnTo);
      Context inner = callees.get(key);
      if (inner == null) {
        inner = new Context(this, target, returnTo);
        callees.put(key, inner);
      }
      return inner;
    }
  }

  /** Forms a region of at most {@code capacity} instructions. */
  static Graph form(Site root, Sites sites, boolean eager, int capacity) {
    for (int recursions = MAX_RECURSIONS; ; recursions--) {
      Graph graph = new Graph(root, sites, eager, capacity, recursions);
      if (!graph.inlinesRecursion || graph.nodes.size() < Math.min(capacity, MAX_RECURSIVE_SIZE)) {
        return graph;
      }
    }
  }

  private Graph(Site root, Sites sites, boolean eager, int capacity, int recursions) {
    this.recursions = recursions;
    this.root = root;
    this.sites = sites;
    this.eager = eager;
    node(root, outermost).predecessors++;
    while (!candidates.isEmpty() && nodes.size() < capacity) {
      admit(candidates.remove());
    }
    findLoopHeaders(nodes.get(0), new HashSet<>(), new HashSet<>());
  }

  /** The sites that it holds translations of. */
  List<Site> sites() {
    List<Site> translated = new ArrayList<>();
    for (Map.Entry<Site, List<Op>> translation : translations.entrySet()) {
      if (!(translation.getValue().get(0) instanceof Op.Bail bail && bail.forNow())) {
        translated.add(translation.getKey());
      }
    }
    return translated;
  }

  /** The sites that it would have taken in next, had there been room. */
  List<Site> overflow() {
    List<Site> left = new ArrayList<>();
    for (Node node : candidates) {
      left.add(node.site);
    }
    return left;
  }

  /** Whether any path gets past the root's own instruction. */
  boolean makesProgress() {
    return !nodes.get(0).successors.isEmpty();
  }

  private void admit(Node node) {
    List<Op> ops = translations.get(node.site);
    if (ops == null) {
      ops = Translator.translate(node.site, sites, eager);
      translations.put(node.site, ops);
    }
    node.ops = ops;
    nodes.add(node);
    link(node, ops);
  }

  private void link(Node node, List<Op> ops) {
    if (ops.get(ops.size() - 1) instanceof Op.Done done) {
      List<Node> successors = successors(node, done);
      node.successors.put(done, successors);
      for (Node successor : successors) {
        successor.predecessors++;
        node.edges.add(successor);
      }
    }
    for (Op op : ops) {
      if (op instanceof Op.Guard guard) {
        link(node, guard.side());
      }
    }
  }

  private List<Node> successors(Node from, Op.Done done) {
    Context context = from.context;
    if (done.rest() != null) {
      return List.of(node(done.rest(), context));
    }
    if (done.transfer() == Op.Transfer.RETURN && context.caller != null) {
      return List.of(node(sites.at(context.returnPc), context.caller));
    }
    List<Site> targets = done.leaf().targets;
    if (done.target().isConstant()) {
      targets = List.of(sites.at((int) addendOf(done.target())));
    }
    List<Node> successors = new ArrayList<>();
    for (Site target : targets) {
      boolean calls = done.transfer() == Op.Transfer.CALL;
      successors.add(node(target, calls ? calleeContext(from, target) : context));
    }
    return successors;
  }

  /** A call that is not inlined goes to the shared copy, which returns by a computed jump. */
  private Context calleeContext(Node call, Site callee) {
    int active = call.context.callsTo(callee.pc) + (callee == root ? 1 : 0);
    if (active > recursions || call.context.depth() == MAX_INLINE_DEPTH) {
      return outermost;
    }
    inlinesRecursion |= active > 0;
    return call.context.enter(callee.pc, Objects.requireNonNull(call.site.decoded).next());
  }

  private Node node(Site site, Context context) {
    Node node = context.nodes.get(site);
    if (node == null) {
      node = new Node(site, context, candidateCount++);
      context.nodes.put(site, node);
      if (context != outermost || site.birth >= root.birth) {
        candidates.add(node);
      }
    }
    return node;
  }

  private static void findLoopHeaders(Node node, Set<Node> seen, Set<Node> onPath) {
    seen.add(node);
    onPath.add(node);
    for (Node next : node.edges) {
      if (onPath.contains(next)) {
        next.isLoopHeader = true;
      } else if (!seen.contains(next)) {
        findLoopHeaders(next, seen, onPath);
      }
    }
    onPath.remove(node);
  }
}
