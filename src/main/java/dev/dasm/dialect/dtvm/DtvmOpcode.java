package dev.dasm.dialect.dtvm;

import static dev.dasm.dialect.dtvm.DtvmShape.DEST;
import static dev.dasm.dialect.dtvm.DtvmShape.FLOAT;
import static dev.dasm.dialect.dtvm.DtvmShape.INTEGER;
import static dev.dasm.dialect.dtvm.DtvmShape.LABEL;
import static dev.dasm.dialect.dtvm.DtvmShape.REGISTER;
import static dev.dasm.dialect.dtvm.DtvmShape.SOURCE;
import static dev.dasm.dialect.dtvm.DtvmShape.STRING;

import dev.dasm.ir.Form;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The opcode table of DTVM. */
@SuppressWarnings("ImmutableEnumChecker") // The list of forms is unmodifiable.
enum DtvmOpcode implements Opcode {
  HALT("Ends the program with status 0.", Form.of()),
  NOOP("Does nothing.", Form.of()),
  MOV("Copies source into dest, with its type.", Form.of(SOURCE, DEST)),
  PUSH("Puts a register's value on the stack.", Form.of(SOURCE)),
  POP("Takes the top of the stack into dest.", Form.of(DEST)),
  INC("Adds 1 to a register.", Form.of(REGISTER)),
  DEC("Subtracts 1 from a register.", Form.of(REGISTER)),
  ADD("Sets dest to dest + source. Both have one type.", Form.of(SOURCE, DEST)),
  SUB("Sets dest to dest - source. Both have one type.", Form.of(SOURCE, DEST)),
  MUL("Sets dest to dest * source. Both have one type.", Form.of(SOURCE, DEST)),
  DIV("Sets dest to dest / source. Both have one type.", Form.of(SOURCE, DEST)),
  MOD("Sets dest to the remainder of dest / source. Both are integers.", Form.of(SOURCE, DEST)),
  CIL("Sets dest to an integer.", Form.of(INTEGER, DEST)),
  CFL("Sets dest to a float.", Form.of(FLOAT, DEST)),
  OFV("Prints a register's value and one space.", Form.of(SOURCE)),
  ONL("Prints a line end.", Form.of()),
  CMP(
      "Compares the first register with the second. Both have one type.",
      Form.of(REGISTER, REGISTER)),
  CMPZ("Compares a register with zero.", Form.of(REGISTER)),
  JMP("Jumps.", Form.of(LABEL)),
  JGT("Jumps if the last comparison found the first value greater, or met NaN.", Form.of(LABEL)),
  JEQ("Jumps if the last comparison found the values equal.", Form.of(LABEL)),
  JLT("Jumps if the last comparison found the first value less.", Form.of(LABEL)),
  CALL("Jumps, and remembers where to return to.", Form.of(LABEL)),
  RET("Returns to the instruction after the latest call.", Form.of()),
  ODS("Prints a string that `data` defines.", Form.of(STRING)),
  IIV("Reads an integer into dest, and drops the rest of the line.", Form.of(DEST)),
  IFV("Reads a float into dest, and drops the rest of the line.", Form.of(DEST)),
  IPF("Sets dest to 1 if the last read failed, else to 0.", Form.of(DEST));

  static final InstructionSet TABLE = new InstructionSet(values(), " ", Map.of("cmz", CMPZ));

  private final String help;
  private final List<Form> forms;

  DtvmOpcode(String help, Form... forms) {
    this.help = help;
    this.forms = List.of(forms);
  }

  @Override
  public String mnemonic() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public List<Form> forms() {
    return forms;
  }

  @Override
  public String help() {
    return help;
  }
}
