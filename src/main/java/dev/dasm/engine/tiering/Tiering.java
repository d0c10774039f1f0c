package dev.dasm.engine.tiering;

import dev.dasm.engine.Mode;
import dev.dasm.engine.interpreter.Interpreter;
import dev.dasm.engine.region.Backend;
import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.CodeSites;
import dev.dasm.engine.region.Dispatcher;
import dev.dasm.engine.region.Exit;
import dev.dasm.engine.region.Region;
import dev.dasm.machine.Core;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides when code moves up a tier, and when a region is made again.
 *
 * <p>The work stays in proportion to the program. Regions are disjoint and inline little, so making
 * each once is. Making one again must wait twice as long each time, and all such work has a budget.
 */
public final class Tiering {
  /** A short program ends before the optimiser would have been loaded. */
  private static final int STEPS_BEFORE_OPTIMISING = 4000;

  /** The arrivals that make a site hot. */
  private static final int HOT = 64;

  /** The most instructions of a region. With more, HotSpot's time to compile one grows steeply. */
  private static final int CAPACITY = 600;

  /** A region is compiled at this heat for each instruction, which is about what that costs. */
  private static final int HEAT_TO_COMPILE = 400;

  /**
   * In a warm JVM the interpreter is fast, and a run shorter than this gains nothing by a class.
   */
  private static final int NANOS_BEFORE_COMPILING = 4_000_000;

  /** The misses, for each instruction, that make a region worth making again. */
  private static final int MISSES_INTERPRETED = 8;

  private static final int MISSES_COMPILED = 128;
  private static final int MAX_BACKOFF = 12;

  /** Regions are no longer improved once each decoded instruction has been optimised so often. */
  private static final int WORK_PER_INSTRUCTION = 24;

  private static final int SPARE_WORK = 4000;

  /**
   * The least and the most fuel that code gets at once. HotSpot optimises a method that is often
   * entered sooner than one that stays in a loop, and only once, so new code gets short slices.
   */
  private static final int FIRST_SLICE = 1 << 10;

  private static final int LONGEST_SLICE = 1 << 20;

  /** Each slice is longer than the last by this share. */
  private static final int SLICE_GROWTH = 512;

  private final Core core;
  private final CodeSites sites;
  private final Mode mode;
  private final Regions regions;
  private long firstRegionAt;
  private int slice = FIRST_SLICE;

  public Tiering(Core core, CodeSites sites, Mode mode, Dispatcher dispatcher) {
    this.core = core;
    this.sites = sites;
    this.mode = mode;
    this.regions = new Regions(core, sites, mode, dispatcher);
  }

  public Regions regions() {
    return regions;
  }

  /**
   * How many steps code may run before it comes back to the engine, which may move it up a tier.
   */
  public int slice() {
    return slice;
  }

  public void sliceEnded() {
    slice = Math.min(LONGEST_SLICE, slice + slice / SLICE_GROWTH);
  }

  /** Notes that the run has come to a site other than by falling through. It may then have code. */
  public void arrive(CodeSite site, int slack, Detour detour) {
    if (detour.blamed != null) {
      improve(detour);
    }
    Region owner = site.owner;
    if (owner != null && site.isEntry()) {
      if (owner.heat >= owner.reviewAt) {
        review(owner);
      }
      return;
    }
    boolean explained = detour.isChance || detour.blamed != null;
    if (!mode.optimises()
        || slack < Interpreter.FRAME_RESERVE
        || (explained && !site.startsRoutine)) {
      return;
    }
    if (owner == null) {
      warm(site);
    } else if (owner.code.reserve <= slack && ++site.arrivals >= (mode.eager() ? 1 : HOT)) {
      site.needsEntry = true;
      detour.blamed = owner;
      owner.misses++;
      improve(detour);
    }
  }

  /** Learns from an exit for a wrong guess. False if its region stays as it is. */
  public boolean guessedWrong(Region region, Exit exit) {
    for (Exit.Assumption guess : exit.assumptions) {
      if (!guess.holdsFor(core.registers()[guess.register()])) {
        exit.site.guessedWrong(guess.register());
      }
    }
    if (!region.isLive() || !hasBudget()) {
      return false;
    }
    remake(region, region.recipe.capacity(), "a guess was wrong");
    return true;
  }

