package dev.dasm.engine.optimiser;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.CodeSites;
import dev.dasm.engine.region.Dispatcher;
import dev.dasm.engine.region.Plan;
import dev.dasm.engine.region.Region;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes the plan of one region. Its steps are in {@code docs/engine.md}. */
public final class Optimiser {
  /** Each attempt refutes something. After this many, the loops assume nothing. */
  private static final int MAX_ATTEMPTS = 8;

  private final Region.Recipe recipe;

  private final Membership membership;
  private final RegionGraph graph;
  private final Set<CodeSite> translated = new HashSet<>();

  /**
   * Chooses the region's instructions.
   *
   * @param eager whether code that has never run counts like any other
   */
  public Optimiser(Region.Recipe recipe, CodeSites sites, boolean eager) {
    this.recipe = recipe;

    Translations translations = new Translations(sites);
    Inlining inlining = new Inlining(recipe.root(), translations);
    this.membership = new Membership(recipe, translations, inlining, eager);
    this.graph = new RegionGraph(recipe.root(), membership.members, translations, inlining);
  }

  /** Whether there is anything to optimise: the root must have a path that can be compiled. */
  public boolean makesProgress() {
    return !membership.members.isEmpty();
  }

  /** The regions that the new one replaces. */
  public List<Region> absorbed() {
    return membership.absorbed;
  }

  /** The sites that the region holds translations of, once it is made. */
  public Set<CodeSite> translated() {
    return translated;
  }

  public Region optimise(int number, Dispatcher dispatcher) {

    Unrolling.unroll(graph, recipe.capacity());
    List<CodeSite> members = new ArrayList<>();
    for (GraphNode node : graph.nodes) {
      translated.add(node.site);
      if (!node.isCopy) {
        members.add(node.site);
      }
    }
    Plan plan = plan(dispatcher.registers, dispatcher.fuelRegister).finish(graph.nodes.size());
    return new Region(number, recipe, plan, members, membership.isFull);
  }

  /** Builds the plan until what its loops assume is borne out. */
  private PlanDraft plan(long[] registers, int fuelRegister) {
    Map<GraphNode, LoopHeader> loops = new HashMap<>();
    BitSet loopRegisters = new BitSet();
    for (GraphNode node : graph.nodes) {
      if (node.isLoopHeader) {
        LoopRegisters use = new LoopRegisters(node, fuelRegister);
        loopRegisters.or(use.touched());
        loops.put(node, new LoopHeader(node.site, use, registers));
      }
    }
    for (int attempt = 1; ; attempt++) {
      PlanDraft draft = new PlanBuilder(graph, loops, loopRegisters, fuelRegister).build();
      boolean stable = true;
      for (LoopHeader loop : loops.values()) {
        stable &= !loop.hasChanged();
        if (attempt == MAX_ATTEMPTS) {
          loop.assumeNothing(loopRegisters);
        }
      }
      if (stable) {
        return draft;
      }
    }
  }
}
