package dev.dasm.engine;

/** The JIT. Making one loads none of its other classes. */
public final class JvmBackend implements Backend {
  @Override
  public double fullness(Plan plan, long[] registers) {
    return (double) new Jit(plan, registers).methodBytes / Jit.MAX_METHOD_BYTES;
  }

  @Override
  public Routine compile(Plan plan, long[] registers) {
    return new Jit(plan, registers).load();
  }
}
