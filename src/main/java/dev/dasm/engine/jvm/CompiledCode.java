package dev.dasm.engine.jvm;

import dev.dasm.engine.region.Dispatcher;
import dev.dasm.engine.region.Region;
import dev.dasm.engine.region.RegionCode;
import dev.dasm.machine.Stop;
import java.lang.invoke.MethodHandles;

/** What every compiled class extends, with the methods that its exits call. */
abstract class CompiledCode extends RegionCode {
  static final String NAME = "dev/dasm/engine/jvm/CompiledCode";

  /** How many values one call hands over. An exit is then little more than its loads of locals. */
  static final int VALUES_PER_CALL = 8;

  private final Region region;
  private final Dispatcher dispatcher;

  CompiledCode(int reserve, Region region, Dispatcher dispatcher) {
    super(reserve);
    this.region = region;
    this.dispatcher = dispatcher;
  }

  /** The constants of a class that is being initialised. It puts its one instance first. */
  static Object[] constants(MethodHandles.Lookup compiled) throws IllegalAccessException {
    return MethodHandles.classData(compiled, "_", Object[].class);
  }

  /** Hands over values of an exit, from an index on. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  final void keep(int at, long a, long b, long c, long d, long e, long f, long g, long h) {
    long[] values = dispatcher.exitValues;
    values[at] = a;
    values[at + 1] = b;
    values[at + 2] = c;
    values[at + 3] = d;
    values[at + 4] = e;
    values[at + 5] = f;
    values[at + 6] = g;
    values[at + 7] = h;
  }

  /** Takes an exit, with its first values. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  final long leave(int exit, long a, long b, long c, long d, long e, long f, long g, long h) {
    long[] values = dispatcher.exitValues;
    values[0] = a;
    values[1] = b;
    values[2] = c;
    values[3] = d;
    values[4] = e;
    values[5] = f;
    values[6] = g;
    values[7] = h;
    return dispatcher.leave(region, exit);
  }

  final void stopped(Stop stop) {
    dispatcher.stop = stop;
  }
}
