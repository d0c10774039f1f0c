package dev.dasm.engine.region;

/**
 * What the optimiser has proved of the address of a load or a store.
 *
 * @param aligned whether the access is of one whole slot of the memory's array
 * @param min the lowest that it can be, which is inside the window, like {@code max}
 */
public record AddressFacts(boolean aligned, long min, long max) {
  public static final AddressFacts NONE = new AddressFacts(false, 0, 0);
}
