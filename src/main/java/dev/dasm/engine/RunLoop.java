package dev.dasm.engine;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.CodeSites;
import dev.dasm.engine.region.Dispatcher;
import dev.dasm.engine.region.Exit;
import dev.dasm.engine.region.Region;
import dev.dasm.engine.tiering.Detour;
import dev.dasm.engine.tiering.Tiering;
import dev.dasm.machine.Core;
import dev.dasm.machine.Host;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * The loop that goes from site to site, entering code where there is some and evaluating where
 * there is none. It also runs inside a call from code, to finish a callee that has taken an exit.
 */
final class RunLoop extends Dispatcher {
  /** The steps between two looks at the clock. */
  private static final int POLL_STEPS = 1 << 20;

  /** What one evaluated instruction counts as towards that. Plain Java may take any time. */
  private static final int EVALUATION_COST = 64;

  private static final int PLAIN_JAVA_COST = POLL_STEPS / 8;

  /** This keeps nested calls within about 256 KB of the JVM's stack. */
  private static final int MAX_SLACK = 1 << 17;

  /** The slack that stands for this loop's own frames. */
  private static final int LOOP_RESERVE = 192;

  /** Code that runs once need not be remembered. Past this many sites, all are forgotten. */
  private static final int MAX_SITES = 1 << 18;

  /** The return position of the outermost loop, which no int equals. */
  private static final long NEVER = Long.MAX_VALUE;

  final Tiering tiering;
  long evaluated;

  private final Core core;
  private final Host host;
  private final CodeSites sites;
  private final Evaluator evaluator;

  /**
   * The step limit less the slack. No instruction is evaluated and no code entered from here on.
   */
  private long horizon;

  /** The count of steps at which the fuel register would be zero. */
  private long stepsAtNoFuel;

  private long pollAt;
  private long stepsAfterLastRun;

  /** Whether the activations on the JVM's stack must not go on, since their code is outdated. */
  private boolean mustUnwind;

  private boolean sitesAreStale;

  RunLoop(Core core, Host host, Mode mode, CodeSites sites) {
    super(core.registers(), sites.at(core.pc()));
    this.core = core;
    this.host = host;
    this.sites = sites;
    this.evaluator = new Evaluator(core, sites, mode.optimises());
    this.tiering = new Tiering(core, sites, mode, this);
    this.stepsAfterLastRun = core.steps();
    this.pollAt = stepsAfterLastRun + POLL_STEPS;
  }

  OptionalInt run(long stepLimit) {
    // A debugger may have moved the count of steps since the last run.
    pollAt += core.steps() - stepsAfterLastRun;
    evaluator.forgetExitStatus();
    try {
      while (evaluator.exitStatus() == null) {
        if (sitesAreStale) {
          sitesAreStale = false;
          sites.clear();
        }
        mustUnwind = false;
        next = sites.at(core.pc());
        long room = stepLimit - core.steps();
        if (room > 0) {
          // Near the limit the slack shrinks, until no code fits and the last steps are evaluated.
          int slack = (int) Math.min(MAX_SLACK, room / 4);
          horizon = stepLimit - slack;
          refuel();
          runUntil(NEEDS_ENGINE, NEVER, slack);
        } else if (sites.decode(next).takesStep()) {
          return OptionalInt.empty();
        } else {
          do {
            next = evaluate(next);
          } while (next.isContinuation);
        }
        // A program that has ended stays at its last instruction.
        if (evaluator.exitStatus() == null) {
          core.setPc(next.pc);
        }
      }
      return OptionalInt.of(evaluator.exitStatus());
    } finally {
      stepsAfterLastRun = core.steps();
    }
  }

  @Override
  protected long finishCall(long result, int returnPc, int slack) {
    return runUntil(result, returnPc, slack - LOOP_RESERVE);
  }

  private long runUntil(long firstResult, long returnPc, int slack) {
    Detour detour = new Detour();
    long result = firstResult;
    while (true) {
      if (result == JUMPED) {
        result = followJumps(slack, detour);
      }
      core.setSteps(stepsAtNoFuel - registers[fuelRegister]);
      if (result == UNWIND) {
        return UNWIND;
      }
      if (result == returnPc) {
        return result;
      }
      CodeSite site =
          result == EXITED ? takeExit(detour) : result > UNWIND ? next : sites.at((int) result);
      result = runFrom(site, result != EXITED || !detour.isChance(), returnPc, slack, detour);
    }
  }

