package dev.dasm.flow;

import dev.dasm.ir.Effect;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;

/**
 * How a dialect's operands name values and places. With the {@link Effect} of each opcode, which is
 * in the opcode table, that is all that the analysis knows of a dialect.
 */
public abstract class Semantics {
  /** The target of a jump that is worked out at run time. */
  public static final int COMPUTED = -1;

  public final LinkedProgram program;

  protected Semantics(LinkedProgram program) {
    this.program = program;
  }

  /** Does an instruction's reads and writes. Jumps, calls and the flag's tests are done already. */
  protected abstract void execute(Instruction instruction, AbstractMachine m);

  /** That of its opcode, unless an operand changes it, as in {@code jump ret}. */
  protected Effect effect(Instruction instruction) {
    return instruction.opcode().effect();
  }

  /** Where the jump or call at an index goes, or {@link #COMPUTED}. */
  protected int target(int index) {
    return program.get(index).operand(0) instanceof Operand.Place place
            && place.section() == Section.CODE
        ? place.offset()
        : COMPUTED;
  }

  /** Whether an instruction takes or changes a code address, so that any place may be reached. */
  protected boolean hidesControlFlow(Instruction instruction) {
    return false;
  }

  /** Whether an instruction that may go on may also end the program, as a system call can. */
  protected boolean mayHalt(Instruction instruction) {
    return false;
  }

  /** The number of the whole register that an operand names. */
  protected int register(Operand.Register operand) {
    return operand.number();
  }

  /** Registers below this number are used by instructions that do not name them. */
  protected int implicitRegisters() {
    return 0;
  }

  /** Whether each call has its own copy of a register, or of {@link AbstractMachine#FLAG}. */
  protected boolean isLocal(int register) {
    return false;
  }

  /** Sets the registers that have a value when the program starts. */
  protected void start(AbstractMachine m) {}

  /** Reads the registers that matter when the program ends. */
  protected void end(AbstractMachine m) {}

  /** Sets the local registers that have a value when the routine at an index is called. */
  protected void enter(int index, AbstractMachine m) {}

  /** The bytes of a stack slot, if a call pushes its return address there, and otherwise 0. */
  protected int returnAddressBytes() {
    return 0;
  }

  /** Whether a return outside all calls ends the program, rather than being a fault. */
  protected boolean returnEndsProgram() {
    return false;
  }

  /** Whether each cell of memory holds a whole value, so that a load gets one that was stored. */
  protected boolean hasWordCells() {
    return false;
  }

  /** Whether an address may be that of a register. */
  protected boolean mayPointAtRegister(Content address) {
    return false;
  }

  /** Whether an address may be that of a stack slot. */
  protected boolean mayPointAtStack(Content address) {
    return false;
  }
}
