package dev.dasm.replay;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.Expressions;
import dev.dasm.debug.IntegerFormat;
import dev.dasm.debug.Literals;
import dev.dasm.debug.Lvalue;
import dev.dasm.machine.inspection.ComparisonResult;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import dev.dasm.source.Excerpts;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Records the registers or variables, and the top of the stack. */
final class ValueRecorder implements PanelRecorder {
  private static final int SLOTS_SHOWN = 24;
  private static final int MAX_LENGTH = 200;

  private final Debugger debugger;
  private final Inspector inspector;
  private final Expressions expressions;
  private final RecordingBudget budget;
  private final ValueHistories registers;
  private final ValueHistories others;
  private final ValueHistories stack;

  /** Whether the machine's names come and go, as variables do. */
  private final boolean hasVariables;

  /** What the source names and the machine's state leaves out, such as AL or ARG0. */
  private final Map<String, Lvalue> alsoNamed = new TreeMap<>();

  private Map<String, @Nullable Object> before = Map.of();

  /** Starts on a machine that has taken no step. */
  ValueRecorder(Debugger debugger, Set<String> registersInSource, RecordingBudget budget) {
    this.debugger = debugger;
    this.inspector = debugger.inspector();
    this.expressions = debugger.expressions();
    this.budget = budget;
    this.registers = new ValueHistories(budget);
    this.others = new ValueHistories(budget);
    this.stack = new ValueHistories(budget);
    Set<String> dumped = inspector.registerValues().keySet();
    this.hasVariables = inspector.hasLocalVariables();
    for (String word : hasVariables ? Set.<String>of() : registersInSource) {
      Probe probe = inspector.named(word, debugger.core().pc());
      if (probe != null && !dumped.contains(probe.name())) {
        alsoNamed.put(probe.name(), new Lvalue(probe));
      }
    }
  }

  @Override
  public void record(Frame frame) {
    int now = frame.number();
    Map<String, @Nullable Object> values = new LinkedHashMap<>(inspector.registerValues());
    alsoNamed.forEach((name, place) -> values.put(name, expressions.read(place)));
    values.forEach(
        (name, value) -> {
          // Most registers stay as they were, and need not be put into words again.
          if (!(value instanceof Number) || !value.equals(before.get(name))) {
            registers.set(name, now, show(value));
          }
        });
    if (hasVariables) {
      before.keySet().stream()
          .filter(name -> !values.containsKey(name))
          .forEach(name -> registers.set(name, now, null));
    }
    before = values;
    inspector.otherValues().forEach((name, value) -> others.set(name, now, show(value)));

    ComparisonResult comparison = inspector.lastComparison();
    if (comparison != null) {
      others.set(Expressions.COMPARISON, now, comparison.toString());
    }
    int depth = inspector.stackSize();
    stack.set("depth", now, depth);
    for (int index = Math.max(0, depth - SLOTS_SHOWN); index < depth; index++) {
      stack.set(Integer.toString(index), now, showSlot(inspector.stackValue(index)));
    }
  }

  @Override
  public void addTo(Map<String, Object> data) {
    data.put("hasVariables", hasVariables);
    data.put("registers", registers.toJson());
    data.put("others", others.toJson());
    data.put("stack", stack.toJson());
    data.put("slotsShown", SLOTS_SHOWN);
  }

  /** A value as text, since JavaScript's numbers cannot hold 64 bits. */
  private String show(@Nullable Object value) {
    if (value instanceof String text && text.length() > MAX_LENGTH) {
      budget.lookAt(text.length());
      String start = Literals.show(Excerpts.start(text, MAX_LENGTH));
      return start + " (" + text.codePointCount(0, text.length()) + " characters)";
    }
    return Literals.show(value);
  }

  private String showSlot(@Nullable Object value) {
    return value instanceof Long ? IntegerFormat.ADDRESS.show(value, debugger) : show(value);
  }
}
