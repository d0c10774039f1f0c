package dev.dasm.dialect.dtvm;

import dev.dasm.machine.Core;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.ReturnStack;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.TaggedStack;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.ComparisonResult;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** DTVM's state. A value is an integer or a float. */
final class DtvmInspector implements Inspector {
  private final Core core;
  private final int registerCount;
  private final TaggedStack stack;
  private final ReturnStack returns;

  DtvmInspector(Core core, int registerCount, TaggedStack stack, ReturnStack returns) {
    this.core = core;
    this.registerCount = registerCount;
    this.stack = stack;
    this.returns = returns;
  }

  @Override
  public Map<String, @Nullable Object> registerValues() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (int number = 0; number < registerCount; number++) {
      DtvmRegister register = new DtvmRegister(number);
      values.put(register.spelling(), box(Tagged.at(core.registers(), register.slot())));
    }
    return values;
  }

  @Override
  public ComparisonResult lastComparison() {
    long[] registers = core.registers();
    long left = registers[DtvmCore.LEFT];
    long right = registers[DtvmCore.RIGHT];
    return switch ((int) registers[DtvmCore.COMPARED] - 1) {
      case DtvmCore.INTEGER -> ComparisonResult.of(left, right);
      case DtvmCore.FLOAT ->
          ComparisonResult.ofFloats(Double.longBitsToDouble(left), Double.longBitsToDouble(right));
      default -> ComparisonResult.NONE;
    };
  }

  @Override
  public int stackSize() {
    return stack.size();
  }

  @Override
  public Object stackValue(int index) {
    return box(stack.peek(index));
  }

  @Override
  public int[] callSites() {
    return returns.sites();
  }

  @Override
  public @Nullable Probe named(String name, int pc) {
    DtvmRegister register = DtvmRegister.find(name);
    return register != null && register.number() < registerCount
        ? Probe.ofTagged(register.spelling(), register.slot())
        : null;
  }

  @Override
  public Probe slot(int index) {
    return Probe.ofSlot(stack, index);
  }

  @Override
  public void push(MicroOps m, Tagged value) {
    stack.push(m, value);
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
  public Object box(Tagged value) {
    long bits = value.bits().constant();
    return value.tag().constant() == DtvmCore.INTEGER
        ? (Object) bits
        : (Object) Double.longBitsToDouble(bits);
  }

  @Override
  public @Nullable Tagged unbox(@Nullable Object value) {
    if (value instanceof Double real) {
      return new Tagged(DtvmCore.FLOAT, Value.ofDouble(real));
    }
    return value instanceof Long integer ? new Tagged(DtvmCore.INTEGER, Value.of(integer)) : null;
  }
}
