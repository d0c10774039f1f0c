package dev.dasm.dialect.dart;

import static dev.dasm.dialect.dart.DartShape.ADDRESS;
import static dev.dasm.dialect.dart.DartShape.DEST;
import static dev.dasm.dialect.dart.DartShape.LABEL;
import static dev.dasm.dialect.dart.DartShape.PATH;
import static dev.dasm.dialect.dart.DartShape.VALUE;

import dev.dasm.ir.Effect;
import dev.dasm.ir.Form;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import dev.dasm.ir.Shape;
import java.util.List;
import java.util.Map;

/** The opcode table of DART. Programs see these numbers when they read their own code. */
@SuppressWarnings("ImmutableEnumChecker") // The list of forms is unmodifiable.
enum DartOpcode implements Opcode {
  MOV(
      Effect.COPY,
      "Stores a value at dest. A string is copied, unless dest is written with @.",
      Form.of(DEST, VALUE)),
  RET(Effect.RETURN, "Returns from a call. Outside all calls, ends the program.", Form.of()),
  PUSH(Effect.PUSH, "Puts a value on the stack.", Form.of(VALUE)),
  POP(Effect.POP, "Takes the top of the stack and stores it at dest.", Form.of(DEST)),
  ADD(Effect.ADD, "Adds a value to the cell at dest.", Form.of(DEST, VALUE)),
  SUB(Effect.SUBTRACT, "Subtracts a value from the cell at dest.", Form.of(DEST, VALUE)),
  MULT(Effect.MULTIPLY, "Multiplies the cell at dest by a value.", Form.of(DEST, VALUE)),
  DIV(Effect.DIVIDE, "Divides the cell at dest by a value, towards zero.", Form.of(DEST, VALUE)),
  MOD(
      Effect.REMAINDER,
      "Replaces the cell at dest by its remainder after division by a value.",
      Form.of(DEST, VALUE)),
  AND(
      Effect.BITWISE,
      "Keeps the bits of the cell at dest that a value has too.",
      Form.of(DEST, VALUE)),
  NOT(Effect.BITWISE, "Stores a value at dest with all its bits flipped.", Form.of(DEST, VALUE)),
  OR(Effect.BITWISE, "Sets the bits of the cell at dest that a value has.", Form.of(DEST, VALUE)),
  XOR(Effect.BITWISE, "Flips the bits of the cell at dest that a value has.", Form.of(DEST, VALUE)),
  CMP(
      Effect.COMPARE,
      "Sets this call's flag to the first value minus the second.",
      Form.of(VALUE, VALUE)),
  JMP(Effect.JUMP, "Jumps.", Form.of(LABEL)),
  JE(Effect.JUMP_IF_EQUAL, "Jumps if the flag is zero.", Form.of(LABEL)),
  JNE(Effect.JUMP_IF_NOT_EQUAL, "Jumps if the flag is not zero.", Form.of(LABEL)),
  JG(Effect.JUMP_IF_GREATER, "Jumps if the flag is above zero.", Form.of(LABEL)),
  JGE(Effect.JUMP_IF_GREATER_OR_EQUAL, "Jumps if the flag is zero or above.", Form.of(LABEL)),
  JL(Effect.JUMP_IF_LESS, "Jumps if the flag is below zero.", Form.of(LABEL)),
  JLE(Effect.JUMP_IF_LESS_OR_EQUAL, "Jumps if the flag is zero or below.", Form.of(LABEL)),
  CALL(Effect.CALL, "Stores the return address in CS, and jumps.", Form.of(LABEL)),
  NOP(Effect.NONE, "Does nothing.", Form.of()),
  ALLC(
      Effect.OTHER,
      "Allocates that many zeroed cells, and stores their address at dest.",
      Form.of(DEST, VALUE)),
  FREE(Effect.OTHER, "Releases a block from ALLC or COMPILE.", Form.of(ADDRESS)),
  PRINT(Effect.OUTPUT, "Prints the string at an address.", Form.of(ADDRESS)),
  PRINTD(Effect.OUTPUT, "Prints a value in decimal.", Form.of(VALUE)),
  PRINTC(Effect.OUTPUT, "Prints the low byte of a value.", Form.of(VALUE)),
  BREAK(
      Effect.OUTPUT,
      "Prints PC, and the values and types of up to two operands.",
      Form.of(),
      Form.of(VALUE),
      Form.of(VALUE, VALUE)),
  LABEL_LINE(Effect.NONE, "Defines a label. It takes a step, and does nothing.", Form.of()),
  RSHFT(
      Effect.BITWISE,
      "Shifts the cell at dest to the right, keeping its sign.",
      Form.of(DEST, VALUE)),
  LSHFT(Effect.BITWISE, "Shifts the cell at dest to the left.", Form.of(DEST, VALUE)),
  INS(Effect.OTHER, "Reads a line of input, and stores it at dest as a string.", Form.of(DEST)),
  SRAND(Effect.OTHER, "Seeds the random numbers.", Form.of(VALUE)),
  RAND(Effect.OTHER, "Stores the next random number at dest.", Form.of(DEST)),
  TIME(Effect.OTHER, "Stores the seconds since 1970 at dest.", Form.of(DEST)),
  FOPEN(
      Effect.OTHER,
      "Copies a file to dest, a byte to a cell, and adds no terminator.",
      Form.of(DEST, PATH)),
  FSAVES(Effect.OTHER, "Replaces a file by the string at an address.", Form.of(PATH, ADDRESS)),
  FDELETE(Effect.OTHER, "Deletes a file, if it exists.", Form.of(PATH)),
  STRLEN(
      Effect.OTHER,
      "Stores the length of the string at an address at dest.",
      Form.of(DEST, ADDRESS)),
  COMPILE(
      Effect.OTHER,
      "Builds the source at an address, and stores the code's address at dest.",
      Form.of(DEST, ADDRESS)),
  FSAVE(
      Effect.OTHER,
      "Replaces a file by bytes. The two cells at address say where and how many.",
      Form.of(PATH, ADDRESS)),
  FSIZE(
      Effect.OTHER,
      "Stores a file's size at dest, or -1 if it cannot be read.",
      Form.of(DEST, PATH));

  static final InstructionSet TABLE = new InstructionSet(values(), ", ", Map.of());

  private final Row row;

  DartOpcode(Effect effect, String help, Form... forms) {
    row = new Row(effect, help, List.of(forms));
  }

  @Override
  public Row row() {
    return row;
  }

  @Override
  public String mnemonic() {
    return this == LABEL_LINE ? ":" : name();
  }

  @Override
  public boolean isWritten() {
    return this != LABEL_LINE;
  }

  /** The operands that it reads, whether or not a program writes them all. */
  List<Shape> shapes() {
    return forms().get(forms().size() - 1).shapes();
  }
}
