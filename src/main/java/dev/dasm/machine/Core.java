package dev.dasm.machine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One guest machine with its program loaded: all of its state, and the meaning of its instructions.
 * An engine runs it. A position, or pc, is the core's own number for an instruction.
 */
public abstract class Core {
  /** The engine keeps this many registers of its own, after the core's. */
  public static final int ENGINE_REGISTERS = 1;

  protected final long[] registers;
  private final List<Memory> memories = new ArrayList<>();
  private @Nullable Observer observer;
  private int pc;
  private long steps;

  /** What the engine must hear, since it keeps translations. */
  public interface Observer {
    /** The instruction at a position may now decode differently. */
    void codeChanged(int pc);

    /** A memory has a new array or new bounds. */
    void memoryMoved();
  }

  protected Core(int registerCount, int entry) {
    this.registers = new long[registerCount + ENGINE_REGISTERS];
    this.pc = entry;
  }

  /** Decodes the instruction at any position. If there is none, its meaning is a fault. */
  public abstract Decoded decode(int pc);

  /** The instruction at a position as text, for a person to read. */
  public abstract String describe(int pc);

  public final long[] registers() {
    return registers;
  }

  public final List<Memory> memories() {
    return Collections.unmodifiableList(memories);
  }

  /** The instruction that is running, or that runs next. */
  public final int pc() {
    return pc;
  }

  public final void setPc(int pc) {
    this.pc = pc;
  }

  public final long steps() {
    return steps;
  }

  public final void setSteps(long steps) {
    this.steps = steps;
  }

  public final void observe(Observer observer) {
    this.observer = observer;
    for (Memory memory : memories) {
      memory.observe(observer);
    }
  }

  /** Makes a memory part of this machine. */
  protected final <M extends Memory> M own(M memory) {
    memories.add(memory);
    return memory;
  }

  protected final void codeChanged(int position) {
    if (observer != null) {
      observer.codeChanged(position);
    }
  }
}
