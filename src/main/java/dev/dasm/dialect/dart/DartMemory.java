package dev.dasm.dialect.dart;

import dev.dasm.machine.ByteMemory;
import dev.dasm.machine.Condition;
import dev.dasm.machine.Host;
import dev.dasm.machine.IntMemory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Value;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * DART's RAM, in which every register has an address and any cell may be code.
 *
 * <p>Most cells are elements of one array. A mark beside each says if it is not so simple: the bank
 * cells that the program names are kept in machine registers, and so is the current compare flag;
 * and a write to decoded code must tell the engine. A pointer to the heap needs no look at its
 * mark.
 */
final class DartMemory {
  /** The machine register with the call depth. */
  static final int DEPTH = 0;

  // The flag of the current depth is LEFT - RIGHT, so a jump after CMP is one machine compare.
  static final int LEFT = 1;
  static final int RIGHT = 2;

  /** What the PC cell holds. This is brought up to date only for plain Java to see. */
  static final int PC = 3;

  /** The first machine register that is left to the core. */
  static final int FIRST_FREE_REGISTER = 4;

  private static final byte PLAIN = 0;
  private static final byte DECODED = 1;
  private static final byte HELD = 2;
  private static final int FIRST_HEAP_CELLS = 16_384;

  final IntMemory cells;
  private final ByteMemory marks;
  private final long[] registers;
  private final IntConsumer codeChanged;
  private final Host host;

  /** The sorted addresses of the cells in registers, which start at {@link #firstNamed}. */
  private final int[] named;

  private final int firstNamed;

  /** No cell from here on has a mark. It is the end of the program, until code runs beyond that. */
  private int plainFrom;

  DartMemory(
      int size,
      int programEnd,
      int[] named,
      int firstNamed,
      long[] registers,
      IntConsumer codeChanged,
      Host host) {
    this.host = host;
    this.plainFrom = programEnd;
    int window = DartBank.CODE + FIRST_HEAP_CELLS;
    this.cells = new IntMemory(size, window);
    this.marks = new ByteMemory(0, size, 0, window);
    this.named = named;
    this.firstNamed = firstNamed;
    this.registers = registers;
    this.codeChanged = codeChanged;
    for (int address : named) {
      marks.write(address, 1, HELD);
    }
    marks.write(DartBank.PC.base(), 1, HELD);
    marks.fill(DartBank.CF.base(), DartBank.CF.size + 1, HELD);
  }

  /** The bank cells worth a register: those that a program's code names, and that do nothing. */
  static int[] namedCells(int[] program, int instructions) {
    BitSet named = new BitSet();
    for (int at = 0; at < instructions * DartInstruction.SIZE; at += DartInstruction.SIZE) {
      DartInstruction instruction =
          DartInstruction.of(Arrays.copyOfRange(program, at, at + DartInstruction.SIZE), 0);
      for (DartInstruction.Argument argument : instruction.used()) {
        DartRegister register = argument.register();
        if (register != null && register.bank().isFree()) {
          named.set(register.address());
        }
      }
    }
    int[] addresses = new int[named.cardinality()];
    for (int i = 0; i < addresses.length; i++) {
      addresses[i] = named.nextSetBit(i == 0 ? 0 : addresses[i - 1] + 1);
    }
    return addresses;
  }

  /** Reads a cell whose address is part of the instruction. The PC cell holds {@code pc}. */
  Value read(MicroOps m, int address, int pc) {
    int register = registerOf(address);
    if (register >= 0) {
      return m.get(register);
    }
    if (address == DartBank.PC.base()) {
      return Value.of(pc);
    }
    return address == DartBank.CSI.base() ? m.get(DEPTH) : read(m, Value.of(address), pc);
  }

  /** Reads through a pointer. */
  Value read(MicroOps m, Value address, int pc) {
    if (m.likely(address.isWithin(DartBank.CODE, cells.high()))) {
      return m.load(cells, address);
    }
    if (m.likely(cells.holds(address, 1))) {
      if (m.likely(m.load(marks, address).is(Condition.NE, HELD))) {
        return m.load(cells, address);
      }
      int register = registerOf(m, address);
      if (register >= 0) {
        return m.get(register);
      }
    }
    enter(m, pc);
    return Value.of(get(m.actual(address)));
  }

