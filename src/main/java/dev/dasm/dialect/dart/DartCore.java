package dev.dasm.dialect.dart;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.ImageCore;
import dev.dasm.dialect.dart.DartInstruction.Argument;
import dev.dasm.ir.Shape;
import dev.dasm.machine.Condition;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.Launch;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.source.Span;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The DART machine. A position is the address of a cell, and code is decoded from RAM. */
final class DartCore extends ImageCore {
  static final int STACK_DEPTH = DartMemory.FIRST_FREE_REGISTER;
  private static final int RANDOM = STACK_DEPTH + 1;

  /** The instruction that last led out of the program's own code. It answers for faults there. */
  private static final int LAST_IN_SOURCE = RANDOM + 1;

  private static final int FIRST_NAMED = LAST_IN_SOURCE + 1;
  private static final int REGISTER_COUNT =
      FIRST_NAMED + DartBank.R.size + DartBank.ARG.size + DartBank.RETV.size;

  private static final int RANDOM_MULTIPLIER = 16_807;
  private static final int RANDOM_MODULUS = Integer.MAX_VALUE;
  private static final int SEED_FOR_ZERO = 123_459_876;

  private final DartMemory ram;
  private final DartServices services;
  private final int[] program;

  DartCore(Dialect dialect, Code code, Launch launch) {
    super(dialect, code, launch, REGISTER_COUNT);
    program = DartInstruction.encode(code);
    int[] named = DartMemory.namedCells(program, code.size());
    int size = launch.memoryBytes() / Integer.BYTES;
    ram =
        new DartMemory(
            size,
            DartBank.CODE + program.length,
            named,
            FIRST_NAMED,
            registers,
            this::codeChanged,
            host);
    own(ram.cells);
    services = new DartServices(dialect, ram, program, launch, console);
    registers[RANDOM] = 1;
    setPc(DartBank.CODE);
  }

  @Override
  public Decoded decode(int pc) {
    int next = pc + DartInstruction.SIZE;
    if (!ram.cells.contains(pc, DartInstruction.SIZE)) {
      return Decoded.step(
          next,
          m -> {
            throw Stop.fault(
                Stop.Category.BAD_JUMP,
                "the program jumped to " + pc + ", which is outside RAM",
                null);
          });
    }
    // Pushes and calls write to the stack and the banks unchecked, so code there is never kept.
    boolean cacheable = pc >= DartBank.CODE;
    if (cacheable) {
      ram.markDecoded(pc);
    }
    // The PC cell may be part of the instruction. Decoding leaves the registers as they were.
    long pcBefore = registers[DartMemory.PC];
    registers[DartMemory.PC] = pc;
    DartInstruction instruction = ram.instruction(pc);
    registers[DartMemory.PC] = pcBefore;
    Stop invalid = validate(instruction, pc);
    boolean mayLeaveSource = instructionIndex(pc) >= 0 && !staysInSource(instruction, next);
    Consumer<MicroOps> meaning =
        m -> {
          if (invalid != null) {
            throw invalid;
          }
          if (mayLeaveSource) {
            m.set(LAST_IN_SOURCE, Value.of(pc));
          }
          execute(m, instruction, pc);
        };
    return new Decoded(meaning, next, true, cacheable);
  }

  private static @Nullable Stop validate(DartInstruction instruction, int pc) {
    if (instruction.opcode() == null) {
      return Stop.fault(
          Stop.Category.BAD_JUMP,
          "cell %d holds %d, which is no opcode".formatted(pc, instruction.opcodeCell()),
          null);
    }
    for (Argument argument : instruction.used()) {
      if (!argument.isValid()) {
        return Stop.fault(
            Stop.Category.BAD_JUMP,
            "the instruction at %d has an invalid operand: `%s`"
                .formatted(pc, instruction.spelling()),
            null);
      }
    }
    return null;
  }

