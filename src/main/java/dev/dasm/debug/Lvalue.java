package dev.dasm.debug;

import dev.dasm.machine.inspection.Probe;
import java.util.List;

/**
 * What can be printed, set and watched: one register, variable or word, or a row of elements.
 *
 * @param isText whether it is a row of bytes that the program defined as a string
 */
public record Lvalue(String name, List<Probe> probes, boolean isText) {
  public Lvalue(Probe probe) {
    this(probe.name(), List.of(probe), false);
  }
}
