package dev.dasm.dialect.dotvm;

import static dev.dasm.dialect.dotvm.DotVmShape.COMPARISON;
import static dev.dasm.dialect.dotvm.DotVmShape.DEST;
import static dev.dasm.dialect.dotvm.DotVmShape.LABEL;
import static dev.dasm.dialect.dotvm.DotVmShape.TARGET;
import static dev.dasm.dialect.dotvm.DotVmShape.VALUE;

import dev.dasm.ir.Effect;
import dev.dasm.ir.Form;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import java.util.List;
import java.util.Map;

/** The opcode table of Dot-VM. Values that are not given are popped, the left one first. */
@SuppressWarnings("ImmutableEnumChecker") // The list of forms is unmodifiable.
enum DotVmOpcode implements Opcode {
  PUSH(Effect.PUSH, "Puts each value on the stack, in turn.", Form.repeating(VALUE)),
  POP(Effect.POP, "Takes the top off the stack, and stores it at dest.", Form.of(), Form.of(DEST)),
  SWAP(
      Effect.OTHER,
      "Exchanges the top with the slot that far below it, or 1.",
      Form.of(),
      Form.of(VALUE)),
  ADD(Effect.ADD, "Pushes the sum of two values.", Form.of(), Form.of(VALUE, VALUE)),
  SUB(
      Effect.SUBTRACT,
      "Pushes the first value minus the second.",
      Form.of(),
      Form.of(VALUE, VALUE)),
  MUL(Effect.MULTIPLY, "Pushes the product of two values.", Form.of(), Form.of(VALUE, VALUE)),
  DIV(
      Effect.DIVIDE,
      "Pushes the first value divided by the second.",
      Form.of(),
      Form.of(VALUE, VALUE)),
  MOD(
      Effect.REMAINDER,
      "Pushes the remainder of the first value by the second.",
      Form.of(),
      Form.of(VALUE, VALUE)),
  AND(Effect.BITWISE, "Pushes the bits that both values have.", Form.of(), Form.of(VALUE, VALUE)),
  OR(Effect.BITWISE, "Pushes the bits that either value has.", Form.of(), Form.of(VALUE, VALUE)),
  XOR(Effect.BITWISE, "Pushes the bits that only one value has.", Form.of(), Form.of(VALUE, VALUE)),
  NOT(Effect.BITWISE, "Pushes a value with all its bits flipped.", Form.of(), Form.of(VALUE)),
  LSHIFT(
      Effect.BITWISE,
      "Pushes a value shifted left by the last operand.",
      Form.of(VALUE),
      Form.of(VALUE, VALUE)),
  RSHIFT(
      Effect.BITWISE,
      "As lshift, to the right, keeping the sign.",
      Form.of(VALUE),
      Form.of(VALUE, VALUE)),
  MOV(Effect.COPY, "Stores the eight bytes of a value at dest.", Form.of(DEST, VALUE)),
  MOVN(
      Effect.COPY,
      "Stores that many low bytes of the last value at dest.",
      Form.of(VALUE, DEST, VALUE)),
  LABEL_LINE(Effect.NONE, "Defines a label. It takes a step, and does nothing.", Form.of()),
  JUMP(
      Effect.JUMP,
      "Jumps. `jump ret` returns from a call, or else ends the program.",
      Form.of(TARGET)),
  IFEQ(
      Effect.TEST_AND_JUMP,
      "Skips the next instruction unless a comparison holds.",
      Form.of(COMPARISON),
      Form.of(COMPARISON, VALUE, VALUE)),
  CALL(Effect.CALL, "Jumps, and remembers where `jump ret` returns to.", Form.of(LABEL)),
  PRINT(Effect.OUTPUT, "Prints strings as text, and all else in decimal.", Form.repeating(VALUE)),
  SYSCALL(
      Effect.OTHER,
      "Pops that many arguments for the system call with an id. The result goes to sys.",
      Form.of(),
      Form.of(VALUE, VALUE)),
  NOP(Effect.NONE, "Does nothing.", Form.of());

  /** Another spelling of {@code jump ret}. */
  static final String JUMPRET = "jumpret";

  static final InstructionSet TABLE = new InstructionSet(values(), ", ", Map.of(JUMPRET, JUMP));

  private final Row row;

  DotVmOpcode(Effect effect, String help, Form... forms) {
    row = new Row(effect, help, List.of(forms));
  }

  @Override
  public Row row() {
    return row;
  }

  @Override
  public String mnemonic() {
    return this == LABEL_LINE ? ":" : Opcode.super.mnemonic();
  }

  @Override
  public boolean isWritten() {
    return this != LABEL_LINE;
  }
}
