package dev.dasm.engine.tiering;

import dev.dasm.engine.Mode;
import dev.dasm.engine.interpreter.Interpreter;
import dev.dasm.engine.optimiser.Optimiser;
import dev.dasm.engine.region.Backend;
import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.CodeSites;
import dev.dasm.engine.region.Dispatcher;
import dev.dasm.engine.region.Region;
import dev.dasm.engine.region.RegionCode;
import dev.dasm.engine.region.RegionPrinter;
import dev.dasm.machine.Core;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The live regions of one engine. It makes, compiles and discards them as it is told to. */
public final class Regions {
  private final Core core;
  private final CodeSites sites;
  private final Mode mode;
  private final Dispatcher dispatcher;
  private final Set<Region> live = new LinkedHashSet<>();
  private int discardsOfAll;
  private long work;

  Regions(Core core, CodeSites sites, Mode mode, Dispatcher dispatcher) {
    this.core = core;
    this.sites = sites;
    this.mode = mode;
    this.dispatcher = dispatcher;
  }

  /** The live regions, oldest first. */
  public List<Region> all() {
    return new ArrayList<>(live);
  }

  /** The instructions of all the regions ever made, with their inlined and unrolled copies. */
  public long work() {
    return work;
  }

  /** Makes a region for the interpreter. Null if its root has no path that can be optimised. */
  @Nullable Region make(Region.Recipe recipe) {
    Optimiser optimiser;
    int before;
    do {
      // Decoding may widen a memory, whose old bounds are then in the recordings.
      before = discardsOfAll;
      optimiser = new Optimiser(recipe, sites, mode.eager());
    } while (discardsOfAll != before);
    if (!optimiser.makesProgress()) {
      return null;
    }
    Region region = optimiser.optimise(++sites.regionsMade, dispatcher);
    work += region.plan.instructions();
    for (Region other : optimiser.absorbed()) {
      discard(other, "region " + region.number + " takes it in");
    }
    for (CodeSite site : region.members) {
      site.owner = region;
      site.arrivals = 0;
    }
    for (CodeSite site : optimiser.translated()) {
      site.addDependant(region);
    }
    live.add(region);
    region.install(new Interpreter(region, dispatcher));
    if (mode.log() != null) {
      mode.log().accept(RegionPrinter.print(region, core));
    }
    return region;
  }

  Backend.Compilation compile(Region region, Backend compiler) {
    Backend.Compilation result = compiler.compile(region, dispatcher);
    if (result.code() != null) {
      region.install(result.code());
      region.stage = Region.Stage.COMPILED;
      region.misses = 0;
      region.heat = 0;
      log(region, "is compiled to " + result.bytes() + " bytes");
    }
    return result;
  }

  /** Takes a region out of use. Its activations may still run to their ends. */
  void discard(Region region, String reason) {
    if (live.remove(region)) {
      region.stage = Region.Stage.DISCARDED;
      region.reviewAt = Long.MAX_VALUE;
      region.install(RegionCode.NONE);
      for (CodeSite site : region.members) {
        site.owner = null;
      }
      log(region, "is discarded: " + reason);
    }
  }

  void discardAll(String reason) {
    discardsOfAll++;
    for (Region region : all()) {
      discard(region, reason);
    }
  }

  private void log(Region region, String news) {
    if (mode.log() != null) {
      mode.log().accept("region " + region.number + " " + news + "\n");
    }
  }
}