  /** A routine that is too long for one region goes from one to the next here. */
  private long followJumps(int slack, Detour detour) {
    long result = JUMPED;
    while (result == JUMPED && next.code.reserve <= slack && registers[fuelRegister] > 0) {
      result = next.code.run(next.pc, slack - next.code.reserve);
      detour.end();
    }
    return result;
  }

  /**
   * Evaluates up to an entry, and runs the code there.
   *
   * @param jumped whether the run has come to the start other than by falling through
   */
  private long runFrom(CodeSite start, boolean jumped, long returnPc, int slack, Detour detour) {
    CodeSite site = start;
    for (boolean arrived = jumped; ; ) {
      if (!site.isContinuation) {
        if (core.steps() >= pollAt && !mustUnwind) {
          poll(site);
        }
        if (arrived && !mustUnwind && core.steps() < horizon) {
          if (site.pc == returnPc) {
            refuel();
            return returnPc;
          }
          tiering.arrive(site, slack, detour);
        }
        boolean fits = site.code.reserve <= slack;
        if (mustUnwind
            || core.steps() >= horizon
            || (!fits && site.isEntry() && returnPc != NEVER)) {
          refuel();
          next = site;
          return UNWIND;
        }
        if (fits) {
          detour.entered(site);
          refuel();
          return site.code.run(site.pc, slack - site.code.reserve);
        }
      }
      site = evaluate(site);
      detour.evaluated(evaluator.leftMicroOps());
      arrived = evaluator.jumped() || evaluator.leftMicroOps();
    }
  }

  /** Completes the exit that code has just taken, and returns the site where the run goes on. */
  private CodeSite takeExit(Detour detour) {
    Region region = Objects.requireNonNull(exited);
    Exit taken = region.plan.exits().get(exit);
    int target = taken.complete(exitValues, registers);
    core.setSteps(stepsAtNoFuel - registers[fuelRegister]);
    CodeSite site = taken.site;
    switch (taken.cause) {
      case FUEL -> tiering.sliceEnded();
      case OUTSIDE -> {}
      case COMPUTED -> site = sites.follow(site, Objects.requireNonNull(taken.leaf), target);
      case SLOW, UNSEEN -> site = evaluate(site);
      case WRONG_GUESS -> site = tiering.guessedWrong(region, taken) ? site : evaluate(site);
      case STOPPED -> {
        core.setPc(site.pc);
        throw Objects.requireNonNull(stop);
      }
    }
    detour.begin(region, taken, taken.cause == Exit.Cause.UNSEEN && evaluator.leftMicroOps());
    return site;
  }

  private CodeSite evaluate(CodeSite site) {
    core.setPc(site.pc);
    CodeSite following = evaluator.run(site, sites.decode(site));
    evaluated++;
    pollAt -= evaluator.leftMicroOps() ? PLAIN_JAVA_COST : EVALUATION_COST;
    mustUnwind |= evaluator.exitStatus() != null;
    return following;
  }

  private void poll(CodeSite site) {
    pollAt = core.steps() + POLL_STEPS;
    core.setPc(site.pc);
    if (sites.size() > MAX_SITES) {
      allCodeChanged();
    }
    host.poll();
  }

  /** Sets the fuel for the code that is about to run, or to go on after a call. */
  private void refuel() {
    stepsAtNoFuel = Math.min(Math.min(horizon, pollAt), core.steps() + tiering.slice());
    registers[fuelRegister] = stepsAtNoFuel - core.steps();
  }

  void codeChanged(int pc) {
    CodeSite changed = sites.find(pc);
    if (changed != null && changed.decoded != null) {
      mustUnwind |= changed.hasBeenTranslated();
      tiering.codeChanged(changed);
    }
  }

  void allCodeChanged() {
    tiering.discardAll("all code may have changed");
    sitesAreStale = true;
    mustUnwind = true;
  }

  void memoryMoved() {
    sites.boundsVersion++;
    tiering.discardAll("a memory has grown");
    mustUnwind = true;
  }
}
