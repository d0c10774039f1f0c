package dev.dasm.dialect.dtvm;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.ImageCore;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.machine.Condition;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.Launch;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.ReturnStack;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.TaggedStack;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.Inspector;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The DTVM machine: tagged registers, a stack of values and a stack of return addresses. */
final class DtvmCore extends ImageCore {

  static final int INTEGER = 0;
  static final int FLOAT = 1;

  private static final int STACK_DEPTH = 0;
  private static final int CALL_DEPTH = 1;
  private static final int READ_FAILED = 2;

  // A comparison only notes its operands, so that the jump after it becomes one machine compare.
  // COMPARED is their tag plus one, and zero before the first comparison.
  static final int COMPARED = 3;
  static final int LEFT = 4;
  static final int RIGHT = 5;
  static final int FIRST_REGISTER = 6;

  private final DtvmInput input = new DtvmInput(console);
  private final TaggedStack stack = new TaggedStack(this, STACK_DEPTH);
  private final ReturnStack returns = new ReturnStack(this, CALL_DEPTH);

  DtvmCore(Dialect dialect, Code code, Launch launch) {
    super(
        dialect,
        code,
        launch,
        FIRST_REGISTER + Dtvm.registerCount(code.image().options()) * Tagged.WORDS);
  }

  @Override
  public Decoded decode(int pc) {
    if (pc >= code.size()) {
      return Decoded.stepless(pc, m -> m.halt(0));
    }
    Instruction instruction = code.get(pc);
    return Decoded.step(pc + 1, m -> execute(m, instruction, pc + 1));
  }

  private void execute(MicroOps m, Instruction i, int next) {
    switch ((DtvmOpcode) i.opcode()) {
      case HALT -> m.halt(0);
      case NOOP -> {}
      case MOV -> get(m, i, 0).set(m, slot(i, 1));
      case PUSH -> stack.push(m, get(m, i, 0));
      case POP -> stack.pop(m).set(m, slot(i, 0));
      case INC -> increment(m, i, 1);
      case DEC -> increment(m, i, -1);
      case ADD -> arithmetic(m, i, Operator.ADD, Operator.FLOAT_ADD);
      case SUB -> arithmetic(m, i, Operator.SUB, Operator.FLOAT_SUB);
      case MUL -> arithmetic(m, i, Operator.MUL, Operator.FLOAT_MUL);
      case DIV -> arithmetic(m, i, Operator.DIV, Operator.FLOAT_DIV);
      case MOD -> arithmetic(m, i, Operator.REM, null);
      case CIL -> {
        long value = ((Operand.Int) i.operand(0)).value();
        new Tagged(INTEGER, Value.of(value)).set(m, slot(i, 1));
      }
      case CFL -> {
        double value = ((Operand.Real) i.operand(0)).value();
        new Tagged(FLOAT, Value.ofDouble(value)).set(m, slot(i, 1));
      }
      case OFV -> print(m, get(m, i, 0));
      case ONL -> m.perform((end, unused) -> console.printByte(end), Value.of('\n'), Value.ZERO);
      case ODS -> printString(m, (Operand.Place) i.operand(0));
      case CMP -> {
        requireOneType(m, i);
        compare(m, get(m, i, 0), get(m, i, 1).bits());
      }
      case CMPZ -> compare(m, get(m, i, 0), Value.ZERO);
      case JMP -> m.jump(target(i.operand(0)));
      case JGT -> jumpIf(m, i, Condition.GT, Condition.NOT_FLOAT_LE);
      case JEQ -> jumpIf(m, i, Condition.EQ, Condition.FLOAT_EQ);
      case JLT -> jumpIf(m, i, Condition.LT, Condition.FLOAT_LT);
      case CALL -> returns.call(m, target(i.operand(0)), next);
      case RET -> {
        if (!returns.tryReturn(m)) {
          throw Stop.fault(
              Stop.Category.BAD_RETURN, "`ret` outside a call", "end the program with `halt`");
        }
      }
      case IIV -> read(m, i, INTEGER);
      case IFV -> read(m, i, FLOAT);
      case IPF -> new Tagged(INTEGER, m.get(READ_FAILED)).set(m, slot(i, 0));
    }
  }

  private static void increment(MicroOps m, Instruction i, int by) {
    Tagged value = get(m, i, 0);
    m.set(
        slot(i, 0) + 1,
        isInteger(m, value)
            ? value.bits().plus(by)
            : m.apply(Operator.FLOAT_ADD, value.bits(), Value.ofDouble(by)));
  }

