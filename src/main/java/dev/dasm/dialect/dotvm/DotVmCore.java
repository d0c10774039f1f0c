package dev.dasm.dialect.dotvm;

import static dev.dasm.dialect.dotvm.DotVmMemory.SLOT;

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
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.source.Span;
import java.util.Objects;

/** The Dot-VM machine. */
final class DotVmCore extends ImageCore {
  private static final int SP = DotVmRegister.SP.ordinal();
  private static final int CALL_DEPTH = DotVmRegister.ALL.size();

  private final DotVmMemory memory;
  private final DotVmServices services;
  private final ReturnStack returns = new ReturnStack(this, CALL_DEPTH);

  DotVmCore(Dialect dialect, Code code, Launch launch) {
    super(dialect, code, launch, CALL_DEPTH + 1);
    memory = new DotVmMemory(code.image().data(), launch.memoryBytes(), registers);
    own(memory.ram);
    services = new DotVmServices(host, memory);
  }

  @Override
  public Decoded decode(int pc) {
    if (pc >= code.size()) {
      return Decoded.stepless(pc, m -> exit(m, "the program ran off its end"));
    }
    Instruction instruction = code.get(pc);
    return Decoded.step(pc + 1, m -> execute(m, instruction, pc + 1));
  }

  private void execute(MicroOps m, Instruction i, int next) {
    boolean bare = i.operands().isEmpty();
    switch ((DotVmOpcode) i.opcode()) {
      case PUSH, PRINT -> eachOperand(m, i, 0);
      case POP -> {
        Value value = memory.pop(m);
        if (!bare) {
          destination(m, i.operand(0)).store(SLOT, value);
        }
      }
      case SWAP -> swap(m, bare ? Value.of(1) : value(m, i.operand(0)));
      case ADD -> binary(m, i, Operator.ADD);
      case SUB -> binary(m, i, Operator.SUB);
      case MUL -> binary(m, i, Operator.MUL);
      case DIV -> binary(m, i, Operator.DIV);
      case MOD -> binary(m, i, Operator.REM);
      case AND -> binary(m, i, Operator.AND);
      case OR -> binary(m, i, Operator.OR);
      case XOR -> binary(m, i, Operator.XOR);
      case NOT -> memory.push(m, m.apply(Operator.XOR, givenOrPopped(m, i, 0), -1));
      case LSHIFT -> shift(m, i, Operator.SHIFT_LEFT);
      case RSHIFT -> shift(m, i, Operator.SHIFT_RIGHT);
      case MOV -> destination(m, i.operand(0)).store(SLOT, value(m, i.operand(1)));
      case MOVN -> moveBytes(m, i);
      case JUMP -> {
        if (i.operand(0) instanceof Operand.Place label) {
          m.jump(label.offset());
        } else if (!returns.tryReturn(m)) {
          exit(m, "`jump ret` is outside any call");
        }
      }
      case IFEQ -> {
        String name = ((Operand.Keyword) i.operand(0)).word();
        Condition condition = Objects.requireNonNull(DotVmShape.COMPARISONS.get(name));
        if (!m.branch(givenOrPopped(m, i, 1).is(condition, givenOrPopped(m, i, 2)))) {
          m.jump(Math.min(next + 1, code.size()));
        }
      }
      case CALL -> returns.call(m, target(i.operand(0)), next);
      case SYSCALL -> syscall(m, givenOrPopped(m, i, 0), givenOrPopped(m, i, 1));
      case LABEL_LINE, NOP -> {}
    }
  }

  /** Pushes or prints one operand before it evaluates the next. */
  private void eachOperand(MicroOps m, Instruction i, int index) {
    Operand operand = i.operand(index);
    if (i.opcode() == DotVmOpcode.PUSH) {
      memory.push(m, value(m, operand));
    } else if (operand instanceof Operand.Place string) {
      printString(m, string);
    } else {
      m.perform(console::printNumber, value(m, operand), Value.ZERO);
    }
    if (index + 1 < i.operands().size()) {
      m.continueWith(rest -> eachOperand(rest, i, index + 1));
    }
  }

  private Value value(MicroOps m, Operand operand) {
    if (operand instanceof Operand.Int number) {
      return Value.of(number.value());
    }
    if (operand instanceof Operand.Register name) {
      DotVmRegister register = DotVmRegister.of(name);
      return register == DotVmRegister.SP ? m.get(SP) : Value.of(DotVmMemory.address(register));
    }
    if (operand instanceof Operand.Place string) {
      return Value.of((long) DotVmMemory.STRINGS + string.offset());
    }
    Operand address = ((Operand.Indirect) operand).address();
    if (address instanceof Operand.Register name) {
      return name.number() == SP ? m.load(memory.ram, memory.top(m), SLOT) : m.get(name.number());
    }
    return memory.load(m, value(m, address));
  }

  private Value givenOrPopped(MicroOps m, Instruction i, int index) {
    return index < i.operands().size() ? value(m, i.operand(index)) : memory.pop(m);
  }

  /**
   * Where an instruction stores. Its operand has been evaluated, since the order shows in faults.
   */
  private interface Destination {
    void store(int count, Value value);
  }