  /** Whether an instruction is sure to go on in the program's own code. */
  private boolean staysInSource(DartInstruction instruction, int next) {
    DartOpcode opcode = instruction.opcode();
    if (opcode == null || opcode == DartOpcode.RET || instructionIndex(next) < 0) {
      return false;
    }
    List<Shape> shapes = opcode.shapes();
    Argument first = instruction.first();
    if (shapes.contains(DartShape.LABEL)) {
      return first.isConstant() && instructionIndex(first.constant()) >= 0;
    }
    // Any pointer may reach the PC cell, and so may a string that is copied into a bank.
    return !shapes.contains(DartShape.DEST) || (first.isBankAddress() && !first.isIn(DartBank.PC));
  }

  private void execute(MicroOps m, DartInstruction i, int pc) {
    int next = pc + DartInstruction.SIZE;
    switch (Objects.requireNonNull(i.opcode())) {
      case MOV -> {
        if (i.second().isString() && !i.first().isBankAddress()) {
          copyString(m, i, pc);
        } else {
          store(m, i.first(), value(m, i.second(), pc), pc);
        }
      }
      case PUSH -> push(m, value(m, i.first(), pc));
      case POP -> store(m, i.first(), pop(m), pc);
      case ADD -> update(m, i, Operator.ADD, pc);
      case SUB -> update(m, i, Operator.SUB, pc);
      case MULT -> update(m, i, Operator.MUL, pc);
      case DIV -> update(m, i, Operator.DIV, pc);
      case MOD -> update(m, i, Operator.REM, pc);
      case AND -> update(m, i, Operator.AND, pc);
      case OR -> update(m, i, Operator.OR, pc);
      case XOR -> update(m, i, Operator.XOR, pc);
      case RSHFT -> update(m, i, Operator.SHIFT_RIGHT, pc);
      case LSHFT -> update(m, i, Operator.SHIFT_LEFT, pc);
      case NOT -> store(m, i.first(), m.apply(Operator.XOR, value(m, i.second(), pc), -1), pc);
      case CMP -> {
        Value left = value(m, i.first(), pc);
        Value right = value(m, i.second(), pc);
        depth(m);
        m.set(DartMemory.LEFT, left);
        m.set(DartMemory.RIGHT, right);
      }
      case JMP -> m.jump(value(m, i.first(), pc));
      case JE -> jumpIf(m, i, Condition.EQ, pc);
      case JNE -> jumpIf(m, i, Condition.NE, pc);
      case JG -> jumpIf(m, i, Condition.GT, pc);
      case JGE -> jumpIf(m, i, Condition.GE, pc);
      case JL -> jumpIf(m, i, Condition.LT, pc);
      case JLE -> jumpIf(m, i, Condition.LE, pc);
      case CALL -> call(m, value(m, i.first(), pc), next);
      case RET -> ret(m);
      case NOP, LABEL_LINE -> {}
      case PRINT -> print(m, i, pc);
      case PRINTD -> m.perform(console::printNumber, value(m, i.first(), pc), Value.ZERO);
      case PRINTC ->
          m.perform((c, unused) -> console.printByte(c), value(m, i.first(), pc), Value.ZERO);
      case BREAK ->
          console.print(
              "EXEC:%d ARG1:%d ARG2:%d TYPE1:%x TYPE2:%x"
                      .formatted(
                          next,
                          m.actual(value(m, i.first(), pc)),
                          m.actual(value(m, i.second(), pc)),
                          i.first().type(),
                          i.second().type())
                  + "\n");
      case SRAND -> {
        Value unsigned = m.apply(Operator.AND, value(m, i.first(), pc), 0xFFFF_FFFFL);
        Value seed = m.apply(Operator.REM, unsigned, RANDOM_MODULUS);
        m.set(RANDOM, m.branch(seed.is(0)) ? Value.of(SEED_FOR_ZERO) : seed);
      }
      case RAND -> {
        Value product = m.apply(Operator.MUL, m.get(RANDOM), RANDOM_MULTIPLIER);
        m.set(RANDOM, m.apply(Operator.REM, product, RANDOM_MODULUS));
        store(m, i.first(), m.get(RANDOM), pc);
      }
      case STRLEN -> measureString(m, i, pc);
      case ALLC -> allocate(m, i, pc);
      case FREE -> free(m, i, pc);
      case INS, TIME, COMPILE, FOPEN, FSAVES, FSAVE, FDELETE, FSIZE -> service(m, i, pc);
    }
  }

