package dev.dasm.toolchain;

import dev.dasm.dialect.ImageCore;
import dev.dasm.machine.DirectOps;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a language calls the engine's numbered registers, such as {@code RBX} for register 1.
 * It reads each name's {@link Probe} and notes which registers that touches. Some registers, such
 * as the depth of a stack, have no name.
 */
public final class RegisterNames {
  private final ImageCore core;
  private final Inspector inspector;

  /** The names that mean the same everywhere. */
  private final List<Named> listed;

  /** The names in each instruction's text, since a variable's register depends on its scope. */
  private final Map<Integer, List<Named>> written = new HashMap<>();

  /** A flag is computed from its registers, and so is no name for them. */
  private record Named(Probe probe, BitSet registers, boolean isFlag) {}

  /** Takes a machine that has not run yet. */
  public RegisterNames(ImageCore core) {
    this.core = core;
    this.inspector = core.inspector();
    this.listed = resolve(inspector.registerValues().keySet(), core.pc());
  }

  /** The name of a register in the instruction at a position, or null. */
  public @Nullable String name(int register, int pc) {
    for (Named named : over(register, pc)) {
      if (!named.isFlag) {
        return named.probe.name();
      }
    }
    return null;
  }

  /** The registers, variables and flags that a write to a register changes. */
  List<Probe> changedBy(int register, int pc) {
    List<Probe> probes = new ArrayList<>();
    for (Named named : over(register, pc)) {
      probes.add(named.probe);
    }
    return probes;
  }

  /** Whether the instruction at a position spells out a name. */
  public boolean isWrittenAt(String name, int pc) {
    for (Named named : writtenAt(pc)) {
      if (named.probe.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  private List<Named> over(int register, int pc) {
    List<Named> found = holding(register, listed);
    return found.isEmpty() ? holding(register, writtenAt(pc)) : found;
  }

  private static List<Named> holding(int register, List<Named> candidates) {
    List<Named> found = new ArrayList<>();
    for (Named named : candidates) {
      if (named.registers.get(register)) {
        found.add(named);
      }
    }
    return found;
  }

  private List<Named> writtenAt(int pc) {
    List<Named> names = written.get(pc);
    if (names == null) {
      Set<String> words = new LinkedHashSet<>(List.of(core.describe(pc).split("[ ,@*$\\[\\]]+")));
      names = resolve(words, pc);
      written.put(pc, names);
    }
    return names;
  }

  private List<Named> resolve(Collection<String> words, int pc) {
    List<Named> names = new ArrayList<>();
    for (String word : words) {
      Probe probe = inspector.named(word, pc);
      if (probe != null) {
        Reads reads = new Reads(core);
        probe.reader().read(reads, pc);
        names.add(new Named(probe, reads.read, reads.makesFlag));
      }
    }
    return names;
  }

  /** Notes the registers that a probe reads. */
  private static final class Reads extends DirectOps {
    private final BitSet read = new BitSet();
    private boolean makesFlag;

    Reads(ImageCore core) {
      super(core);
    }

    @Override
    public Value get(int register) {
      read.set(register);
      return super.get(register);
    }

    @Override
    public Value flag(Relation test) {
      makesFlag = true;
      return super.flag(test);
    }
  }
}
