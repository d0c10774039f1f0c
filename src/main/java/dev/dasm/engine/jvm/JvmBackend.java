package dev.dasm.engine.jvm;

import dev.dasm.engine.region.Backend;
import dev.dasm.engine.region.Dispatcher;
import dev.dasm.engine.region.Region;

/** The JIT. Making one loads none of its other classes. */
public final class JvmBackend implements Backend {
  /** HotSpot never compiles a longer method, and says nothing. */
  private static final int MAX_METHOD_BYTES = 8000;

  @Override
  public Compilation compile(Region region, Dispatcher dispatcher) {
    RegionClassWriter writer = new RegionClassWriter(region, dispatcher);
    boolean fits = writer.methodBytes <= MAX_METHOD_BYTES;
    return new Compilation(fits ? writer.load() : null, writer.methodBytes, MAX_METHOD_BYTES);
  }
}