  private Destination destination(MicroOps m, Operand operand) {
    if (operand instanceof Operand.Register cell && cell.number() != SP) {
      return (count, value) -> DotVmMemory.store(m, DotVmRegister.of(cell), count, value);
    }
    Value address = value(m, operand);
    return (count, value) -> memory.store(m, address, count, value);
  }

  private void binary(MicroOps m, Instruction i, Operator operator) {
    Value left = givenOrPopped(m, i, 0);
    Value right = givenOrPopped(m, i, 1);
    boolean divides = operator == Operator.DIV || operator == Operator.REM;
    memory.push(m, m.apply(operator, left, divides ? divisor(m, left, right) : right));
  }

  private void shift(MicroOps m, Instruction i, Operator operator) {
    if (i.operands().size() == 2) {
      binary(m, i, operator);
    } else {
      Value count = value(m, i.operand(0));
      memory.push(m, m.apply(operator, memory.pop(m), count));
    }
  }

  private void swap(MicroOps m, Value distance) {
    Value top = m.get(SP);
    Value other = m.apply(Operator.ADD, top, m.apply(Operator.MUL, distance, SLOT));
    if (!m.likely(distance.isWithin(1, DotVmMemory.STACK_BASE / SLOT))
        || !m.likely(other.isWithin(memory.ram.low(), DotVmMemory.STACK_BASE))) {
      long depth = (DotVmMemory.STACK_BASE - m.actual(top)) / SLOT;
      throw Stop.fault(
          "cannot `swap %d` on a stack of depth %d".formatted(m.actual(distance), depth),
          "the distance is at least 1, and less than the depth");
    }
    Value upper = m.load(memory.ram, top, SLOT);
    m.store(memory.ram, top, SLOT, m.load(memory.ram, other, SLOT));
    m.store(memory.ram, other, SLOT, upper);
  }

  private void moveBytes(MicroOps m, Instruction i) {
    Value amount = value(m, i.operand(0));
    Destination destination = destination(m, i.operand(1));
    Value value = value(m, i.operand(2));
    for (int count = 1; count <= SLOT; count++) {
      if (m.likely(amount.is(count))) {
        destination.store(count, value);
        return;
      }
    }
    if (!m.likely(amount.is(0))) {
      throw Stop.fault("`movn` moves 0 to 8 bytes, not " + m.actual(amount));
    }
  }

  /** Reads and writes are common in loops, so they have a path that can be compiled. */
  private void syscall(MicroOps m, Value count, Value id) {
    if (host.allowsShortcuts() && memory.ram.listener() == null && m.likely(count.is(3))) {
      boolean writes = m.likely(id.is(DotVmServices.WRITE));
      if (writes || m.likely(id.is(DotVmServices.READ))) {
        transfer(m, writes);
        return;
      }
    }
    anySyscall(m, m.actual(count), m.actual(id));
  }

  private void transfer(MicroOps m, boolean writes) {
    Value descriptor = memory.pop(m);
    Value address = memory.pop(m);
    Value count = memory.pop(m);
    Value result;
    if (m.likely(count.isWithin(1, memory.ram.high()))
        && m.likely(memory.ram.holds(address, 1))
        && m.likely(memory.ram.holds(m.apply(Operator.ADD, address, count).plus(-1), 1))) {
      // A helper takes two values, so the descriptor goes above the count.
      Value both =
          m.apply(Operator.OR, m.apply(Operator.SHIFT_LEFT, descriptor, Integer.SIZE), count);
      result =
          m.perform(
              (start, bits) ->
                  services.transfer(
                      writes, (int) (bits >> Integer.SIZE), start, bits & Integer.MAX_VALUE),
              address,
              both);
    } else {
      result =
          Value.of(
              services.transfer(
                  writes, (int) m.actual(descriptor), m.actual(address), m.actual(count)));
    }
    m.set(DotVmRegister.SYS.ordinal(), result);
  }

  private void anySyscall(MicroOps m, long count, long id) {
    if (count < 0 || count > DotVmServices.MAX_ARGUMENTS) {
      throw Stop.fault(
          "a system call takes 0 to 6 arguments, not " + count,
          "the count comes before the id, as in `syscall 1, 60`");
    }
    long[] arguments = new long[DotVmServices.MAX_ARGUMENTS];
    for (int i = 0; i < count; i++) {
      arguments[i] = m.actual(memory.pop(m));
    }
    if (DotVmServices.exits(id)) {
      m.halt((int) arguments[0] & 0xFF);
    } else {
      m.set(DotVmRegister.SYS.ordinal(), Value.of(services.call(id, arguments)));
    }
  }

  private void exit(MicroOps m, String reason) {
    if (code.image().options().containsKey(DotVm.NO_AUTO_EXIT)) {
      throw Stop.fault(reason, "with `--no-auto-exit`, end by `push 0` and `syscall 1, 60`");
    }
    m.halt((int) m.actual(m.get(DotVmRegister.REG.ordinal())) & 0xFF);
  }

  @Override
  public Span span(int pc) {
    return super.span(Math.min(pc, code.size() - 1));
  }

  @Override
  public Inspector inspector() {
    return new DotVmInspector(this, memory, returns);
  }
}
