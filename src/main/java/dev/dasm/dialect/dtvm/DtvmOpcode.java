package dev.dasm.dialect.dtvm;

import static dev.dasm.dialect.dtvm.DtvmShape.DEST;
import static dev.dasm.dialect.dtvm.DtvmShape.FLOAT;
import static dev.dasm.dialect.dtvm.DtvmShape.INTEGER;
import static dev.dasm.dialect.dtvm.DtvmShape.LABEL;
import static dev.dasm.dialect.dtvm.DtvmShape.REGISTER;
import static dev.dasm.dialect.dtvm.DtvmShape.SOURCE;
import static dev.dasm.dialect.dtvm.DtvmShape.STRING;

import dev.dasm.ir.Effect;
import dev.dasm.ir.Form;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import java.util.List;
import java.util.Map;

/** The opcode table of DTVM. */
@SuppressWarnings("ImmutableEnumChecker") // The list of forms is unmodifiable.
enum DtvmOpcode implements Opcode {
  HALT(Effect.HALT, "Ends the program with status 0.", Form.of()),
  NOOP(Effect.NONE, "Does nothing.", Form.of()),
  MOV(Effect.COPY, "Copies source into dest, with its type.", Form.of(SOURCE, DEST)),
  PUSH(Effect.PUSH, "Puts a register's value on the stack.", Form.of(SOURCE)),
  POP(Effect.POP, "Takes the top of the stack into dest.", Form.of(DEST)),
  INC(Effect.ADD, "Adds 1 to a register.", Form.of(REGISTER)),
  DEC(Effect.SUBTRACT, "Subtracts 1 from a register.", Form.of(REGISTER)),
  ADD(Effect.ADD, "Sets dest to dest + source. Both have one type.", Form.of(SOURCE, DEST)),
  SUB(Effect.SUBTRACT, "Sets dest to dest - source. Both have one type.", Form.of(SOURCE, DEST)),
  MUL(Effect.MULTIPLY, "Sets dest to dest * source. Both have one type.", Form.of(SOURCE, DEST)),
  DIV(Effect.DIVIDE, "Sets dest to dest / source. Both have one type.", Form.of(SOURCE, DEST)),
  MOD(
      Effect.REMAINDER,
      "Sets dest to the remainder of dest / source. Both are integers.",
      Form.of(SOURCE, DEST)),
  CIL(Effect.COPY, "Sets dest to an integer.", Form.of(INTEGER, DEST)),
  CFL(Effect.COPY, "Sets dest to a float.", Form.of(FLOAT, DEST)),
  OFV(Effect.OUTPUT, "Prints a register's value and one space.", Form.of(SOURCE)),
  ONL(Effect.OUTPUT, "Prints a line end.", Form.of()),
  CMP(
      Effect.COMPARE,
      "Compares the first register with the second. Both have one type.",
      Form.of(REGISTER, REGISTER)),
  CMPZ(Effect.COMPARE, "Compares a register with zero.", Form.of(REGISTER)),
  JMP(Effect.JUMP, "Jumps.", Form.of(LABEL)),
  JGT(
      Effect.JUMP_IF_GREATER,
      "Jumps if the last comparison found the first value greater, or met NaN.",
      Form.of(LABEL)),
  JEQ(Effect.JUMP_IF_EQUAL, "Jumps if the last comparison found the values equal.", Form.of(LABEL)),
  JLT(
      Effect.JUMP_IF_LESS,
      "Jumps if the last comparison found the first value less.",
      Form.of(LABEL)),
  CALL(Effect.CALL, "Jumps, and remembers where to return to.", Form.of(LABEL)),
  RET(Effect.RETURN, "Returns to the instruction after the latest call.", Form.of()),
  ODS(Effect.OUTPUT, "Prints a string that `data` defines.", Form.of(STRING)),
  IIV(Effect.OTHER, "Reads an integer into dest, and drops the rest of the line.", Form.of(DEST)),
  IFV(Effect.OTHER, "Reads a float into dest, and drops the rest of the line.", Form.of(DEST)),
  IPF(Effect.OTHER, "Sets dest to 1 if the last read failed, else to 0.", Form.of(DEST));

  static final InstructionSet TABLE = new InstructionSet(values(), " ", Map.of("cmz", CMPZ));

  private final Row row;

  DtvmOpcode(Effect effect, String help, Form... forms) {
    row = new Row(effect, help, List.of(forms));
  }

  @Override
  public Row row() {
    return row;
  }
}