  public void codeChanged(CodeSite site) {
    for (Region region : site.rewrite()) {
      regions.discard(region, "its code has changed");
    }
  }

  public void discardAll(String reason) {
    regions.discardAll(reason);
  }

  /** Counts an arrival at a site outside all regions, and makes one if the site is hot. */
  private void warm(CodeSite site) {
    // A loop that calls is reached at its top as often as after the call, and the top is the better
    // root.
    int hot = mode.eager() ? 1 : site.followsCall ? HOT + HOT / 2 : HOT;
    if (++site.arrivals < hot << Math.min(site.setbacks, MAX_BACKOFF)) {
      return;
    }
    site.arrivals = 0;
    if (!mode.eager() && core.steps() < STEPS_BEFORE_OPTIMISING) {
      return;
    }
    CodeSite routine = site.routine;
    // A routine that is called again and again will need an entry at its start.
    if (routine != null && routine != site && routine.owner == null && routine.profile.count > 1) {
      make(new Region.Recipe(routine, CAPACITY, 0));
    }
    if (site.owner == null) {
      make(new Region.Recipe(site, CAPACITY, 0));
    }
  }

  /** Makes the region of a detour again, if its misses have cost more than that will. */
  private void improve(Detour detour) {
    Region region = Objects.requireNonNull(detour.blamed);
    int each = region.stage == Region.Stage.COMPILED ? MISSES_COMPILED : MISSES_INTERPRETED;
    long patience = mode.eager() ? 1 : (long) each * region.plan.instructions();
    if (!region.isLive() || !hasBudget()) {
      detour.end();
    } else if (region.misses >= patience << Math.min(region.recipe.generation(), MAX_BACKOFF)) {
      detour.end();
      remake(region, region.recipe.capacity(), "the run keeps taking paths that it lacks");
    }
  }

  /** Compiles an interpreted region that has stayed hot, first bringing it up to date. */
  private void review(Region region) {
    if (System.nanoTime() - firstRegionAt < NANOS_BEFORE_COMPILING) {
      region.reviewAt = region.heat + region.heat / 2;
    } else if (region.misses > 0 && hasBudget()) {
      Region fresh = remake(region, region.recipe.capacity(), "it is out of date, and hot");
      if (fresh != null) {
        compile(fresh);
      }
    } else {
      compile(region);
    }
  }

  private void compile(Region region) {
    region.reviewAt = Long.MAX_VALUE;
    Backend compiler = mode.compiler();
    if (compiler == null) {
      return;
    }
    Backend.Compilation result = regions.compile(region, compiler);
    slice = FIRST_SLICE;
    int size = region.plan.instructions();
    if (result.code() == null && size > 1) {
      // The capacity falls by an eighth or more each time, so this ends.
      long fitting =
          (long) Math.min(size, region.recipe.capacity()) * result.maxBytes() / result.bytes();
      if (region.recipe.capacity() > 1) {
        remake(region, (int) Math.max(1, fitting * 7 / 8), "its bytecode is too long");
      }
    }
  }

  private @Nullable Region remake(Region region, int capacity, String reason) {
    regions.discard(region, reason);
    return make(new Region.Recipe(region.recipe.root(), capacity, region.recipe.generation() + 1));
  }

  private @Nullable Region make(Region.Recipe recipe) {
    if (regions.work() == 0) {
      firstRegionAt = System.nanoTime();
    }
    Region region = regions.make(recipe);
    if (region == null) {
      recipe.root().setbacks++;
    } else if (mode.eager()) {
      compile(region);
    } else if (mode.compiler() != null) {
      region.reviewAt = (long) HEAT_TO_COMPILE * region.plan.instructions();
    }
    return region;
  }

  private boolean hasBudget() {
    return regions.work() < SPARE_WORK + WORK_PER_INSTRUCTION * sites.decodings();
  }
}
