package dev.dasm.dialect.darkvm;

import static dev.dasm.dialect.darkvm.DarkVmShape.INDEX;
import static dev.dasm.dialect.darkvm.DarkVmShape.LABEL;
import static dev.dasm.dialect.darkvm.DarkVmShape.VALUE;
import static dev.dasm.dialect.darkvm.DarkVmShape.VARIABLE;

import dev.dasm.ir.Effect;
import dev.dasm.ir.Form;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import java.util.List;
import java.util.Map;

/** The opcode table of DarkVM. */
@SuppressWarnings("ImmutableEnumChecker") // The list of forms is unmodifiable.
enum DarkVmOpcode implements Opcode {
  POP(Effect.POP, "Takes the top of the stack, and yields it.", Form.of()),
  PEEK(Effect.OTHER, "Yields the top of the stack, or void if it is empty.", Form.of()),
  ADD(
      Effect.ADD,
      "Pops two values and yields top + second. With a string, joins their text.",
      Form.of()),
  SUB(Effect.SUBTRACT, "Pops two values and yields top - second.", Form.of()),
  MUL(
      Effect.MULTIPLY,
      "Pops two values and yields their product. A string and an integer repeat.",
      Form.of()),
  DIV(Effect.DIVIDE, "Pops two values and yields second / top.", Form.of()),
  MOD(Effect.REMAINDER, "Pops two values and yields the remainder of second / top.", Form.of()),
  LT(
      Effect.OTHER,
      "Yields whether the first value is less than the second.",
      Form.of(VALUE, VALUE)),
  LTE(Effect.OTHER, "Yields whether the first value is at most the second.", Form.of(VALUE, VALUE)),
  GT(
      Effect.OTHER,
      "Yields whether the first value is greater than the second.",
      Form.of(VALUE, VALUE)),
  GTE(
      Effect.OTHER,
      "Yields whether the first value is at least the second.",
      Form.of(VALUE, VALUE)),
  EQ(Effect.OTHER, "Yields whether two values have one type and are equal.", Form.of(VALUE, VALUE)),
  NEQ(Effect.OTHER, "Yields the opposite of eq.", Form.of(VALUE, VALUE)),
  PUSH(Effect.PUSH, "Puts a value on the stack.", Form.of(VALUE)),
  JMP(Effect.JUMP, "Goes to a token, counted from 0 over the file.", Form.of(INDEX)),
  JMPT(
      Effect.TEST_AND_JUMP,
      "Goes to a token if the top of the stack is true, and leaves it there.",
      Form.of(INDEX)),
  JMPF(
      Effect.TEST_AND_JUMP,
      "Goes to a token if the top of the stack is false, and leaves it there.",
      Form.of(INDEX)),
  RJMP(Effect.JUMP, "Goes that many tokens on from itself.", Form.of(INDEX)),
  RJMPT(Effect.TEST_AND_JUMP, "As jmpt, counting from itself.", Form.of(INDEX)),
  RJMPF(Effect.TEST_AND_JUMP, "As jmpf, counting from itself.", Form.of(INDEX)),
  PRINT(Effect.OUTPUT, "Prints a value.", Form.of(VALUE)),
  PRINTN(Effect.OUTPUT, "Prints a value and a line end.", Form.of(VALUE)),
  SET(Effect.COPY, "Sets a variable of the current call.", Form.of(VARIABLE, VALUE)),
  CALL(
      Effect.CALL,
      "Runs a label, with a value for each parameter.",
      Form.of(LABEL),
      Form.repeating(LABEL, VALUE)),
  END(Effect.RETURN, "Closes a label, and returns from its call. It takes no step.", Form.of()),
  VOID(Effect.NONE, "Does nothing.", Form.of()),
  ANY(Effect.NONE, "Does nothing.", Form.of()),
  HEADER(
      Effect.JUMP,
      "Opens a label. Walking into it skips the label.",
      Form.of(),
      Form.repeating(VARIABLE)),
  LONE(
      Effect.NONE, "Stands for a literal or a name that is a statement by itself.", Form.of(VALUE));

  static final InstructionSet TABLE = new InstructionSet(values(), " ", Map.of());

  private final Row row;

  DarkVmOpcode(Effect effect, String help, Form... forms) {
    row = new Row(effect, help, List.of(forms));
  }

  @Override
  public Row row() {
    return row;
  }

  boolean yieldsValue() {
    return switch (this) {
      case POP, PEEK, ADD, SUB, MUL, DIV, MOD, LT, LTE, GT, GTE, EQ, NEQ -> true;
      default -> false;
    };
  }

  boolean isJump() {
    return this == JMP || this == JMPT || this == JMPF || isRelativeJump();
  }

  boolean isRelativeJump() {
    return this == RJMP || this == RJMPT || this == RJMPF;
  }

  @Override
  public boolean isWritten() {
    return this != HEADER && this != LONE;
  }
}
