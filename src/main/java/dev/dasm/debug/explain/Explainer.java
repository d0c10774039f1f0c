package dev.dasm.debug.explain;

import dev.dasm.dialect.ImageCore;
import dev.dasm.machine.Memory;
import dev.dasm.machine.Stop;
import dev.dasm.source.Diagnostic;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Rerun;
import java.util.ArrayList;
import java.util.List;

/**
 * Says why a run went wrong, by replaying it. The replay has no effect outside its own machine, and
 * is bounded in time and memory; past a bound the notes are left out.
 *
 * <pre>{@code
 * Ending ending = Execution.record(program, settings, streams); // or debugger.ending()
 * List<Diagnostic> messages = Explainer.explain(ending);
 * }</pre>
 */
public final class Explainer {
  /** A replay needs as much memory as the run has used, a second time. */
  private static final long MAX_GUEST_BYTES = 256 << 20;

  private final Ending ending;
  private final ImageCore core;
  private final Rerun rerun;
  private final Replayer replayer;
  private final Explanation explanation = new Explanation();
  private final List<Diagnostic> warnings = new ArrayList<>();

  private Explainer(Ending ending, ImageCore core, Rerun rerun) {
    this.ending = ending;
    this.core = core;
    this.rerun = rerun;
    this.replayer = new Replayer(ending.program(), rerun);
  }

  /**
   * The messages about a run: warnings of what it did wrong on the way, and last the error that
   * stopped it, if any, with notes on its cause. An unrecorded run gets only that error.
   */
  public static List<Diagnostic> explain(Ending ending) {
    List<Diagnostic> messages = new ArrayList<>();
    Diagnostic error = ending.diagnostic();
    ImageCore core = ending.core();
    Rerun rerun = ending.rerun();
    if (core != null
        && rerun != null
        && ending.isWorthReplaying()
        && bytesUsed(core) <= MAX_GUEST_BYTES) {
      try {
        Explainer explainer = new Explainer(ending, core, rerun);
        explainer.investigate();
        messages.addAll(explainer.warnings);
        error = error == null ? null : explainer.explanation.addTo(error);
      } catch (Stop | OutOfMemoryError pastBound) {
        messages.clear();
      }
    }
    if (error != null) {
      messages.add(error);
    }
    return messages;
  }

  private static long bytesUsed(ImageCore core) {
    long bytes = 0;
    for (Memory memory : core.memories()) {
      bytes += (long) (memory.high() - memory.low()) * memory.elementBytes();
    }
    return bytes;
  }

  private void investigate() {
    Stop stop = ending.stop();
    if (stop == null) {
      warnOfFailedCall(replayer.trace(core.steps(), false));
    } else if (stop.category() == Stop.Category.STACK_OVERFLOW) {
      explainLoop(stop);
    } else if (stop.kind() == Stop.Kind.FAULT && stop.category() != Stop.Category.JAVA_HEAP) {
      explainFault(stop);
    } else if (stop.kind() == Stop.Kind.LIMIT || stop.kind() == Stop.Kind.INTERRUPTED) {
      if (rerun.recording().stoppedWaitingForInput()) {
        explanation.advise("the program was waiting for input");
      } else {
        explainLoop(stop);
      }
    }
  }

  private void explainFault(Stop stop) {
    Evidence evidence = replayer.trace(core.steps() + 1, false);
    // The replay differs if a debugger's user has changed the machine.
    if (evidence.stop != null
        && evidence.stop.reason().equals(stop.reason())
        && evidence.core.steps() == core.steps()) {
      new FaultCause(evidence, replayer, explanation).explain(stop);
      warnOfFailedCall(evidence);
    }
  }

  private void explainLoop(Stop stop) {
    Evidence evidence = replayer.trace(core.steps(), true);
    RunningLoop loop = evidence.stop == null ? RunningLoop.find(evidence.steps) : null;
    boolean isExact = evidence.core.steps() == core.steps();
    // A replay that stopped short describes the run's end only if the run ended in the same loop.
    if (loop == null || !(isExact ? evidence.core.pc() == core.pc() : loop.runs(core.pc()))) {
      return;
    }
    LoopDescription description = new LoopDescription(evidence, loop, explanation);
    if (stop.kind() == Stop.Kind.FAULT) {
      description.explainOverflow();
    } else {
      description.explainLimit(isExact, stop.kind() == Stop.Kind.LIMIT);
    }
    warnOfFailedCall(evidence);
  }

  private void warnOfFailedCall(Evidence evidence) {
    Diagnostic warning = IgnoredFailures.first(evidence, replayer);
    if (warning != null) {
      warnings.add(warning);
    }
  }
}