  /** Operands are read before PC advances. */
  private Value value(MicroOps m, Argument argument, int pc) {
    int constant = argument.constant();
    if (!argument.isContent()) {
      return argument.isStarred() ? ram.read(m, constant, pc) : Value.of(constant);
    }
    Value content = ram.read(m, constant, pc);
    return argument.isStarred() ? ram.read(m, content, pc) : content;
  }

  private void store(MicroOps m, Argument dest, Value value, int pc) {
    if (dest.isConstant()) {
      ram.write(m, dest.constant(), value, pc + DartInstruction.SIZE);
    } else {
      ram.write(m, value(m, dest, pc), value, pc + DartInstruction.SIZE);
    }
  }

  private void update(MicroOps m, DartInstruction i, Operator operator, int pc) {
    int next = pc + DartInstruction.SIZE;
    Argument dest = i.first();
    Value operand = value(m, i.second(), pc);
    Value old =
        dest.isConstant()
            ? ram.read(m, dest.constant(), next)
            : ram.read(m, value(m, dest, pc), next);
    Value right =
        switch (operator) {
          case DIV, REM -> divisor(m, old, operand);
          case SHIFT_LEFT, SHIFT_RIGHT -> m.apply(Operator.AND, operand, Integer.SIZE - 1);
          default -> operand;
        };
    store(m, dest, m.apply(Operator.EXTEND_32, m.apply(operator, old, right)), pc);
  }

  void push(MicroOps m, Value value) {
    Value top = m.get(STACK_DEPTH);
    if (!m.likely(top.isWithin(0, DartBank.STACK_CELLS))) {
      throw Stop.stackOverflow(DartBank.STACK_CELLS);
    }
    m.store(ram.cells, top, value);
    m.set(STACK_DEPTH, top.plus(1));
  }

  private Value pop(MicroOps m) {
    Value top = m.get(STACK_DEPTH).plus(-1);
    if (!m.likely(top.isWithin(0, DartBank.STACK_CELLS))) {
      throw Stop.emptyStack();
    }
    m.set(STACK_DEPTH, top);
    return m.load(ram.cells, top);
  }

  /** The call depth, which a program can set to anything. */
  private static Value depth(MicroOps m) {
    Value depth = m.get(DartMemory.DEPTH);
    if (!m.likely(depth.isWithin(0, DartBank.CS.size))) {
      throw Stop.fault("CSI is " + m.actual(depth) + ", outside 0 to " + (DartBank.CS.size - 1));
    }
    return depth;
  }

  private void jumpIf(MicroOps m, DartInstruction i, Condition condition, int pc) {
    Value target = value(m, i.first(), pc);
    depth(m);
    if (m.branch(m.get(DartMemory.LEFT).is(condition, m.get(DartMemory.RIGHT)))) {
      m.jump(target);
    }
  }

  void call(MicroOps m, Value target, int next) {
    Value depth = m.get(DartMemory.DEPTH);
    if (!m.likely(depth.isWithin(0, DartBank.CS.size - 1))) {
      depth(m);
      throw Stop.callsTooDeep(DartBank.CS.size - 1);
    }
    ram.changeDepth(m, depth, depth.plus(1));
    m.store(ram.cells, depth.plus(DartBank.CS.base()), Value.of(next));
    m.call(target);
  }

  private void ret(MicroOps m) {
    Value depth = m.get(DartMemory.DEPTH);
    if (!m.likely(depth.isWithin(1, DartBank.CS.size))) {
      depth(m);
      m.halt(0);
      return;
    }
    m.returnTo(m.load(ram.cells, depth.plus(DartBank.CS.base() - 1L)));
    ram.changeDepth(m, depth, depth.plus(-1));
  }

