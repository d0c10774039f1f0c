package dev.dasm.engine.region;

/**
 * A {@link Plan} made runnable by one of the back ends.
 *
 * <p>Steps are counted down in the fuel register, which is tested only at loop headers and calls.
 * The <em>slack</em> is how far below zero it may go. Each activation keeps its {@link #reserve} of
 * the slack, and passes the rest to the routines that it calls. So the slack bounds both the steps
 * and the depth of the JVM's stack.
 */
public abstract class RegionCode {
  /** Stands at each site that is no entry. No slack is enough for it, so a call has one test. */
  public static final RegionCode NONE =
      new RegionCode(Integer.MAX_VALUE) {
        @Override
        public long run(int pc, int slack) {
          throw new IllegalStateException("there is no code at " + pc);
        }
      };

  /** The most steps between two tests of the fuel, and one more for each two bytes of its frame. */
  public final int reserve;

  protected RegionCode(int reserve) {
    this.reserve = reserve;
  }

  /**
   * Runs from the entry at a position.
   *
   * @param slack what is left after its own reserve
   * @return a result, as {@link Dispatcher} describes
   */
  public abstract long run(int pc, int slack);
}
