package dev.dasm.dialect.dart;

import dev.dasm.machine.Condition;
import dev.dasm.machine.Memory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.machine.inspection.ComparisonResult;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** DART's state. Registers, the stack and code are all cells of RAM. */
final class DartInspector implements Inspector, AddressSpace {
  /** The banks that a dump of the state lists. */
  private static final List<DartBank> LISTED =
      List.of(DartBank.R, DartBank.PC, DartBank.CSI, DartBank.RETV, DartBank.XAC);

  private final DartCore core;
  private final DartMemory ram;
  private final DartHeap heap;

  DartInspector(DartCore core, DartMemory ram, DartHeap heap) {
    this.core = core;
    this.ram = ram;
    this.heap = heap;
  }

  @Override
  public Map<String, @Nullable Object> registerValues() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (DartBank bank : LISTED) {
      for (int index = 0; index < bank.size; index++) {
        DartRegister cell = new DartRegister(bank, index);
        values.put(cell.spelling(), peek(cell.address()));
      }
    }
    return values;
  }

  @Override
  public int stackSize() {
    return (int) core.registers()[DartCore.STACK_DEPTH];
  }

  @Override
  public Object stackValue(int index) {
    return ram.cells.peek(index);
  }

  @Override
  public int[] callSites() {
    long depth = core.registers()[DartMemory.DEPTH];
    int[] sites = new int[(int) Math.max(0, Math.min(depth, DartBank.CS.size))];
    for (int i = 0; i < sites.length; i++) {
      sites[i] = ram.get(DartBank.CS.base() + sites.length - 1L - i) - DartInstruction.SIZE;
    }
    return sites;
  }

  @Override
  public @Nullable Probe named(String name, int pc) {
    DartRegister cell = DartRegister.find(name);
    return cell != null && cell.exists() ? probe(cell.spelling(), cell.address()) : null;
  }

  /** {@code @R0} is the address of the cell R0. */
  @Override
  public @Nullable Probe operand(String text) {
    DartRegister cell = text.startsWith("@") ? DartRegister.find(text.substring(1).strip()) : null;
    return cell != null && cell.exists() ? Probe.ofConstant(text, cell.address()) : null;
  }

  @Override
  public ComparisonResult lastComparison() {
    return ComparisonResult.of(
        core.registers()[DartMemory.LEFT], core.registers()[DartMemory.RIGHT]);
  }

  @Override
  public @Nullable Probe slot(int index) {
    return index < DartBank.STACK_CELLS
        ? cell(index, 1).asSlot(index, m -> m.get(DartCore.STACK_DEPTH).is(Condition.GT, index))
        : null;
  }

  @Override
  public Probe cell(long address, int width) {
    ram.reach(address, 1);
    return probe("*" + address, (int) address);
  }

  private Probe probe(String name, int address) {
    return Probe.ofInteger(
        name,
        (m, pc) -> ram.read(m, address, pc),
        (m, value) -> {
          int cell = asCell(m.actual(value));
          if (address == DartBank.PC.base()) {
            m.jump(cell);
          } else {
            ram.set(address, cell);
          }
        });
  }

  private static int asCell(long bits) {
    if (bits < Integer.MIN_VALUE || bits > 0xFFFF_FFFFL) {
      throw Stop.fault(bits + " does not fit a cell of 32 bits");
    }
    return (int) bits;
  }

  @Override
  public void push(MicroOps m, Tagged value) {
    core.push(m, Value.of(asCell(m.actual(value.bits()))));
  }

  @Override
  public int callFromOutside(MicroOps m, int routine) {
    core.call(m, Value.of(routine), OUTSIDE + DartInstruction.SIZE);
    return OUTSIDE + DartInstruction.SIZE;
  }

  @Override
  public Value depth(MicroOps m) {
    return m.get(DartMemory.DEPTH);
  }

  @Override
  public AddressSpace addresses() {
    return this;
  }

  @Override
  public Saved save() {
    return heap.save();
  }

  @Override
  public void overwrite(Runnable change) {
    ram.overwrite(change);
  }

  @Override
  public Memory memory() {
    return ram.cells;
  }

  @Override
  public int wordWidth() {
    return 1;
  }

  @Override
  public boolean isMapped(long address, long count) {
    return ram.cells.contains(address, count);
  }

  @Override
  public long peek(long address) {
    return address == DartBank.PC.base() ? core.pc() : ram.get(address);
  }

  @Override
  public Value loadWord(MicroOps m, Value address, int pc) {
    return ram.read(m, address, pc);
  }

  @Override
  public long codeAddress(int pc) {
    return pc;
  }

  @Override
  public int positionAt(long address) {
    int index = address == (int) address ? core.instructionIndex((int) address) : -1;
    return index >= 0 && core.position(index) == address ? (int) address : -1;
  }

  @Override
  public int registerAt(long address) {
    return ram.registerOf((int) address);
  }

  @Override
  public boolean holdsCode() {
    return true;
  }

  @Override
  public long dataAddress() {
    return -1;
  }

  @Override
  public boolean isStack(long address) {
    return false;
  }
}
