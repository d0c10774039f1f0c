package dev.dasm.dialect.dumdum;

import static dev.dasm.dialect.dumdum.DumdumShape.POINTER;
import static dev.dasm.dialect.dumdum.DumdumShape.REGISTER;
import static dev.dasm.dialect.dumdum.DumdumShape.ROUTINE;
import static dev.dasm.dialect.dumdum.DumdumShape.SIZE;
import static dev.dasm.dialect.dumdum.DumdumShape.TAG;
import static dev.dasm.dialect.dumdum.DumdumShape.VALUE;

import dev.dasm.ir.Effect;
import dev.dasm.ir.Form;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import java.util.List;
import java.util.Map;

/** The opcode table of DUMDUM. */
@SuppressWarnings("ImmutableEnumChecker") // The list of forms is unmodifiable.
enum DumdumOpcode implements Opcode {
  PUSH(Effect.PUSH, "Stores a value at RSP, then adds 8 to RSP.", Form.of(VALUE)),
  POP(
      Effect.POP,
      "Takes 8 from RSP, and loads the slot there. POP RIP returns.",
      Form.of(),
      Form.of(REGISTER)),
  ADD(Effect.ADD, "Adds a value to a register.", Form.of(REGISTER, VALUE)),
  SUB(Effect.SUBTRACT, "Subtracts a value from a register.", Form.of(REGISTER, VALUE)),
  MUL(Effect.MULTIPLY, "Multiplies a register by a value.", Form.of(REGISTER, VALUE)),
  DIV(Effect.DIVIDE, "Divides a register by a value, towards zero.", Form.of(REGISTER, VALUE)),
  AND(
      Effect.BITWISE,
      "Keeps the bits of a register that a value has too.",
      Form.of(REGISTER, VALUE)),
  OR(Effect.BITWISE, "Sets the bits of a register that a value has.", Form.of(REGISTER, VALUE)),
  XOR(Effect.BITWISE, "Flips the bits of a register that a value has.", Form.of(REGISTER, VALUE)),
  MOV(
      Effect.COPY,
      "Copies the last operand into the one before it. Memory needs a size.",
      Form.of(REGISTER, VALUE),
      Form.of(SIZE, REGISTER, POINTER),
      Form.of(SIZE, POINTER, VALUE),
      Form.of(SIZE, POINTER, POINTER),
      Form.of(SIZE, REGISTER, VALUE)),
  LEA(Effect.COPY, "Puts a pointer's address in a register.", Form.of(REGISTER, POINTER)),
  CMP(
      Effect.COMPARE,
      "Sets the flags for the first value minus the second.",
      Form.of(VALUE, VALUE)),
  JMP(Effect.JUMP, "Jumps.", Form.of(TAG)),
  JE(Effect.JUMP_IF_EQUAL, "Jumps if the last CMP found its values equal.", Form.of(TAG)),
  JNE(Effect.JUMP_IF_NOT_EQUAL, "Jumps if the last CMP found its values different.", Form.of(TAG)),
  JL(Effect.JUMP_IF_LESS, "Jumps if the last CMP found its first value less.", Form.of(TAG)),
  JLE(
      Effect.JUMP_IF_LESS_OR_EQUAL,
      "Jumps if the last CMP found its first value less or equal.",
      Form.of(TAG)),
  JG(Effect.JUMP_IF_GREATER, "Jumps if the last CMP found its first value greater.", Form.of(TAG)),
  JGE(
      Effect.JUMP_IF_GREATER_OR_EQUAL,
      "Jumps if the last CMP found its first value greater or equal.",
      Form.of(TAG)),
  CALL(Effect.CALL, "Pushes RIP and jumps, or runs WRITE, READ, OPEN or PRNUM.", Form.of(ROUTINE)),
  END(Effect.HALT, "Ends the program with status 0.", Form.of()),
  EXIT(
      Effect.HALT,
      "Stands at TAG END and at the end of a file: ends the program, without a step.",
      Form.of());

  static final InstructionSet TABLE = new InstructionSet(values(), " ", Map.of());

  private final Row row;

  DumdumOpcode(Effect effect, String help, Form... forms) {
    row = new Row(effect, help, List.of(forms));
  }

  @Override
  public Row row() {
    return row;
  }

  @Override
  public String mnemonic() {
    return name();
  }

  @Override
  public boolean isWritten() {
    return this != EXIT;
  }
}