  /** Writes a cell whose address is part of the instruction. */
  void write(MicroOps m, int address, Value value, int next) {
    int register = registerOf(address);
    if (register >= 0) {
      m.set(register, value);
    } else if (address == DartBank.PC.base()) {
      m.jump(value);
    } else {
      write(m, Value.of(address), value, next);
    }
  }

  /** Writes through a pointer. */
  void write(MicroOps m, Value address, Value value, int next) {
    if (m.likely(address.isWithin(plainFrom, cells.high()))) {
      m.store(cells, address, value);
      return;
    }
    if (m.likely(cells.holds(address, 1))) {
      if (m.likely(m.load(marks, address).is(PLAIN))) {
        m.store(cells, address, value);
        return;
      }
      int register = registerOf(m, address);
      if (register >= 0) {
        m.set(register, value);
        return;
      }
    }
    enter(m, next);
    set(m.actual(address), (int) m.actual(value));
    m.jump((int) registers[PC]);
  }

  /** Changes the call depth from one inside the banks to another, and the flag with it. */
  void changeDepth(MicroOps m, Value from, Value to) {
    Value flag = m.apply(Operator.CLAMP_32, m.apply(Operator.SUB, m.get(LEFT), m.get(RIGHT)));
    m.store(cells, from.plus(DartBank.CF.base()), flag);
    m.set(DEPTH, to);
    m.set(LEFT, m.load(cells, to.plus(DartBank.CF.base())));
    m.set(RIGHT, Value.ZERO);
  }

  /** Leaves micro-ops for the plain methods below, to which the PC cell holds {@code pc}. */
  void enter(MicroOps m, int pc) {
    m.interpretOnly();
    registers[PC] = pc;
  }

  int get(long address) {
    require(address, 1, "read");
    cells.note(address, 1, false);
    int at = (int) address;
    if (marks.peek(at) != HELD) {
      return (int) cells.peek(at);
    }
    if (DartBank.CF.contains(at)) {
      return at - DartBank.CF.base() == registers[DEPTH] ? flag() : (int) cells.peek(at);
    }
    return (int) registers[heldRegister(at)];
  }

  void set(long address, int value) {
    reach(address, 1);
    cells.note(address, 1, true);
    int at = (int) address;
    long mark = marks.peek(at);
    if (mark != HELD) {
      if (mark == DECODED && cells.peek(at) != value) {
        forgetCode(at);
      }
      cells.write(at, 1, value);
    } else if (at == DartBank.CSI.base()) {
      setDepth(value);
    } else if (!DartBank.CF.contains(at)) {
      registers[heldRegister(at)] = value;
    } else if (at - DartBank.CF.base() == registers[DEPTH]) {
      registers[LEFT] = value;
      registers[RIGHT] = 0;
    } else {
      cells.write(at, 1, value);
    }
  }

  /** Writes cells, or faults before the first if they do not all fit. */
  void set(long address, int[] values) {
    if (values.length > 0) {
      reach(address, values.length);
    }
    if (values.length > 0 && address >= plainFrom && cells.listener() == null) {
      System.arraycopy(values, 0, cells.array(), (int) address, values.length);
      return;
    }
    for (int i = 0; i < values.length; i++) {
      set(address + i, values[i]);
    }
  }

  /** Whether helpers may allocate and free: no code has run in the heap, and no tool watches. */
  boolean hasPlainHeap() {
    return plainFrom < cells.ceiling() && cells.listener() == null && host.allowsShortcuts();
  }

  /** Zeroes cells of the heap. Those beyond the window are zero already. */
  void clear(int address, int count) {
    int end = Math.min(address + count, cells.high());
    for (int at = address; at < Math.min(end, plainFrom); at++) {
      if (marks.read(at, 1) == DECODED) {
        forgetCode(at);
      }
    }
    Arrays.fill(cells.array(), Math.min(address, end), end, 0);
  }

  /** The length of the string at an address. */
  int length(long address) {
    int length = 0;
    if (address >= DartBank.CODE) {
      // After the banks every cell is in the array, or is zero beyond it.
      int[] array = cells.array();
      while (address + length < cells.high() && array[(int) address + length] != 0) {
        length++;
      }
      cells.note(address, length, false);
      host.didWork(length);
    }
    while (get(address + length) != 0) {
      length++;
    }
    return length;
  }

