package dev.dasm.dialect;

import dev.dasm.assembler.Code;
import dev.dasm.ir.Operand;
import dev.dasm.machine.Console;
import dev.dasm.machine.Core;
import dev.dasm.machine.Host;
import dev.dasm.machine.Launch;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.source.Span;
import org.jspecify.annotations.Nullable;

/** A core with its image. Unless it says otherwise, its positions are indexes of instructions. */
public abstract class ImageCore extends Core {
  protected final Code code;
  protected final Host host;
  protected final Console console;
  private final Dialect dialect;
  private @Nullable Notation notation;

  protected ImageCore(Dialect dialect, Code code, Launch launch, int registerCount) {
    super(registerCount, code.image().entry());
    this.dialect = dialect;
    this.code = code;
    this.host = launch.host();
    this.console = new Console(host);
  }

  /** Opens this machine's state to view. A run that nobody looks into never asks. */
  public abstract Inspector inspector();

  /** The index in the image of the instruction at a position, or -1 if it is not the image's. */
  public int instructionIndex(int pc) {
    return pc >= 0 && pc < code.size() ? pc : -1;
  }

  /** The position of an instruction of the image. */
  public int position(int index) {
    return index;
  }

  /** Whether an instruction of the image counts as a step. */
  public boolean takesStep(int index) {
    return decode(position(index)).takesStep();
  }

  /** Whether the code at a position is an instruction of the image, and has not been rewritten. */
  public boolean isAsBuilt(int pc) {
    return instructionIndex(pc) >= 0;
  }

  /** The place in the source that answers for a position. */
  public Span span(int pc) {
    return code.image().span(instructionIndex(pc));
  }

  /** The instruction at a position, disassembled. */
  @Override
  public String describe(int pc) {
    if (notation == null) {
      notation = dialect.notation(code);
    }
    int index = instructionIndex(pc);
    return index < 0 ? "(end)" : notation.instruction(index);
  }

  /** Prints a string of the image. */
  protected final void printString(MicroOps m, Operand.Place string) {
    byte[] text = code.text(string);
    m.perform((unused, either) -> console.print(text), Value.ZERO, Value.ZERO);
  }

  /** The index of the instruction that a label names. */
  protected static int target(Operand label) {
    return ((Operand.Place) label).offset();
  }

  /** The second value of a division, tested not to be zero. */
  protected static Value divisor(MicroOps m, Value dividend, Value divisor) {
    if (m.unlikely(divisor.is(0))) {
      throw Stop.divisionByZero(m.actual(dividend));
    }
    return divisor;
  }
}
