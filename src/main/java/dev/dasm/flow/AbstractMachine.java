package dev.dasm.flow;

import dev.dasm.ir.Effect;
import dev.dasm.ir.Operand;
import dev.dasm.source.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A machine whose registers and stack hold a {@link Content}, which stands for all the values that
 * can be there. A dialect's {@link Semantics} runs each instruction on it.
 */
public final class AbstractMachine {
  /** The register number of the comparison flag. */
  public static final int FLAG = -1;

  /** A pseudo-register that holds the kinds of all values that have been stored in memory. */
  private static final int MEMORY = -2;

  private static final int MEMORY_POSITION = 1;

  /** The flag's bit in a set of registers. */
  static final long FLAG_BIT = 1;

  /** The registers that each call has its own copy of. */
  final long locals;

  /** The index of the running instruction, and what it has touched. */
  int index;

  Footprint footprint = new Footprint();
  Content[] registers;
  AbstractStack stack = AbstractStack.UNKNOWN;

  /** The least depth at which the stack has been popped or stored to, since this was last reset. */
  int lowestWrite;

  /** Is told how values are used, in the last pass. */
  @Nullable ValueChecks checks;

  private final Semantics semantics;

  /** Is kept only in the last pass. */
  final Origins origins = new Origins();

  /** The position of each tracked register. The first 64 that a program names are tracked. */
  private final Map<Integer, Integer> positions = new HashMap<>();

  private final String[] names = new String[Long.SIZE];

  AbstractMachine(Semantics semantics) {
    this.semantics = semantics;
    track(FLAG);
    track(MEMORY);
    for (int register = 0; register < semantics.implicitRegisters(); register++) {
      track(register);
    }
    for (Operand.Register operand : semantics.program.registers()) {
      int position = track(semantics.register(operand));
      if (position >= 0 && names[position] == null) {
        names[position] = operand.span().text();
      }
    }
    long own = 0;
    for (Map.Entry<Integer, Integer> tracked : positions.entrySet()) {
      own |=
          tracked.getKey() != MEMORY && semantics.isLocal(tracked.getKey())
              ? 1L << tracked.getValue()
              : 0;
    }
    locals = own;
    registers = all(Content.UNKNOWN);
  }

  private int track(int register) {
    if (positions.size() < Long.SIZE) {
      positions.putIfAbsent(register, positions.size());
    }
    return positions.getOrDefault(register, -1);
  }

  Content[] all(Content content) {
    Content[] contents = new Content[positions.size()];
    Arrays.fill(contents, content);
    return contents;
  }

  /** The first register of a set, as the program spells it. */
  String name(long set) {
    String name = names[Long.numberOfTrailingZeros(set) % Long.SIZE];
    if (name == null) {
      return "the register";
    }
    return Character.isDigit(name.charAt(0)) ? "register " + name : "`" + name + "`";
  }

  long unsetRegisters() {
    long unset = 0;
    for (int position = MEMORY_POSITION + 1; position < registers.length; position++) {
      unset |= registers[position].is(Content.UNSET) ? 1L << position : 0;
    }
    return unset;
  }

  /** The index of the running instruction. */
  public int index() {
    return index;
  }

  public Span span() {
    return semantics.program.span(index);
  }

  public Content get(int register) {
    Integer position = positions.get(register);
    if (position == null) {
      footprint.readsUntracked = true;
      return Content.UNKNOWN;
    }
    if (footprint.reads == 0) {
      footprint.firstRead = registers[position];
      footprint.firstRegister = 1L << position;
    }
    footprint.reads |= 1L << position;
    if (checks != null) {
      // Registers can share one object, and an origin is found by identity.
      registers[position] = registers[position].writtenBy(registers[position].writer());
      origins.read(registers[position], 1L << position);
    }
    return registers[position];
  }

  public void set(int register, Content content) {
    Integer position = positions.get(register);
    if (position == null) {
      footprint.writesUntracked = true;
      return;
    }
    footprint.writes |= 1L << position;
    footprint.written = content;
    footprint.replaced = registers[position];
    Origins.Origin origin = origins.of(content);
    if (origin != null && origin.register() == 1L << position && origin.offset() != 0) {
      footprint.counted = origin.start();
      if (origin.sign() > 0) {
        footprint.counter = origin.register();
        footprint.step = origin.offset();
      }
    }
    registers[position] = content.writtenBy(index);
  }

