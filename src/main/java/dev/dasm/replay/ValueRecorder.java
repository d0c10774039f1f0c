package dev.dasm.replay;

import dev.dasm.debug.Debugger;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.page.ShownValues;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Records the registers or variables, and the top of the stack. */
final class ValueRecorder implements PanelRecorder {
  private static final int SLOTS_SHOWN = 24;

  private final Inspector inspector;
  private final ShownValues shown;
  private final RecordingBudget budget;
  private final ValueHistories registers;
  private final ValueHistories others;
  private final ValueHistories stack;
  private Map<String, @Nullable Object> before = Map.of();

  /** Starts on a machine that has taken no step. */
  ValueRecorder(Debugger debugger, RecordingBudget budget) {
    this.inspector = debugger.inspector();
    this.shown = new ShownValues(debugger);
    this.budget = budget;
    this.registers = new ValueHistories(budget);
    this.others = new ValueHistories(budget);
    this.stack = new ValueHistories(budget);
  }

  @Override
  public void record(Frame frame) {
    int now = frame.number();
    Map<String, @Nullable Object> values = shown.registers();
    values.forEach(
        (name, value) -> {
          // Most registers stay as they were, and need not be put into words again.
          if (!(value instanceof Number) || !value.equals(before.get(name))) {
            registers.set(name, now, ShownValues.show(charged(value)));
          }
        });
    if (inspector.hasLocalVariables()) {
      before.keySet().stream()
          .filter(name -> !values.containsKey(name))
          .forEach(name -> registers.set(name, now, null));
    }
    before = values;
    inspector.otherValues().values().forEach(this::charged);
    shown.others().forEach((name, value) -> others.set(name, now, value));
    int depth = inspector.stackSize();
    stack.set("depth", now, depth);
    for (int index = Math.max(0, depth - SLOTS_SHOWN); index < depth; index++) {
      stack.set(Integer.toString(index), now, shown.slot(charged(inspector.stackValue(index))));
    }
  }

  @Override
  public void addTo(Map<String, Object> data) {
    data.put("hasVariables", inspector.hasLocalVariables());
    data.put("registers", registers.toJson());
    data.put("alwaysShown", shown.alwaysShown());
    data.put("neverMarked", shown.neverMarked());
    data.put("others", others.toJson());
    data.put("stack", stack.toJson());
    data.put("slotsShown", SLOTS_SHOWN);
  }

  /** Showing a string takes time in proportion to its length. */
  private @Nullable Object charged(@Nullable Object value) {
    budget.lookAt(value instanceof String text ? text.length() : 0);
    return value;
  }
}
