package dev.dasm.dialect.dumdum;

import static dev.dasm.dialect.dumdum.DumdumRegister.RBP;
import static dev.dasm.dialect.dumdum.DumdumRegister.RIP;
import static dev.dasm.dialect.dumdum.DumdumRegister.RSP;
import static dev.dasm.dialect.dumdum.DumdumRegister.RTP;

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
import dev.dasm.machine.Stop;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.Inspector;
import java.util.List;

/** The DUMDUM machine. */
final class DumdumCore extends ImageCore {

  // CMP only notes its operands, so that the jump after it becomes one machine compare.
  static final int LEFT = DumdumRegister.WHOLE.size();
  static final int RIGHT = LEFT + 1;

  private final DumdumMemory memory;
  private final DumdumServices services;
  private final boolean reversedCompare;

  DumdumCore(Dialect dialect, Code code, Launch launch) {
    super(dialect, code, launch, RIGHT + 1);
    memory = new DumdumMemory(code.image(), launch.memoryBytes());
    own(memory.ram);
    services = new DumdumServices(host, console, memory);
    reversedCompare = code.image().options().containsKey(Dumdum.REVERSED_CMP);
    registers[RSP.slot] = memory.stackBase;
    registers[RBP.slot] = memory.stackBase;
    registers[RTP.slot] = (long) DumdumMemory.DATA + code.image().data().length;
    // Both flags start clear, as after "greater".
    registers[LEFT] = 1;
  }

  @Override
  public Decoded decode(int pc) {
    Instruction instruction = pc < code.size() ? code.get(pc) : null;
    if (instruction == null || instruction.opcode() == DumdumOpcode.EXIT) {
      return Decoded.stepless(pc, m -> m.halt(0));
    }
    return Decoded.step(pc + 1, m -> execute(m, instruction, pc + 1));
  }

  private void execute(MicroOps m, Instruction i, int next) {
    switch ((DumdumOpcode) i.opcode()) {
      case PUSH -> memory.push(m, value(m, i.operand(0), next));
      case POP -> {
        if (i.operands().isEmpty()) {
          memory.drop(m);
        } else if (DumdumRegister.of(i.operand(0)) == RIP) {
          popReturnAddress(m);
        } else {
          assign(m, i.operand(0), memory.pop(m));
        }
      }
      case ADD -> arithmetic(m, i, Operator.ADD, next);
      case SUB -> arithmetic(m, i, Operator.SUB, next);
      case MUL -> arithmetic(m, i, Operator.MUL, next);
      case DIV -> arithmetic(m, i, Operator.DIV, next);
      case AND -> arithmetic(m, i, Operator.AND, next);
      case OR -> arithmetic(m, i, Operator.OR, next);
      case XOR -> arithmetic(m, i, Operator.XOR, next);
      case MOV -> move(m, i.operands(), next);
      case LEA -> assign(m, i.operand(0), value(m, i.operand(1), next));
      case CMP -> {
        m.set(reversedCompare ? RIGHT : LEFT, value(m, i.operand(0), next));
        m.set(reversedCompare ? LEFT : RIGHT, value(m, i.operand(1), next));
      }
      case JMP -> m.jump(target(i.operand(0)));
      case JE -> jumpIf(m, i, Condition.EQ);
      case JNE -> jumpIf(m, i, Condition.NE);
      case JL -> jumpIf(m, i, Condition.LT);
      case JLE -> jumpIf(m, i, Condition.LE);
      case JG -> jumpIf(m, i, Condition.GT);
      case JGE -> jumpIf(m, i, Condition.GE);
      case CALL -> {
        if (i.operand(0) instanceof Operand.Keyword function) {
          services.call(m, function.word());
        } else {
          memory.push(m, Value.of(DumdumMemory.codeAddress(next)));
          m.call(Value.of(target(i.operand(0))));
        }
      }
      case END, EXIT -> m.halt(0);
    }
  }

  private void popReturnAddress(MicroOps m) {
    try {
      m.returnTo(memory.instructionAt(m, memory.pop(m)));
    } catch (Stop stop) {
      // The right advice depends on what the routine did, which only a replay can tell.
      throw Stop.fault(Stop.Category.BAD_RETURN, stop.reason(), null);
    }
  }

  /** A register, a number, or the address that a pointer stands for. */
  private static Value value(MicroOps m, Operand operand, int next) {
    if (operand instanceof Operand.Register) {
      DumdumRegister register = DumdumRegister.of(operand);
      return register == RIP ? Value.of(DumdumMemory.codeAddress(next)) : register.read(m);
    }
    if (operand instanceof Operand.Int number) {
      return Value.of(number.value());
    }
    if (operand instanceof Operand.Sum pointer) {
      Value sum = Value.ZERO;
      for (Operand term : pointer.terms()) {
        sum =
            term instanceof Operand.Negated negated
                ? m.apply(Operator.SUB, sum, value(m, negated.term(), next))
                : m.apply(Operator.ADD, sum, value(m, term, next));
      }
      return sum;
    }
    return Value.of(
        operand instanceof Operand.Place place
            ? DumdumMemory.address(place)
            : ((Operand.Char) operand).value());
  }

  private void assign(MicroOps m, Operand dest, Value value) {
    DumdumRegister register = DumdumRegister.of(dest);
    if (register == RIP) {
      m.jump(memory.instructionAt(m, value));
    } else {
      register.write(m, value);
    }
  }

  private void arithmetic(MicroOps m, Instruction i, Operator operator, int next) {
    Value left = value(m, i.operand(0), next);
    Value right = value(m, i.operand(1), next);
    Value checked = operator == Operator.DIV ? divisor(m, left, right) : right;
    assign(m, i.operand(0), m.apply(operator, left, checked));
  }

  private void move(MicroOps m, List<Operand> operands, int next) {
    Operand dest = operands.get(operands.size() - 2);
    Operand source = operands.get(operands.size() - 1);
    Value value = value(m, source, next);
    if (source instanceof Operand.Sum) {
      value = memory.load(m, value, DumdumShape.bytes(operands.get(0)));
    }
    if (dest instanceof Operand.Sum) {
      memory.store(m, value(m, dest, next), DumdumShape.bytes(operands.get(0)), value);
    } else {
      assign(m, dest, value);
    }
  }

  private static void jumpIf(MicroOps m, Instruction i, Condition condition) {
    if (m.branch(m.get(LEFT).is(condition, m.get(RIGHT)))) {
      m.jump(target(i.operand(0)));
    }
  }

  @Override
  public Inspector inspector() {
    return new DumdumInspector(this, code, memory);
  }
}
