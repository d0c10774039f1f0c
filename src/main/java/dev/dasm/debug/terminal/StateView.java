package dev.dasm.debug.terminal;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.Expressions;
import dev.dasm.debug.IntegerFormat;
import dev.dasm.debug.Literals;
import dev.dasm.debug.Lvalue;
import dev.dasm.debug.MemoryAccess;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.machine.inspection.Inspector;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Shows the machine's values, and how they changed since the last stop. */
final class StateView {
  /** Of more registers than this, those that are zero are left out. */
  private static final int MANY_REGISTERS = 32;

  private static final int MAX_CHANGES = 12;
  private static final int TOP_SLOTS = 6;
  private static final int MAX_SLOTS = 64;

  private final Debugger debugger;
  private final Inspector inspector;
  private final Expressions expressions;
  private final Screen screen;
  private Map<String, @Nullable Object> registers = Map.of();
  private String stack = "";

  StateView(Debugger debugger, Screen screen) {
    this.debugger = debugger;
    this.inspector = debugger.inspector();
    this.expressions = debugger.expressions();
    this.screen = screen;
    remember();
  }

  /** Shows what is different from the last time. */
  void changes() {
    Map<String, @Nullable Object> registersBefore = registers;
    String stackBefore = stack;
    remember();
    Set<String> changes = new LinkedHashSet<>();
    registers.forEach(
        (name, value) -> {
          Object before = registersBefore.getOrDefault(name, Literals.ABSENT);
          if (!Objects.equals(before, value) && !expressions.isPosition(name)) {
            changes.add(change(name, before, value));
          }
        });
    for (MemoryAccess touch : debugger.touched()) {
      AddressSpace space = expressions.space();
      boolean shown = space.isStack(touch.address()) || space.registerAt(touch.address()) >= 0;
      if (touch.written() && !shown) {
        Lvalue place = expressions.row(touch.address(), (int) Math.min(touch.count(), MAX_CHANGES));
        changes.add(place.name() + ": now " + Literals.show(expressions.read(place)));
      }
    }
    changes.stream().limit(MAX_CHANGES).forEach(text -> screen.line(Screen.YELLOW, "  " + text));
    if (changes.size() > MAX_CHANGES) {
      screen.line("  ... and " + (changes.size() - MAX_CHANGES) + " more");
    }
    if (!stack.equals(stackBefore)) {
      screen.line(Screen.YELLOW, "  stack: " + stackBefore + " -> " + stack);
    }
  }

  static String change(String name, @Nullable Object before, @Nullable Object after) {
    return name + ": " + brief(before) + " -> " + brief(after);
  }

  void registers(boolean all, int frame) {
    Map<String, @Nullable Object> values = expressions.visibleValues(frame);
    boolean skipsZeros = !all && values.size() > MANY_REGISTERS;
    values.forEach(
        (name, value) -> {
          if (!skipsZeros || !Objects.equals(value, 0L)) {
            String hex =
                value instanceof Long ? IntegerFormat.HEXADECIMAL.show(value, debugger) : "";
            screen.line("%-8s %-20s %s".formatted(name, labelled(value), hex).stripTrailing());
          }
        });
    if (skipsZeros) {
      screen.line("The others are 0; `info all-registers` shows them.");
    } else if (values.isEmpty()) {
      screen.line("No variable has a value here.");
    }
  }

  /** The top of the stack, top first. */
  void stack() {
    int size = inspector.stackSize();
    for (int index = size - 1; index >= Math.max(0, size - MAX_SLOTS); index--) {
      screen.line(
          "%-12s %s".formatted("stack[" + index + "]", labelled(inspector.stackValue(index))));
    }
    if (size == 0 || size > MAX_SLOTS) {
      screen.line(size == 0 ? "The stack is empty." : "... and " + (size - MAX_SLOTS) + " more");
    }
  }

  private void remember() {
    registers = expressions.visibleValues(0);
    int size = inspector.stackSize();
    int hidden = Math.max(0, size - TOP_SLOTS);
    StringJoiner top = new StringJoiner(", ", hidden > 0 ? "[" + hidden + " more, " : "[", "]");
    for (int index = hidden; index < size; index++) {
      top.add(labelled(inspector.stackValue(index)));
    }
    stack = top.toString();
  }

  private static String brief(@Nullable Object value) {
    return CodeView.brief(Literals.show(value));
  }

  private String labelled(@Nullable Object value) {
    return CodeView.brief(IntegerFormat.ADDRESS.show(value, debugger));
  }
}