  private void print(MicroOps m, DartInstruction i, int pc) {
    Value address = value(m, i.first(), pc);
    // A string after the banks cannot run into a register, so compiled code may print it.
    if (m.likely(address.is(Condition.GE, DartBank.CODE))) {
      m.perform((at, unused) -> services.print(at), address, Value.ZERO);
    } else {
      service(m, i, pc);
    }
  }

  private void measureString(MicroOps m, DartInstruction i, int pc) {
    Value address = value(m, i.second(), pc);
    if (m.likely(address.is(Condition.GE, DartBank.CODE))) {
      store(m, i.first(), m.compute((at, unused) -> ram.length(at), address, Value.ZERO), pc);
    } else {
      service(m, i, pc);
    }
  }

  private void copyString(MicroOps m, DartInstruction i, int pc) {
    Value dest = value(m, i.first(), pc);
    Value source = value(m, i.second(), pc);
    if (m.likely(
        m.compute((to, from) -> ram.canCopyPlainly(to, from) ? 1 : 0, dest, source).is(1))) {
      m.perform(ram::copyPlainly, dest, source);
    } else {
      service(m, i, pc);
    }
  }

  private void allocate(MicroOps m, DartInstruction i, int pc) {
    int register = i.first().isConstant() ? ram.registerOf(i.first().constant()) : -1;
    if (register >= 0 && ram.hasPlainHeap()) {
      Value size = value(m, i.second(), pc);
      m.set(
          register, m.perform((cells, unused) -> services.allocate((int) cells), size, Value.ZERO));
    } else {
      service(m, i, pc);
    }
  }

  private void free(MicroOps m, DartInstruction i, int pc) {
    if (ram.hasPlainHeap()) {
      m.perform((at, unused) -> services.free((int) at), value(m, i.first(), pc), Value.ZERO);
    } else {
      service(m, i, pc);
    }
  }

  private void service(MicroOps m, DartInstruction i, int pc) {
    int first = (int) m.actual(value(m, i.first(), pc));
    int second = i.used().size() < 2 ? 0 : (int) m.actual(value(m, i.second(), pc));
    int next = pc + DartInstruction.SIZE;
    ram.enter(m, next);
    services.run(Objects.requireNonNull(i.opcode()), first, second);
    m.jump((int) registers[DartMemory.PC]);
    if (registers[DartMemory.PC] != next && instructionIndex(pc) >= 0) {
      registers[LAST_IN_SOURCE] = pc;
    }
  }

  @Override
  public int instructionIndex(int pc) {
    return pc < DartBank.CODE
        ? -1
        : super.instructionIndex((pc - DartBank.CODE) / DartInstruction.SIZE);
  }

  @Override
  public int position(int index) {
    return DartBank.CODE + index * DartInstruction.SIZE;
  }

  @Override
  public Span span(int pc) {
    return super.span(instructionIndex(pc) >= 0 ? pc : (int) registers[LAST_IN_SOURCE]);
  }

  @Override
  public boolean takesStep(int index) {
    return true;
  }

  @Override
  public boolean isAsBuilt(int pc) {
    int index = instructionIndex(pc);
    boolean asBuilt = index >= 0 && position(index) == pc;
    for (int cell = 0; asBuilt && cell < DartInstruction.SIZE; cell++) {
      asBuilt = ram.get((long) pc + cell) == program[pc - DartBank.CODE + cell];
    }
    return asBuilt;
  }

  @Override
  public String describe(int pc) {
    if (!ram.cells.contains(pc, DartInstruction.SIZE)) {
      return "(outside RAM)";
    }
    return isAsBuilt(pc) ? super.describe(pc) : ram.instruction(pc).spelling();
  }

  @Override
  public Inspector inspector() {
    return new DartInspector(this, ram, services.heap);
  }
}
