package dev.dasm.debug.explain;

import dev.dasm.dialect.ImageCore;
import dev.dasm.machine.Core;
import dev.dasm.machine.Memory;
import dev.dasm.machine.Stop;
import dev.dasm.source.Diagnostic;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.Rerun;
import dev.dasm.toolchain.RoutineCall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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

  /** Most endless loops show what is wrong within so many steps of the program's start. */
  private static final int OPENING_STEPS = 10_000;

  /** A wrong return is blamed for a loop only if it happens this often. */
  private static final int REPEATS = 3;

  private final Ending ending;
  private final ImageCore core;
  private final Rerun rerun;
  private final Replayer replayer;
  private final List<Diagnostic> warnings = new ArrayList<>();
  private Explanation explanation = new Explanation();

  private Explainer(Ending ending, ImageCore core, Rerun rerun, @Nullable RoutineCall call) {
    this.ending = ending;
    this.core = core;
    this.rerun = rerun;
    this.replayer = new Replayer(ending.program(), rerun, call);
  }

  /**
   * The messages about a run: warnings of what it did wrong on the way, and last the error that
   * stopped it, if any, with notes on its cause. An unrecorded run gets only that error.
   */
  public static List<Diagnostic> explain(Ending ending) {
    return explain(ending, null);
  }

  /** As {@link #explain(Ending)}, for a run that may have started with the call of one routine. */
  public static List<Diagnostic> explain(Ending ending, @Nullable RoutineCall call) {
    List<Diagnostic> messages = new ArrayList<>();
    Diagnostic error = ending.diagnostic();
    ImageCore core = ending.core();
    Rerun rerun = ending.rerun();
    if (core != null
        && rerun != null
        && ending.isWorthReplaying()
        && bytesUsed(core) <= MAX_GUEST_BYTES) {
      Explainer explainer = new Explainer(ending, core, rerun, call);
      try {
        explainer.investigate();
      } catch (Stop | OutOfMemoryError pastBound) {
        // What was found before the bound is still true.
      } catch (RuntimeException bug) {
        // A user must get the error itself in any case. The tests run with assertions.
        assert false : bug;
      }
      messages.addAll(explainer.warnings);
      error = error == null ? null : explainer.explanation.addTo(error);
    }
    if (error != null) {
      messages.add(error);
    }
    return messages;
  }

  /** As {@link #explain(Ending)}, without warnings of the lines that a build has warned of. */
  public static List<Diagnostic> explainAfter(
      List<Diagnostic> shown, Ending ending, boolean withWarnings) {
    Set<String> lines = new HashSet<>();
    shown.forEach(warning -> lines.add(warning.span().fileAndLine()));
    return explain(ending).stream()
        .filter(
            each -> each.isError() || (withWarnings && !lines.contains(each.span().fileAndLine())))
        .toList();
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
      new FaultCause(evidence, explanation).explain(stop);
      warnOfFailedCall(evidence);
    }
  }

  private void explainLoop(Stop stop) {
    // The opening is quick to reach, and also shows how the loop was entered.
    Evidence evidence = replayer.trace(Math.min(core.steps(), OPENING_STEPS), false);
    if (StackMistakes.explainWrongReturn(evidence, explanation, REPEATS)) {
      return;
    }
    RunningLoop loop = loopIn(evidence);
    boolean isEndless =
        loop != null && wasNeverLeft(loop, evidence, stop) && describe(loop, evidence, stop);
    warnOfFailedCall(evidence);
    if (!isEndless && !isAtEnd(evidence)) {
      explainLastLoop(stop);
    }
  }

  /** If this replay passes a bound, what the opening showed stands. */
  private void explainLastLoop(Stop stop) {
    Evidence end = replayer.trace(core.steps(), true);
    RunningLoop loop = loopIn(end);
    // A replay that stopped short describes the run's end only if the run ended in the same loop.
    if (loop != null && (isAtEnd(end) ? end.core.pc() == core.pc() : loop.runs(core.pc()))) {
      explanation = new Explanation();
      describe(loop, end, stop);
    }
  }

  private static @Nullable RunningLoop loopIn(Evidence evidence) {
    return evidence.stop == null ? RunningLoop.find(evidence.steps) : null;
  }

  private boolean isAtEnd(Evidence evidence) {
    return evidence.core.steps() == core.steps();
  }

  /** Whether the run ended in a loop, with every register that the loop leaves alone unchanged. */
  private boolean wasNeverLeft(RunningLoop loop, Evidence earlier, Stop stop) {
    long[] expected = earlier.core.registers().clone();
    for (TracedStep step : loop.steps()) {
      for (Access write : step.writes) {
        if (write.isRegister()) {
          expected[(int) write.index] = core.registers()[(int) write.index];
        }
      }
    }
    // Raising a fault may change a hidden register, such as DART's copy of PC.
    boolean faulted = stop.kind() == Stop.Kind.FAULT;
    int own = expected.length - Core.ENGINE_REGISTERS;
    return loop.runs(core.pc())
        && (faulted || Arrays.equals(expected, 0, own, core.registers(), 0, own));
  }

  /** Returns whether the loop looks endless. */
  private boolean describe(RunningLoop loop, Evidence evidence, Stop stop) {
    LoopDescription description =
        new LoopDescription(evidence, loop, explanation, isAtEnd(evidence));
    return stop.kind() == Stop.Kind.FAULT
        ? description.explainOverflow()
        : description.explainLimit(stop.kind() == Stop.Kind.LIMIT);
  }

  private void warnOfFailedCall(Evidence evidence) {
    Diagnostic warning = IgnoredFailures.first(evidence);
    if (warning != null) {
      warnings.add(warning);
    }
  }
}
