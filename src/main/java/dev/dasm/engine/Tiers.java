package dev.dasm.engine;

import dev.dasm.machine.Core;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Decides when code moves up a tier, makes its regions, and throws away those that are outdated.
 */
final class Tiers {
  /** A short program ends before the optimiser would have been loaded. */
  private static final int STEPS_BEFORE_OPTIMISING = 4000;

  /** The arrivals that make a site hot, and how many of them are watched for stable registers. */
  private static final int HOT = 64;

  private static final int WATCHED = 8;

  /**
   * A region is compiled once it has run so many steps and lived so long. That is about what making
   * and warming a class costs, in a cold JVM, where the interpreter is slow, as in a warm one.
   */
  private static final int STEPS_BEFORE_COMPILING = 30_000;

  private static final int NANOS_BEFORE_COMPILING = 4_000_000;

  /** How often an exit may miss before its region is made again. A class costs more to remake. */
  private static final int MISSES_INTERPRETED = 16;

  private static final int MISSES_COMPILED = 4096;
  private static final int MAX_BACKOFF = 10;

  private final Core core;
  private final Sites sites;
  private final Mode mode;
  private final Set<Region> regions = new LinkedHashSet<>();

  /** Code that is compiled at its first use has not been watched, so all sites learn together. */
  private final BitSet unstableAnywhere = new BitSet();

  private int discardsOfAll;

  Tiers(Core core, Sites sites, Mode mode) {
    this.core = core;
    this.sites = sites;
    this.mode = mode;
  }

  /** Counts an arrival at a site without a region, and gives it one if it is hot. */
  void arrive(Site site) {
    if (!mode.optimises() || ++site.heat < (mode.eager() ? 1 : HOT)) {
      return;
    }
    if (mode.eager()) {
      if (site.lessons == null) {
        site.lessons = new Lessons(core.registers(), unstableAnywhere);
      }
      build(site, site.lessons);
    } else if (core.steps() < STEPS_BEFORE_OPTIMISING) {
      site.heat = 0;
    } else if (site.lessons == null) {
      site.lessons = new Lessons(core.registers(), new BitSet());
      site.heat = HOT - WATCHED;
    } else {
      build(site, site.lessons);
    }
  }

  /** Counts a run of a region, and compiles it if it has earned that. */
  void ran(Region region, long steps) {
    region.entries++;
    region.steps += steps;
    if (!region.isCompiled
        && mode.compiler() != null
        && region.steps > STEPS_BEFORE_COMPILING
        && System.nanoTime() - region.born > NANOS_BEFORE_COMPILING) {
      compile(region);
    }
  }

  /** Counts an exit to code that a new region would include, and makes way for one in time. */
  void missed(Region region, Exit exit) {
    int patience = mode.eager() ? 1 : region.isCompiled ? MISSES_COMPILED : MISSES_INTERPRETED;
    Lessons lessons = lessons(region);
    if (++exit.misses > patience << Math.min(lessons.rebuilds / 2, MAX_BACKOFF)) {
      lessons.rebuilds++;
      remake(region);
    }
  }

  void guessedWrong(Region region) {
    lessons(region).guessedWrong(region.plan.guesses());
    remake(region);
  }

  void codeChanged(Site site) {
    site.decoded = null;
    site.rewrites++;
    site.heat = 0;
    if (site.dependants != null) {
      for (Region region : site.dependants) {
        discard(region);
      }
      site.dependants = null;
    }
  }

  void discardAll() {
    discardsOfAll++;
    for (Region region : regions()) {
      discard(region);
    }
  }

  List<Region> regions() {
    return new ArrayList<>(regions);
  }

  private void build(Site root, Lessons lessons) {
    lessons.compareWithSample();
    Graph graph;
    int before;
    do {
      // Decoding may widen a memory, whose old bounds are then in the translations.
      before = discardsOfAll;
      graph = Graph.form(root, sites, mode.eager(), lessons.capacity);
    } while (discardsOfAll != before);
    if (!graph.makesProgress()) {
      root.heat = -(HOT << Math.min(lessons.rebuilds++, MAX_BACKOFF));
      return;
    }
    int instructions = graph.nodes.size() + Unrolling.unroll(graph);
    Plan plan = Specializer.specialize(graph, core.registers(), lessons);
    Region region = new Region(root, plan, instructions, new Interpreter(plan, core.registers()));
    root.region = region;
    regions.add(region);
    for (Site site : graph.sites()) {
      site.heat = 0;
      site.addDependant(region);
    }
    for (Site site : graph.overflow()) {
      // Hot code that found no room need not prove itself again.
      site.heat = site.profile.count >= HOT / 2 ? HOT : site.heat;
    }
    if (mode.eager()) {
      compile(region);
    }
  }

  private void compile(Region region) {
    Backend compiler = mode.compiler();
    if (compiler == null) {
      return;
    }
    double fullness = compiler.fullness(region.plan, core.registers());
    if (fullness <= 1) {
      region.routine = compiler.compile(region.plan, core.registers());
      region.isCompiled = true;
      region.steps = 0;
      region.entries = 0;
    } else if (region.overshoot == 1) {
      // One huge instruction stays with the interpreter.
      region.steps = Long.MIN_VALUE;
    } else {
      long fitting = (long) (region.overshoot / fullness);
      lessons(region).capacity = (int) Math.max(1, fitting * 9 / 10);
      remake(region);
    }
  }

  /** Gives up a region, so that the next arrival at its root makes another. */
  private void remake(Region region) {
    discard(region);
    region.root.heat = HOT;
  }

  private void discard(Region region) {
    if (regions.remove(region)) {
      region.root.region = null;
    }
  }

  private static Lessons lessons(Region region) {
    return Objects.requireNonNull(region.root.lessons);
  }
}
