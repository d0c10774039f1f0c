package dev.dasm.dialect.dart;

import static dev.dasm.dialect.dart.DartShape.ADDRESS;
import static dev.dasm.dialect.dart.DartShape.DEST;
import static dev.dasm.dialect.dart.DartShape.LABEL;
import static dev.dasm.dialect.dart.DartShape.PATH;
import static dev.dasm.dialect.dart.DartShape.VALUE;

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
      "Stores a value at dest. A string is copied, unless dest is written with @.",
      Form.of(DEST, VALUE)),
  RET("Returns from a call. Outside all calls, ends the program.", Form.of()),
  PUSH("Puts a value on the stack.", Form.of(VALUE)),
  POP("Takes the top of the stack and stores it at dest.", Form.of(DEST)),
  ADD("Adds a value to the cell at dest.", Form.of(DEST, VALUE)),
  SUB("Subtracts a value from the cell at dest.", Form.of(DEST, VALUE)),
  MULT("Multiplies the cell at dest by a value.", Form.of(DEST, VALUE)),
  DIV("Divides the cell at dest by a value, towards zero.", Form.of(DEST, VALUE)),
  MOD(
      "Replaces the cell at dest by its remainder after division by a value.",
      Form.of(DEST, VALUE)),
  AND("Keeps the bits of the cell at dest that a value has too.", Form.of(DEST, VALUE)),
  NOT("Stores a value at dest with all its bits flipped.", Form.of(DEST, VALUE)),
  OR("Sets the bits of the cell at dest that a value has.", Form.of(DEST, VALUE)),
  XOR("Flips the bits of the cell at dest that a value has.", Form.of(DEST, VALUE)),
  CMP("Sets this call's flag to the first value minus the second.", Form.of(VALUE, VALUE)),
  JMP("Jumps.", Form.of(LABEL)),
  JE("Jumps if the flag is zero.", Form.of(LABEL)),
  JNE("Jumps if the flag is not zero.", Form.of(LABEL)),
  JG("Jumps if the flag is above zero.", Form.of(LABEL)),
  JGE("Jumps if the flag is zero or above.", Form.of(LABEL)),
  JL("Jumps if the flag is below zero.", Form.of(LABEL)),
  JLE("Jumps if the flag is zero or below.", Form.of(LABEL)),
  CALL("Stores the return address in CS, and jumps.", Form.of(LABEL)),
  NOP("Does nothing.", Form.of()),
  ALLC("Allocates that many zeroed cells, and stores their address at dest.", Form.of(DEST, VALUE)),
  FREE("Releases a block from ALLC or COMPILE.", Form.of(ADDRESS)),
  PRINT("Prints the string at an address.", Form.of(ADDRESS)),
  PRINTD("Prints a value in decimal.", Form.of(VALUE)),
  PRINTC("Prints the low byte of a value.", Form.of(VALUE)),
  BREAK(
      "Prints PC, and the values and types of up to two operands.",
      Form.of(),
      Form.of(VALUE),
      Form.of(VALUE, VALUE)),
  LABEL_LINE("Defines a label. It takes a step, and does nothing.", Form.of()),
  RSHFT("Shifts the cell at dest to the right, keeping its sign.", Form.of(DEST, VALUE)),
  LSHFT("Shifts the cell at dest to the left.", Form.of(DEST, VALUE)),
  INS("Reads a line of input, and stores it at dest as a string.", Form.of(DEST)),
  SRAND("Seeds the random numbers.", Form.of(VALUE)),
  RAND("Stores the next random number at dest.", Form.of(DEST)),
  TIME("Stores the seconds since 1970 at dest.", Form.of(DEST)),
  FOPEN("Copies a file to dest, a byte to a cell, and adds no terminator.", Form.of(DEST, PATH)),
  FSAVES("Replaces a file by the string at an address.", Form.of(PATH, ADDRESS)),
  FDELETE("Deletes a file, if it exists.", Form.of(PATH)),
  STRLEN("Stores the length of the string at an address at dest.", Form.of(DEST, ADDRESS)),
  COMPILE(
      "Builds the source at an address, and stores the code's address at dest.",
      Form.of(DEST, ADDRESS)),
  FSAVE(
      "Replaces a file by bytes. The two cells at address say where and how many.",
      Form.of(PATH, ADDRESS)),
  FSIZE("Stores a file's size at dest, or -1 if it cannot be read.", Form.of(DEST, PATH));

  static final InstructionSet TABLE = new InstructionSet(values(), ", ", Map.of());

  private final String help;
  private final List<Form> forms;

  DartOpcode(String help, Form... forms) {
    this.help = help;
    this.forms = List.of(forms);
  }

  @Override
  public String mnemonic() {
    return this == LABEL_LINE ? ":" : name();
  }

  @Override
  public List<Form> forms() {
    return forms;
  }

  @Override
  public String help() {
    return help;
  }

  @Override
  public boolean isWritten() {
    return this != LABEL_LINE;
  }

  /** The operands that it reads, whether or not a program writes them all. */
  List<Shape> shapes() {
    return forms.get(forms.size() - 1).shapes();
  }
}