  /** Returns a value that stands for the same number as another, such as its low 32 bits. */
  public Content alias(Content value, Content alias) {
    origins.copied(value, alias);
    return alias;
  }

  public void push(Content content) {
    if (checks != null) {
      checks.stack.writesSlot(stack.depth);
    }
    stack = stack.grown(1, alias(content, content.writtenBy(index)));
    footprint.growth++;
    footprint.pushes = true;
  }

  public Content pop() {
    Content top = peek(0);
    if (checks != null) {
      checks.stack.pops(top);
    }
    stack = stack.grown(-1, top);
    footprint.growth--;
    wroteAt(stack.depth);
    return top.is(Content.RETURN_ADDRESS) ? Content.of(top.kinds(), span()) : top;
  }

  /** Reads the slot that far below the top. */
  public Content peek(int below) {
    footprint.slotsRead = Math.max(footprint.slotsRead, below + 1 - footprint.growth);
    return stack.peek(below);
  }

  /** Replaces the slot that far below the top. */
  public void poke(int below, Content content) {
    stack = stack.with(below, content.writtenBy(index));
    wroteAt(stack.hasDepth() ? stack.depth - 1 - below : stack.depth);
  }

  /** Whether the stack is known to hold fewer values than that, by no mistake already reported. */
  public boolean holdsFewerThan(int count) {
    return checks != null
        && checks.stack.knowsWholeDepth()
        && stack.hasDepth()
        && stack.depth < count;
  }

  private void wroteAt(int depth) {
    lowestWrite = Math.min(lowestWrite, depth);
  }

  /** For an instruction that may do anything to the stack. */
  public void forgetStack() {
    readWholeStack();
    stack = AbstractStack.UNKNOWN;
    wroteAt(stack.depth);
  }

  public void readWholeStack() {
    footprint.slotsRead = AbstractStack.TRACKED_SLOTS;
  }

  /** For an instruction that may read any register. */
  public void readAllRegisters() {
    footprint.reads |= ~FLAG_BIT;
  }

  /** The address just above the top, where return addresses are on the stack. */
  public Content stackPointer(Span source) {
    readWholeStack();
    return stack.hasDepth()
        ? Content.exactly(
            Content.STACK_ADDRESS, (long) stack.depth * semantics.returnAddressBytes(), source)
        : Content.of(Content.STACK_ADDRESS, source);
  }

  public void setStackPointer(Content address) {
    footprint.writesUntracked = true;
    int bytes = semantics.returnAddressBytes();
    if (!isExactSlot(address) || address.value() % bytes != 0) {
      forgetStack();
      return;
    }
    readWholeStack();
    AbstractStack from = stack.hasDepth() ? stack : AbstractStack.EMPTY;
    long growth = address.value() / bytes - from.depth;
    if (checks != null && growth < 0) {
      checks.stack.lowersStack(from.depth + growth);
    }
    stack =
        from.grown(growth, stack.hasDepth() ? Content.UNKNOWN.writtenBy(index) : Content.UNKNOWN);
    wroteAt(stack.depth);
  }

  private boolean isExactSlot(Content address) {
    return address.exact() && address.is(Content.STACK_ADDRESS);
  }

  /** Notes that a register counts bytes in the address of an access of some size. */
  public void indexBy(int register, int bytes) {
    Integer position = positions.get(register);
    footprint.indexes |= position == null ? 0 : 1L << position;
    footprint.accessBytes = bytes;
  }

  /** Reads memory. */
  public Content load(Content address, int bytes) {
    footprint.readsUntracked = true;
    if (semantics.mayPointAtRegister(address)) {
      readAllRegisters();
    }
    if (semantics.mayPointAtStack(address)) {
      readWholeStack();
    }
    if (semantics.hasWordCells() && address.is(Content.STRING | Content.DATA_ADDRESS)) {
      return Content.of(
          (registers[MEMORY_POSITION].kinds() & ~Content.UNSET) | Content.NUMBER, span());
    }
    if (!isExactSlot(address) || !stack.hasDepth()) {
      return Content.UNKNOWN;
    }
    int slotBytes = semantics.returnAddressBytes();
    long slot = Math.floorDiv(address.value(), slotBytes);
    if (checks != null) {
      checks.stack.readsSlot(slot);
    }
    Content held = stack.peek(stack.depth - 1 - slot);
    if (bytes != slotBytes || address.value() % slotBytes != 0) {
      return Content.UNKNOWN;
    }
    return held.is(Content.RETURN_ADDRESS) ? Content.of(held.kinds(), span()) : held;
  }

