package dev.dasm.engine.region;

import java.util.List;

/** Instructions that are optimised together, usually one routine, and how their code has fared. */
public final class Region {
  /** Regions are numbered from 1 as they are made. */
  public final int number;

  public final Recipe recipe;
  public final Plan plan;

  /** The sites that it owns. */
  public final List<CodeSite> members;

  /** Whether it had no room for all that it could have taken in. */
  public final boolean isFull;

  public RegionCode code = RegionCode.NONE;
  public Stage stage = Stage.INTERPRETED;

  /** The micro-ops that the interpreter has run in it. */
  public long heat;

  /** At this heat, the engine asks whether to compile it. */
  public long reviewAt = Long.MAX_VALUE;

  /** The instructions that were evaluated because it is out of date. */
  public long misses;

  /** Where a region is in its life. */
  public enum Stage {
    INTERPRETED,
    COMPILED,
    DISCARDED
  }

  /**
   * What a region is made from.
   *
   * @param capacity the most instructions that it may hold
   * @param generation how many regions it replaces, one after another
   */
  public record Recipe(CodeSite root, int capacity, int generation) {}

  public Region(int number, Recipe recipe, Plan plan, List<CodeSite> members, boolean isFull) {
    this.number = number;
    this.recipe = recipe;
    this.plan = plan;
    this.members = members;
    this.isFull = isFull;
  }

  /** Makes some code the one that runs at each entry. */
  public void install(RegionCode newCode) {
    code = newCode;
    for (CodeSite entry : plan.entries().keySet()) {
      entry.code = newCode;
    }
  }

  public boolean isLive() {
    return stage != Stage.DISCARDED;
  }

  /** Whether a site has gone a new way since the region was made. */
  public boolean predates(CodeSite site) {
    return site.regionsBeforeLastNews >= number;
  }
}
