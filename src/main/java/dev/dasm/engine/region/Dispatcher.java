package dev.dasm.engine.region;

import dev.dasm.machine.Core;
import dev.dasm.machine.Stop;
import org.jspecify.annotations.Nullable;

/**
 * The engine, as running code sees it.
 *
 * <p>Code ends with a <em>result</em>. One that fits an int says that the guest has returned to
 * that position. The others are the constants here. Whatever the result, the guest's state is all
 * in the machine, so any activation may be abandoned: the JVM's stack only makes returns fast.
 */
public abstract class Dispatcher {
  /** Every activation must end, and the run goes on at {@link #next}. */
  protected static final long UNWIND = Integer.MAX_VALUE + 1L;

  /** The nearest loop of the engine goes on at {@link #next}. */
  protected static final long JUMPED = UNWIND + 1;

  /** As {@link #JUMPED}, but the engine must look at the site before any code there is run. */
  protected static final long NEEDS_ENGINE = UNWIND + 3;

  /** As {@link #JUMPED}, but {@link #exit} of the region {@link #exited} says where. */
  protected static final long EXITED = UNWIND + 2;

  public final long[] registers;

  /** The engine's own register, which counts steps down. */
  public final int fuelRegister;

  /** What a helper threw, for the exit that follows. */
  public @Nullable Stop stop;

  /** Where code puts the values of an exit's {@link Exit#temps}, at their indexes there. */
  public final long[] exitValues = new long[Exit.MAX_TEMPS];

  protected CodeSite next;
  protected @Nullable Region exited;
  protected int exit;

  protected Dispatcher(long[] registers, CodeSite start) {
    this.registers = registers;
    this.fuelRegister = registers.length - Core.ENGINE_REGISTERS;
    this.next = start;
  }

  /**
   * Calls a routine. If its code stops short of returning, the engine runs the rest of the call, so
   * the caller stays in its own code.
   *
   * <p>All callers share the tests in here, and with them HotSpot's profile. A test of their own
   * would count as never failing, and would cost each caller its machine code when it first did.
   *
   * @return {@code returnPc}, or else a result for the caller to pass on
   */
  public final long call(CodeSite callee, int returnPc, int fuel, int slack) {
    RegionCode code = callee.code;
    int rest = slack - code.reserve;
    long result = (fuel | rest) >= 0 ? code.run(callee.pc, rest) : jump(callee);
    return result <= UNWIND ? result : finishCall(result, returnPc, slack);
  }

  /** The result of going on at a site. */
  public final long jump(CodeSite site) {
    next = site;
    return JUMPED;
  }

  /** The result of asking for the code at a site to be reviewed. */
  public final long askEngine(CodeSite site) {
    next = site;
    return NEEDS_ENGINE;
  }

  /** The result of taking an exit, whose values are in {@link #exitValues}. */
  public final long leave(Region region, int exitNumber) {
    exited = region;
    exit = exitNumber;
    return EXITED;
  }

  /** Goes on from a result until the guest returns to a position, or all must unwind. */
  protected abstract long finishCall(long result, int returnPc, int slack);
}
