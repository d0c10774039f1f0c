package dev.dasm.dialect.dotvm;

import static dev.dasm.dialect.dotvm.DotVmMemory.SLOT;
import static dev.dasm.dialect.dotvm.DotVmMemory.STACK_BASE;
import static dev.dasm.dialect.dotvm.DotVmMemory.STACK_LIMIT;

import dev.dasm.machine.Condition;
import dev.dasm.machine.Core;
import dev.dasm.machine.Memory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.ReturnStack;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Dot-VM's state. {@code $rax} is the register's value, as in a program. So is a bare {@code rax},
 * as in {@code --dump-state}, though in a program that is the register's address.
 */
final class DotVmInspector implements Inspector, AddressSpace {
  private static final int SP = DotVmRegister.SP.ordinal();

  private final Core core;
  private final DotVmMemory memory;
  private final ReturnStack returns;

  DotVmInspector(Core core, DotVmMemory memory, ReturnStack returns) {
    this.core = core;
    this.memory = memory;
    this.returns = returns;
  }

  @Override
  public Map<String, @Nullable Object> registerValues() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (DotVmRegister register : DotVmRegister.ALL) {
      values.put(register.spelling(), core.registers()[register.ordinal()]);
    }
    return values;
  }

  @Override
  public int stackSize() {
    return (int) (STACK_BASE - core.registers()[SP]) / SLOT;
  }

  @Override
  public Object stackValue(int index) {
    return memory.ram.read(slotAddress(index), SLOT);
  }

  @Override
  public int[] callSites() {
    return returns.sites();
  }

  @Override
  public @Nullable Probe named(String name, int pc) {
    DotVmRegister register = DotVmRegister.find(name);
    if (register == null) {
      return null;
    }
    return Probe.ofInteger(
        register.spelling(),
        (m, at) -> m.get(register.ordinal()),
        (m, value) -> {
          if (register == DotVmRegister.SP) {
            requireSlot(m.actual(value));
          }
          m.set(register.ordinal(), value);
        });
  }

  /** Each {@code $} loads the word at the address after it, which is a register or a number. */
  @Override
  public @Nullable Probe operand(String text) {
    if (!text.startsWith("$")) {
      return null;
    }
    String inner = text.substring(1).strip();
    Probe register = named(inner, core.pc());
    if (register != null && DotVmRegister.find(inner) != DotVmRegister.SP) {
      return register;
    }
    Probe address =
        register != null ? register : inner.startsWith("$") ? operand(inner) : number(inner);
    if (address == null) {
      return null;
    }
    Probe.Reader stackTop =
        (m, pc) -> m.branch(m.get(SP).is(STACK_BASE)) ? Probe.NO_VALUE : new Tagged(0, m.get(SP));
    return Probe.ofWordAt(text, this, register == null ? address.reader() : stackTop, core::pc);
  }

  private static @Nullable Probe number(String text) {
    boolean hex = text.matches("0[xX][0-9a-fA-F]{1,15}");
    return hex || text.matches("[0-9]{1,18}")
        ? Probe.ofConstant(text, Long.parseLong(text.substring(hex ? 2 : 0), hex ? 16 : 10))
        : null;
  }

  /** No instruction can move sp off the stack, so the core does not expect it elsewhere. */
  private void requireSlot(long address) {
    if (address > STACK_BASE || address % SLOT != 0 || !memory.ram.reach(address, SLOT)) {
      throw Stop.fault("sp is a multiple of 8 from " + STACK_LIMIT + " to " + STACK_BASE);
    }
  }

  @Override
  public @Nullable Probe slot(int index) {
    long address = slotAddress(index);
    return isStack(address)
        ? cell(address, SLOT).asSlot(index, m -> m.get(SP).is(Condition.LE, address))
        : null;
  }

  private static long slotAddress(int index) {
    return STACK_BASE - (index + 1L) * SLOT;
  }

  @Override
  public Probe cell(long address, int width) {
    // A load takes a whole slot, which at the very end of memory has to start earlier.
    long start = Math.min(address, (long) memory.ram.ceiling() - SLOT);
    long above = (SLOT - width - (address - start)) * Byte.SIZE;
    return Probe.ofInteger(
        "*" + address,
        (m, pc) -> {
          Value atTop = m.apply(Operator.SHIFT_LEFT, memory.load(m, Value.of(start)), above);
          return m.apply(Operator.SHIFT_RIGHT, atTop, (long) (SLOT - width) * Byte.SIZE);
        },
        (m, value) -> memory.store(m, Value.of(address), width, value));
  }

  @Override
  public void push(MicroOps m, Tagged value) {
    memory.push(m, value.bits());
  }

  @Override
  public int callFromOutside(MicroOps m, int routine) {
    returns.call(m, routine, OUTSIDE + 1);
    return OUTSIDE + 1;
  }

  @Override
  public Value depth(MicroOps m) {
    return returns.depth(m);
  }

  @Override
  public AddressSpace addresses() {
    return this;
  }

  @Override
  public Memory memory() {
    return memory.ram;
  }

  @Override
  public int wordWidth() {
    return SLOT;
  }

  @Override
  public boolean isMapped(long address, long count) {
    return memory.isMapped(address, count);
  }

  @Override
  public long firstAddress() {
    return DotVmMemory.address(DotVmRegister.CELLS.get(0));
  }

  @Override
  public Value loadWord(MicroOps m, Value address, int pc) {
    return memory.load(m, address);
  }

  @Override
  public long peek(long address) {
    return memory.read(address, 1)[0];
  }

  @Override
  public long dataAddress() {
    return DotVmMemory.STRINGS;
  }

  @Override
  public boolean isStack(long address) {
    return address >= STACK_LIMIT && address < STACK_BASE;
  }
}
