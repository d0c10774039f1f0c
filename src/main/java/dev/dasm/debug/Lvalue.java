package dev.dasm.debug;

import dev.dasm.machine.inspection.Probe;
import java.util.List;

/**
 * Something that can be printed, set and watched: a register, a variable, a word of memory, or a
 * row of bytes or cells.
 *
 * @param isText whether it is a row of bytes that the program defined as a string
 */
public record Lvalue(String name, List<Probe> probes, boolean isText) {
  public Lvalue(Probe probe) {
    this(probe.name(), List.of(probe), false);
  }
}