  private void arithmetic(
      MicroOps m, Instruction i, Operator onIntegers, @Nullable Operator onFloats) {
    Tagged source = get(m, i, 0);
    Tagged dest = get(m, i, 1);
    Value result;
    if (requireOneType(m, i) == INTEGER) {
      boolean divides = onIntegers == Operator.DIV || onIntegers == Operator.REM;
      Value right = divides ? divisor(m, dest.bits(), source.bits()) : source.bits();
      result = m.apply(onIntegers, dest.bits(), right);
    } else if (onFloats != null) {
      result = m.apply(onFloats, dest.bits(), source.bits());
    } else {
      throw wrongTypes(m, i, "two integers");
    }
    m.set(slot(i, 1) + 1, result);
  }

  /** The tag that both operands have. */
  private int requireOneType(MicroOps m, Instruction i) {
    int tag = isInteger(m, get(m, i, 0)) ? INTEGER : FLOAT;
    if (!m.likely(get(m, i, 1).tag().is(tag))) {
      throw wrongTypes(m, i, "two integers or two floats");
    }
    return tag;
  }

  private Stop wrongTypes(MicroOps m, Instruction i, String wanted) {
    m.interpretOnly();
    return Stop.fault(
        Stop.Category.WRONG_TYPE,
        "`%s` needs %s, but %s and %s"
            .formatted(i.opcode().mnemonic(), wanted, content(i, 0), content(i, 1)),
        "`cil` loads an integer and `cfl` a float; a register starts as the integer 0");
  }

  private String content(Instruction i, int operand) {
    int slot = slot(i, operand);
    String name = DtvmRegister.of(i.operand(operand)).spelling();
    return registers[slot] == INTEGER
        ? name + " is the integer " + registers[slot + 1]
        : name + " is the float " + formatFloat(registers[slot + 1]);
  }

  private static void compare(MicroOps m, Tagged left, Value right) {
    m.set(COMPARED, left.tag().plus(1));
    m.set(LEFT, left.bits());
    m.set(RIGHT, right);
  }

  private static void jumpIf(MicroOps m, Instruction i, Condition onIntegers, Condition onFloats) {
    Value compared = m.get(COMPARED);
    Condition condition;
    if (m.likely(compared.is(INTEGER + 1))) {
      condition = onIntegers;
    } else if (m.likely(compared.is(FLOAT + 1))) {
      condition = onFloats;
    } else {
      return;
    }
    if (m.branch(m.get(LEFT).is(condition, m.get(RIGHT)))) {
      m.jump(target(i.operand(0)));
    }
  }

  private void print(MicroOps m, Tagged value) {
    if (isInteger(m, value)) {
      m.perform(console::printNumber, value.bits(), Value.of(' '));
    } else {
      m.perform((bits, unused) -> console.print(formatFloat(bits) + " "), value.bits(), Value.ZERO);
    }
  }

  /** A read that fails leaves its register alone. */
  private void read(MicroOps m, Instruction i, int tag) {
    if (!host.allowsShortcuts()) {
      m.interpretOnly();
      OptionalLong bits = input.read(tag == FLOAT);
      m.set(READ_FAILED, Value.of(bits.isPresent() ? 0 : 1));
      if (bits.isPresent()) {
        new Tagged(tag, Value.of(bits.getAsLong())).set(m, slot(i, 0));
      }
      return;
    }
    // No test may follow an effect, so arithmetic picks the tag.
    Tagged old = get(m, i, 0);
    Value bits =
        m.perform((kept, unused) -> input.read(tag == FLOAT).orElse(kept), old.bits(), Value.ZERO);
    Value failed = m.compute((first, second) -> input.hasFailed() ? 1 : 0, Value.ZERO, Value.ZERO);
    m.set(READ_FAILED, failed);
    new Tagged(m.apply(Operator.MUL, old.tag().plus(-tag), failed).plus(tag), bits)
        .set(m, slot(i, 0));
  }

  private static boolean isInteger(MicroOps m, Tagged value) {
    return m.likely(value.tag().is(INTEGER));
  }

  private static Tagged get(MicroOps m, Instruction i, int operand) {
    return Tagged.get(m, slot(i, operand));
  }

  private static int slot(Instruction i, int operand) {
    return DtvmRegister.of(i.operand(operand)).slot();
  }

  private static String formatFloat(long bits) {
    return DtvmNumbers.format(Double.longBitsToDouble(bits));
  }

  @Override
  public Inspector inspector() {
    return new DtvmInspector(this, Dtvm.registerCount(code.image().options()), stack, returns);
  }
}
