package dev.dasm.engine.optimiser;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Op;
import dev.dasm.engine.region.Region;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Region formation: chooses the instructions that a new region owns.
 *
 * <p>It grows from the root, hottest first, over jumps and past calls but not into them. So it is
 * the root's routine, or the part of that which follows the root. Regions are disjoint: it stops at
 * the start of another routine and at another region, unless it absorbs that region.
 */
final class Membership {
  /** Code that has never run is taken in too, up to this much more than the code that has. */
  private static final int EXTRA_COLD = 40;

  final Set<CodeSite> members = new LinkedHashSet<>();

  /** The regions that it replaces. */
  final List<Region> absorbed = new ArrayList<>();

  boolean isFull;

  private final Region.Recipe recipe;
  private final List<Region> spared = new ArrayList<>();

  /** The members and what they inline. */
  private int size;

  private final Set<CodeSite> seen = new LinkedHashSet<>();
  private final PriorityQueue<Candidate> candidates = new PriorityQueue<>();

  private record Candidate(CodeSite site, int order) implements Comparable<Candidate> {
    @Override
    public int compareTo(Candidate other) {
      int byHeat = Long.compare(other.site.profile.count, site.profile.count);
      return byHeat != 0 ? byHeat : Integer.compare(order, other.order);
    }
  }

  /** If {@code eager}, code that has never run counts like any other. */
  Membership(Region.Recipe recipe, Translations translations, Inlining inlining, boolean eager) {
    this.recipe = recipe;
    do {
      members.clear();
      absorbed.clear();
      seen.clear();
      candidates.clear();
      inlining.forgetChoices();
      grow(translations, inlining, eager);
    } while (spareThoseOnlyTouched());
    if (isFull) {
      markWaysBack(translations);
    }
  }

  private void grow(Translations translations, Inlining inlining, boolean eager) {
    offer(recipe.root());
    int cold = 0;
    size = 0;
    while (!candidates.isEmpty() && size < recipe.capacity()) {
      CodeSite site = candidates.remove().site;
      boolean isCold = site.profile.count == 0 && !eager;
      if ((isCold && (2 * cold >= members.size() + EXTRA_COLD || needsProfile(site, translations)))
          || !mayTake(site)) {
        continue;
      }
      List<Op.Done> paths = translations.of(site).paths();
      if (!paths.isEmpty()) {
        members.add(site);
        cold += isCold ? 1 : 0;
        size += 1 + (isCold ? 0 : inlining.choose(site, recipe.capacity() - size - 1));
      }
      for (Op.Done path : paths) {
        for (CodeSite next : translations.successors(site, path)) {
          offer(next);
        }
      }
    }
    isFull = !candidates.isEmpty();
    inlining.chooseRecursions(members.size(), recipe.capacity() - size);
  }

  /**
   * Two regions that share a tail would take it from each other for ever. So a region is absorbed
   * only with its root. Returns whether one has to be spared.
   */
  private boolean spareThoseOnlyTouched() {
    int before = spared.size();
    for (Region other : absorbed) {
      if (!members.contains(other.recipe.root())) {
        spared.add(other);
      }
    }
    return spared.size() > before;
  }

  /** Gives entries to the members that code which found no room will come back to. */
  private void markWaysBack(Translations translations) {
    List<CodeSite> outside = new ArrayList<>();
    for (CodeSite site : seen) {
      if (!members.contains(site)) {
        outside.add(site);
      }
    }
    for (int i = 0; i < outside.size() && i < recipe.capacity(); i++) {
      CodeSite site = outside.get(i);
      if (site.startsRoutine || (site.profile.count == 0 && site.owner == null)) {
        continue;
      }
      for (Op.Done path : translations.of(site).paths()) {
        for (CodeSite next : translations.successors(site, path)) {
          next.needsEntry |= members.contains(next) && !next.isContinuation;
          if (seen.add(next)) {
            outside.add(next);
          }
        }
      }
    }
  }

  /** Whether it calls or loops, which is optimised well only once the evaluator has seen it. */
  private static boolean needsProfile(CodeSite site, Translations translations) {
    for (Op.Done path : translations.of(site).paths()) {
      for (CodeSite target : translations.targets(site, path)) {
        if (path.transfer() == Op.ControlTransfer.CALL
            || (target.pc < site.pc && target.profile.count == 0)) {
          return true;
        }
      }
    }
    return false;
  }

  private void offer(CodeSite site) {
    if (seen.add(site)) {
      candidates.add(new Candidate(site, seen.size()));
    }
  }

  private boolean mayTake(CodeSite site) {
    CodeSite root = recipe.root();
    Region other = site.owner;
    if (site.startsRoutine && site != root) {
      return false;
    }
    if (other == null || absorbed.contains(other)) {
      return true;
    }
    // A stray piece of code must not cost a compiled region its class.
    boolean worthIt =
        other.stage != Region.Stage.COMPILED || root.startsRoutine || recipe.generation() > 0;
    boolean fits = !other.isFull && size + other.plan.instructions() <= recipe.capacity();
    if (worthIt && fits && !spared.contains(other) && !other.recipe.root().startsRoutine) {
      absorbed.add(other);
      return true;
    }
    return false;
  }
}
