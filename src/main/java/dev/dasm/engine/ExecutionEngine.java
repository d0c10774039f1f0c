package dev.dasm.engine;

import dev.dasm.engine.region.CodeSites;
import dev.dasm.engine.tiering.Tiering;
import dev.dasm.machine.Core;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.Host;
import java.util.OptionalInt;

/**
 * Runs a core. Its state is exact whenever {@link #run} has returned or thrown.
 *
 * <p>Cold code is run by the {@link Evaluator}, which profiles it. {@link Tiering} has hot code
 * optimised into regions, which are first interpreted and then compiled. Whatever a region was not
 * made for, it hands back to the evaluator. See {@code docs/engine.md}.
 */
public final class ExecutionEngine implements Core.Observer {
  private final RunLoop loop;

  public ExecutionEngine(Core core, Host host, Mode mode, Instrument instrument) {
    CodeSites sites =
        new CodeSites() {
          @Override
          protected Decoded decodeAt(int pc) {
            return instrument.apply(pc, core.decode(pc));
          }
        };
    this.loop = new RunLoop(core, host, mode, sites);
    core.observe(this);
  }

  /**
   * Runs from the core's position until the program ends, or would begin a step after {@code
   * stepLimit} in all. The core's state may be changed between two runs.
   *
   * @return the exit status, if the program ended
   * @throws Stop with the core at the instruction that was stopped
   */
  public OptionalInt run(long stepLimit) {
    return loop.run(stepLimit);
  }

  @Override
  public void codeChanged(int pc) {
    loop.codeChanged(pc);
  }

  /** Forgets every translation, as when an {@link Instrument} has changed everywhere. */
  public void allCodeChanged() {
    loop.allCodeChanged();
  }

  @Override
  public void memoryMoved() {
    loop.memoryMoved();
  }

  Tiering tiering() {
    return loop.tiering;
  }

  /** The instructions that no region has run. */
  long evaluated() {
    return loop.evaluated;
  }
}
