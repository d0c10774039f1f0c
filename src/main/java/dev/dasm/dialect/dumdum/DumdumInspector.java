package dev.dasm.dialect.dumdum;

import static dev.dasm.dialect.dumdum.DumdumCore.LEFT;
import static dev.dasm.dialect.dumdum.DumdumCore.RIGHT;
import static dev.dasm.dialect.dumdum.DumdumMemory.SLOT;
import static dev.dasm.dialect.dumdum.DumdumRegister.RIP;
import static dev.dasm.dialect.dumdum.DumdumRegister.RSP;

import dev.dasm.assembler.Code;
import dev.dasm.machine.Condition;
import dev.dasm.machine.Core;
import dev.dasm.machine.Memory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** DUMDUM's state. A call has returned when its return address is off the stack. */
final class DumdumInspector implements Inspector, AddressSpace {

  private final Core core;
  private final Code code;
  private final DumdumMemory memory;

  // A stack may hold a million return addresses, so each instruction is decoded only once.
  private final BitSet decoded = new BitSet();
  private final BitSet calls = new BitSet();

  DumdumInspector(Core core, Code code, DumdumMemory memory) {
    this.core = core;
    this.code = code;
    this.memory = memory;
  }

  @Override
  public Map<String, @Nullable Object> registerValues() {
    long[] registers = core.registers();
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (DumdumRegister register : DumdumRegister.WHOLE) {
      long value = register == RIP ? DumdumMemory.codeAddress(core.pc()) : registers[register.slot];
      values.put(register.spelling(), value);
    }
    values.put("zf", registers[LEFT] == registers[RIGHT] ? 1L : 0L);
    values.put("sf", registers[LEFT] < registers[RIGHT] ? 1L : 0L);
    return values;
  }

  @Override
  public List<String> comparisonFlags() {
    return List.of("zf", "sf");
  }

  @Override
  public int stackSize() {
    return (int) Math.max(0, stackTop() - memory.stackBase) / SLOT;
  }

  @Override
  public Object stackValue(int index) {
    return memory.ram.peek(slotAddress(index), SLOT);
  }

  @Override
  public int[] callSites() {
    int[] sites = new int[stackSize()];
    int count = 0;
    for (long at = returnSlotBelow(stackTop()); at >= 0; at = returnSlotBelow(at)) {
      sites[count++] = callBefore(at);
    }
    return Arrays.copyOf(sites, count);
  }

  /** Return addresses are plain data here, so this is the next slot that looks like one, or -1. */
  private long returnSlotBelow(long address) {
    long at = address - SLOT;
    while (at >= memory.stackBase && callBefore(at) < 0) {
      at -= SLOT;
    }
    return at >= memory.stackBase ? at : -1;
  }

  /** The call that returns to the address in a slot, or -1. */
  private int callBefore(long slot) {
    int site = memory.instructionAt(memory.ram.peek(slot, SLOT)) - 1;
    if (site >= 0 && !decoded.get(site)) {
      decoded.set(site);
      calls.set(site, code.get(site).opcode() == DumdumOpcode.CALL);
    }
    return site >= 0 && calls.get(site) ? site : -1;
  }

  private long stackTop() {
    return Math.max(0, Math.min(core.registers()[RSP.slot], memory.ram.ceiling()));
  }

  private long slotAddress(int index) {
    return memory.stackBase + (long) index * SLOT;
  }

  @Override
  public @Nullable Probe named(String name, int pc) {
    DumdumRegister register = DumdumRegister.find(name);
    if (register == RIP) {
      return Probe.ofInteger(
          register.spelling(),
          (m, at) -> Value.of(DumdumMemory.codeAddress(at)),
          (m, value) -> m.jump(memory.instructionAt(m, value)));
    }
    if (register != null) {
      return Probe.ofInteger(register.spelling(), (m, at) -> register.read(m), register::write);
    }
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "zf" -> flag("zf", Condition.EQ, 0);
      case "sf" -> flag("sf", Condition.LT, -1);
      default -> null;
    };
  }

  /** A flag is set by comparing {@code difference} with zero, which clears the other. */
  private static Probe flag(String name, Condition condition, int difference) {
    Function<MicroOps, Relation> isSet = m -> m.get(LEFT).is(condition, m.get(RIGHT));
    return Probe.ofInteger(
        name,
        (m, pc) -> m.flag(isSet.apply(m)),
        (m, value) -> {
          boolean sets = m.actual(value) != 0;
          if (sets != m.branch(isSet.apply(m))) {
            m.set(LEFT, Value.of(sets ? difference : 1));
            m.set(RIGHT, Value.ZERO);
          }
        });
  }

  @Override
  public @Nullable Probe slot(int index) {
    long address = slotAddress(index);
    return isMapped(address, SLOT)
        ? cell(address, SLOT).asSlot(index, m -> RSP.read(m).is(Condition.GE, address + SLOT))
        : null;
  }

  @Override
  public Probe cell(long address, int width) {
    return Probe.ofInteger(
        "*" + address,
        (m, pc) -> memory.load(m, Value.of(address), width),
        (m, value) -> memory.store(m, Value.of(address), width, value));
  }

  @Override
  public void push(MicroOps m, Tagged value) {
    memory.push(m, value.bits());
  }

  @Override
  public int callFromOutside(MicroOps m, int routine) {
    int outside = memory.addPosition();
    memory.push(m, Value.of(DumdumMemory.codeAddress(outside)));
    m.call(Value.of(routine));
    return outside;
  }

  @Override
  public Value depth(MicroOps m) {
    return RSP.read(m);
  }

  @Override
  public long frameDepth(long depth) {
    long slot = returnSlotBelow(stackTop());
    return slot < 0 ? depth : slot + SLOT;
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
    return memory.ram.contains(address, count);
  }

  @Override
  public long peek(long address) {
    return memory.ram.peek(address);
  }

  @Override
  public Value loadWord(MicroOps m, Value address, int pc) {
    return memory.load(m, address, SLOT);
  }

  @Override
  public long codeAddress(int pc) {
    return DumdumMemory.codeAddress(pc);
  }

  @Override
  public int positionAt(long address) {
    return memory.instructionAt(address);
  }

  @Override
  public long dataAddress() {
    return DumdumMemory.DATA;
  }

  @Override
  public boolean isStack(long address) {
    return address >= memory.stackBase;
  }
}
