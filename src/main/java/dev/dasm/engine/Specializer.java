package dev.dasm.engine;

import static dev.dasm.machine.Temporaries.temporary;

import dev.dasm.engine.Graph.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Speculative constant propagation: turns a region's graph into trees of optimised micro-ops.
 *
 * <p>It starts by guessing that registers keep the values that they have now, and builds each tree
 * on the constants that all edges to it agree on, until that is stable. What is left of the guess,
 * and is relied on, is checked once on entry. The engine knows nothing of types: a tag that never
 * changes in a loop is simply such a constant, like a divisor or a stack pointer.
 */
final class Specializer {
  final int fuelRegister;
  final int targetRegister;

  /** The heads of the trees. Tree 0 checks the guesses, and has none. */
  private final List<Node> heads = new ArrayList<>();

  private final Map<Node, Integer> treeNumbers = new HashMap<>();
  private final Map<Integer, Map<Integer, Long>> constants = new HashMap<>();
  private final SortedMap<Integer, TreeBuilder> built = new TreeMap<>();
  private final List<Exit> exits = new ArrayList<>();

  private Specializer(long[] registers) {
    fuelRegister = Region.fuelRegister(registers);
    targetRegister = Region.targetRegister(registers);
  }

  /**
   * Optimises a region.
   *
   * @param stable which registers are worth a guess
   */
  static Plan specialize(Graph graph, long[] registers, IntPredicate stable) {
    Map<Integer, Long> guesses = new HashMap<>();
    for (Node node : graph.nodes) {
      guess(Objects.requireNonNull(node.ops), registers, stable, guesses);
    }
    Specializer specializer = new Specializer(registers);
    specializer.propagate(graph.nodes.get(0), guesses);
    return specializer.plan(graph.nodes.get(0).site);
  }

  private static void guess(
      List<Op> ops, long[] registers, IntPredicate stable, Map<Integer, Long> guesses) {
    for (Op op : ops) {
      if (op instanceof Op.Get get && stable.test(get.register())) {
        guesses.put(get.register(), registers[get.register()]);
      } else if (op instanceof Op.Guard guard) {
        guess(guard.side(), registers, stable, guesses);
      }
    }
  }

  int treeOf(Node head) {
    Integer number = treeNumbers.get(head);
    if (number == null) {
      heads.add(head);
      number = heads.size();
      treeNumbers.put(head, number);
    }
    return number;
  }

  int number(Exit exit) {
    exits.add(exit);
    return exits.size() - 1;
  }

  private void propagate(Node root, Map<Integer, Long> guesses) {
    constants.put(treeOf(root), guesses);
    BitSet stale = new BitSet();
    stale.set(treeOf(root));
    // Sweeping in order lets a change reach every later tree before an earlier one is built again.
    for (int tree = 0; !stale.isEmpty(); ) {
      tree = stale.nextSetBit(tree + 1) < 0 ? stale.nextSetBit(0) : stale.nextSetBit(tree + 1);
      stale.clear(tree);
      Map<Integer, Long> known = new HashMap<>(constants.getOrDefault(tree, Map.of()));
      TreeBuilder builder = new TreeBuilder(this, heads.get(tree - 1), known);
      built.put(tree, builder);
      for (TreeBuilder.Edge edge : builder.edges) {
        Map<Integer, Long> agreed = constants.putIfAbsent(edge.tree(), edge.constants());
        if (agreed == null || agreed.entrySet().retainAll(edge.constants().entrySet())) {
          stale.set(edge.tree());
        }
      }
    }
  }

  private Plan plan(Site root) {
    SortedMap<Integer, Long> assumed = new TreeMap<>();
    for (TreeBuilder builder : built.values()) {
      for (int register : builder.tree.assumed) {
        Long value = constants.getOrDefault(1, Map.of()).get(register);
        if (value != null) {
          assumed.put(register, value);
        }
      }
    }
    List<Op> entry = new ArrayList<>();
    List<Op> wrongGuess = List.of(new Op.Leave(number(Exit.wrongGuess(root))));
    for (Map.Entry<Integer, Long> guess : assumed.entrySet()) {
      entry.add(new Op.Get(1, guess.getKey()));
      entry.add(new Op.Guard(temporary(1).is(guess.getValue()), wrongGuess));
    }
    entry.add(new Op.Goto(1));
    List<List<Op>> trees = new ArrayList<>();
    trees.add(entry);
    for (TreeBuilder builder : built.values()) {
      trees.add(DeadCode.remove(builder.ops));
    }
    return new Plan(trees, exits, assumed);
  }
}