  /** Whether the string at {@code source} can be copied with nothing but the array involved. */
  boolean canCopyPlainly(long dest, long source) {
    if (source < DartBank.CODE || dest < 0) {
      return false;
    }
    int count = length(source) + 1;
    if (Math.max(dest, source) + count > marks.high()) {
      return false;
    }
    long marked = 0;
    for (int i = 0; i < count; i++) {
      marked |= marks.read(dest + i, 1);
    }
    return marked == PLAIN;
  }

  /** Copies a string and its terminator, as {@link #canCopyPlainly} allows. */
  long copyPlainly(long dest, long source) {
    int count = length(source) + 1;
    cells.note(dest, count, true);
    System.arraycopy(cells.array(), (int) source, cells.array(), (int) dest, count);
    return count;
  }

  /** The low bytes of some cells. */
  byte[] bytes(long address, int count) {
    if (count > 0) {
      require(address, count, "read");
    }
    byte[] bytes = new byte[count];
    boolean plain = address >= DartBank.CODE;
    cells.note(address, plain ? count : 0, false);
    for (int i = 0; i < count; i++) {
      bytes[i] = (byte) (plain ? cells.peek(address + i) : get(address + i));
    }
    return bytes;
  }

  byte[] string(long address) {
    return bytes(address, length(address));
  }

  /** The instruction at an address, whose cells must exist. */
  DartInstruction instruction(int address) {
    int[] five = new int[DartInstruction.SIZE];
    for (int i = 0; i < five.length; i++) {
      five[i] = get((long) address + i);
    }
    return DartInstruction.of(five, address);
  }

  /** Notes that the engine keeps the instruction at an address after the banks. */
  void markDecoded(int address) {
    if (address + DartInstruction.SIZE > plainFrom) {
      plainFrom = cells.ceiling();
      cells.boundsChanged();
    }
    reach(address, DartInstruction.SIZE);
    marks.fill(address, DartInstruction.SIZE, DECODED);
  }

  /** Lets a tool write to the array itself, then forgets the code that it has changed. */
  void overwrite(Runnable change) {
    IntStream.Builder before = IntStream.builder();
    for (int at = DartBank.CODE; at < marks.high(); at++) {
      if (marks.read(at, 1) == DECODED) {
        before.add(at).add(cells.array()[at]);
      }
    }
    change.run();
    int[] pairs = before.build().toArray();
    for (int i = 0; i < pairs.length; i += 2) {
      if (cells.array()[pairs[i]] != pairs[i + 1]) {
        forgetCode(pairs[i]);
      }
    }
  }

  private void forgetCode(int cell) {
    marks.write(cell, 1, PLAIN);
    for (int start = cell - DartInstruction.SIZE + 1; start <= cell; start++) {
      codeChanged.accept(start);
    }
  }

  private int flag() {
    return (int) Operator.clamp32(registers[LEFT] - registers[RIGHT]);
  }

  private void setDepth(int depth) {
    if (DartBank.CF.contains(DartBank.CF.base() + registers[DEPTH])) {
      cells.write(DartBank.CF.base() + registers[DEPTH], 1, flag());
    }
    registers[DEPTH] = depth;
    registers[LEFT] = cells.peek((long) DartBank.CF.base() + depth);
    registers[RIGHT] = 0;
  }

  private int heldRegister(int address) {
    if (address == DartBank.PC.base()) {
      return PC;
    }
    return address == DartBank.CSI.base() ? DEPTH : registerOf(address);
  }

  /** The machine register that holds a named cell, or -1. */
  int registerOf(int address) {
    int found = Arrays.binarySearch(named, address);
    return found < 0 ? -1 : firstNamed + found;
  }

  /** The same search by tests, so that a pointer to a register can be compiled too. */
  private int registerOf(MicroOps m, Value address) {
    int low = 0;
    for (int high = named.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (m.likely(address.is(Condition.LE, named[middle]))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return named.length > 0 && m.likely(address.is(named[low])) ? firstNamed + low : -1;
  }

  /** Backs cells by the array, or faults if they do not exist. */
  void reach(long address, int count) {
    require(address, count, "write");
    cells.reach(address, count);
    marks.reach(address, count);
  }

  private void require(long address, int count, String access) {
    if (!cells.contains(address, count)) {
      long outside = address < 0 ? address : Math.max(address, cells.ceiling());
      throw Stop.badAddress(
          address,
          "cannot %s cell %d: RAM goes from 0 to %d"
              .formatted(access, outside, cells.ceiling() - 1),
          null);
    }
  }
}