  /** Writes memory. The size is 0 if it is not known. */
  public void store(Content address, int bytes, Content content) {
    footprint.writesUntracked = true;
    if (semantics.hasWordCells()) {
      registers[MEMORY_POSITION] =
          Content.of(registers[MEMORY_POSITION].kinds() | content.kinds(), Span.NONE);
    }
    if (semantics.mayPointAtRegister(address)) {
      readAllRegisters();
      footprint.writesAnyRegister = true;
      Arrays.fill(registers, 1, registers.length, Content.UNKNOWN);
    }
    if (isExactSlot(address) && stack.hasDepth() && bytes > 0) {
      storeInSlots(address.value(), bytes, content);
    } else if (semantics.mayPointAtStack(address)) {
      boolean likely = address.kinds() != Content.ANY;
      stack = likely ? stack.withoutSlots() : stack.blurred();
      wroteAt(likely ? Integer.MIN_VALUE : lowestWrite);
      if (checks != null) {
        checks.stack.writesSomeSlot();
      }
    }
  }

  private void storeInSlots(long offset, int bytes, Content content) {
    int slotBytes = semantics.returnAddressBytes();
    boolean whole = bytes == slotBytes && offset % slotBytes == 0;
    long first = Math.floorDiv(offset, slotBytes);
    for (long slot = first; slot <= Math.floorDiv(offset + bytes - 1, slotBytes); slot++) {
      if (checks != null) {
        checks.stack.storesInSlot(slot);
      }
      poke((int) (stack.depth - 1 - slot), whole ? content : Content.UNKNOWN);
    }
  }

  /** The result of integer arithmetic. */
  public Content calculate(Effect operation, Content left, Content right) {
    if (checks != null) {
      checks.calculates(operation, left, right);
    }
    footprint.calculates = true;
    footprint.operation = operation;
    noteOperands(left, right);
    Content result = left.apply(operation, right, span());
    if (operation == Effect.ADD || operation == Effect.SUBTRACT) {
      origins.added(left, operation == Effect.ADD ? 1 : -1, right, result);
    }
    return result;
  }

  /** The sign of the first value minus the second. */
  public Content compare(Content left, Content right) {
    if (checks != null) {
      checks.compares(left, right);
    }
    footprint.compares = true;
    noteOperands(left, right);
    return left.isConstant() && right.isConstant()
        ? Content.number(Long.compare(left.value(), right.value()), span())
        : Content.of(Content.NUMBER, span());
  }

  /** True or false: whether two values compare so that a conditional jump would be taken. */
  public Content test(Effect relation, Content left, Content right, Span source) {
    Content sign = compare(left, right);
    footprint.relation = relation;
    return sign.isConstant()
        ? Content.exactly(Content.BOOLEAN, relation.isTaken(sign.value()) ? 1 : 0, source)
        : Content.of(Content.BOOLEAN, source);
  }

  private void noteOperands(Content left, Content right) {
    Origins.Origin first = origins.of(left);
    Origins.Origin second = origins.of(right);
    footprint.leftRegister = origins.register(left);
    footprint.rightRegister = origins.register(right);
    // A register's own content says who wrote it. A copy on the stack says who pushed it.
    footprint.left = first != null && footprint.leftRegister != 0 ? first.start() : left;
    footprint.right = second != null && footprint.rightRegister != 0 ? second.start() : right;
  }

  /** For an {@link Effect#TEST_AND_JUMP}: it jumps if a sign satisfies a condition. */
  public void jumpIf(Effect condition, Content sign) {
    footprint.condition = condition;
    footprint.tested = sign;
    if (sign.isConstant()) {
      footprint.onlySuccessor =
          condition.isTaken(sign.value()) ? semantics.target(index) : index + 1;
    }
  }

  /** Prints a value in decimal. */
  public void printNumber(Content number) {
    print();
    if (checks != null) {
      checks.printsNumber(number);
    }
  }

  public void printCharacter(Content character) {
    print();
    if (checks != null) {
      checks.printsCharacter(character);
    }
  }

  public void print() {
    footprint.prints = true;
    footprint.writesUntracked = true;
  }

  /** For a value that comes from what is not tracked. */
  public Content readUntracked() {
    footprint.readsUntracked = true;
    return Content.UNKNOWN;
  }

  /** For input, files, allocation and the like. */
  public void useOutsideWorld() {
    footprint.readsUntracked = true;
    footprint.writesUntracked = true;
  }
}
