package dev.dasm.dialect.dotvm;

import dev.dasm.machine.ByteMemory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Value;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The address space of Dot-VM: an unmapped page, the register cells, the stack growing down towards
 * them, the strings, and the block at {@code $mem} up to the end.
 *
 * <p>The register cells are kept in machine registers and lie below the array, so the one range
 * check of an access also sends a pointer to a register down the slow path.
 */
final class DotVmMemory {
  static final int SLOT = Long.BYTES;

  private static final int CELLS = 4096;
  private static final int STACK_SLOTS = 1 << 20;
  static final int STACK_LIMIT = CELLS + DotVmRegister.CELLS.size() * SLOT;
  static final int STACK_BASE = STACK_LIMIT + STACK_SLOTS * SLOT;

  /** A slot apart from the stack, so that a store through an empty stack's sp harms nothing. */
  static final int STRINGS = STACK_BASE + SLOT;

  private static final int MIN_BLOCK_BYTES = 1 << 20;
  private static final int PAGE_BYTES = 4096;
  private static final int SP = DotVmRegister.SP.ordinal();

  final ByteMemory ram;
  private final long[] registers;

  DotVmMemory(byte[] strings, int size, long[] registers) {
    long block = ((long) STRINGS + strings.length + SLOT + PAGE_BYTES) / PAGE_BYTES * PAGE_BYTES;
    if (block + MIN_BLOCK_BYTES > size) {
      throw Stop.outOfMemory("the program's strings leave no room for its memory block");
    }
    this.registers = registers;
    ram = new ByteMemory(STACK_LIMIT, size, STACK_BASE - PAGE_BYTES, (int) block + 4 * PAGE_BYTES);
    ram.copyIn(STRINGS, strings, strings.length);
    registers[SP] = STACK_BASE;
    registers[DotVmRegister.MEM.ordinal()] = block;
  }

  static long address(DotVmRegister cell) {
    return CELLS + (long) cell.ordinal() * SLOT;
  }

  /** The address of the top slot, which must exist. */
  Value top(MicroOps m) {
    Value top = m.get(SP);
    if (!m.likely(top.isWithin(ram.low(), STACK_BASE - SLOT + 1L))) {
      throw Stop.emptyStack();
    }
    return top;
  }

  Value pop(MicroOps m) {
    Value top = top(m);
    m.set(SP, top.plus(SLOT));
    return m.load(ram, top, SLOT);
  }

  void push(MicroOps m, Value value) {
    Value top = m.get(SP).plus(-SLOT);
    if (!m.likely(top.isWithin(ram.low(), STACK_BASE - SLOT + 1L))
        && !ram.reach(m.actual(top), SLOT)) {
      throw Stop.stackOverflow(STACK_SLOTS);
    }
    m.store(ram, top, SLOT, value);
    m.set(SP, top);
  }

  /** Tests the stack apart, so the optimiser knows that a push cannot change what lies above it. */
  private boolean holds(MicroOps m, Value address, int count) {
    return m.likely(address.isWithin(STACK_BASE, ram.high() - count + 1L))
        || m.likely(address.isWithin(ram.low(), STACK_BASE));
  }

  Value load(MicroOps m, Value address) {
    if (holds(m, address, SLOT)) {
      return m.load(ram, address, SLOT);
    }
    DotVmRegister cell = cellAt(m, address);
    if (cell != null) {
      return m.get(cell.ordinal());
    }
    return Value.of(word(read(require(m.actual(address), SLOT, "read"), SLOT)));
  }

  /** Stores the low {@code count} bytes of a value, from 1 to 8. */
  void store(MicroOps m, Value address, int count, Value value) {
    if (holds(m, address, count)) {
      for (int done = 0; done < count; done += Integer.highestOneBit(count - done)) {
        Value rest = m.apply(Operator.SHIFT_RIGHT, value, (long) done * Byte.SIZE);
        m.store(ram, address.plus(done), Integer.highestOneBit(count - done), rest);
      }
      return;
    }
    DotVmRegister cell = cellAt(m, address);
    if (cell != null) {
      store(m, cell, count, value);
    } else {
      write(require(m.actual(address), count, "write"), bytes(m.actual(value)), count);
    }
  }

  static void store(MicroOps m, DotVmRegister cell, int count, Value value) {
    long kept = count == SLOT ? 0 : -1L << (count * Byte.SIZE);
    Value old = m.apply(Operator.AND, m.get(cell.ordinal()), kept);
    m.set(cell.ordinal(), m.apply(Operator.OR, old, m.apply(Operator.AND, value, ~kept)));
  }

  private static @Nullable DotVmRegister cellAt(MicroOps m, Value address) {
    for (DotVmRegister cell : DotVmRegister.CELLS) {
      if (m.unlikely(address.is(address(cell)))) {
        return cell;
      }
    }
    return null;
  }

  boolean isMapped(long address, long count) {
    return address >= CELLS && count >= 0 && address <= ram.ceiling() - count;
  }

  /** Copies mapped bytes out. */
  byte[] read(long address, int count) {
    byte[] bytes = new byte[count];
    read(address, bytes, count);
    return bytes;
  }

  /** Copies mapped bytes to the start of an array. */
  void read(long address, byte[] bytes, int count) {
    ram.note(address, count, false);
    for (int i = 0; i < count; i++) {
      long at = address + i;
      bytes[i] = (byte) (at < STACK_LIMIT ? registers[cell(at)] >> shift(at) : ram.peek(at));
    }
  }

  /** Copies bytes to mapped addresses. */
  void write(long address, byte[] bytes, int count) {
    ram.note(address, count, true);
    for (int i = 0; i < count; i++) {
      long at = address + i;
      if (at < STACK_LIMIT) {
        registers[cell(at)] &= ~(0xFFL << shift(at));
        registers[cell(at)] |= (bytes[i] & 0xFFL) << shift(at);
      } else {
        ram.reach(at, count - i);
        ram.write(at, 1, bytes[i]);
      }
    }
  }

  static long word(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong();
  }

  static byte[] bytes(long word) {
    return ByteBuffer.wrap(new byte[SLOT]).order(ByteOrder.LITTLE_ENDIAN).putLong(word).array();
  }

  /** Returns an address at which bytes are mapped, and backed if they are all in the array. */
  private long require(long address, int count, String access) {
    if (!isMapped(address, count)) {
      throw Stop.badAddress(
          address,
          "cannot %s at the unmapped address %d: memory goes from %d to %d"
              .formatted(access, address, CELLS, ram.ceiling() - 1),
          "`rax` is the register's address and `$rax` its value; each `$` loads once more");
    }
    ram.reach(address, count);
    return address;
  }

  private static int cell(long address) {
    return (int) (address - CELLS) / SLOT;
  }

  private static int shift(long address) {
    return (int) (address % SLOT) * Byte.SIZE;
  }
}
