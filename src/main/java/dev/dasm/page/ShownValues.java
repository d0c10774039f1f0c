package dev.dasm.page;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.Expressions;
import dev.dasm.debug.IntegerFormat;
import dev.dasm.debug.Literals;
import dev.dasm.debug.Lvalue;
import dev.dasm.machine.inspection.ComparisonResult;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import dev.dasm.source.Excerpts;
import dev.dasm.syntax.Lexeme;
import dev.dasm.syntax.Syntax;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A machine's registers and stack as text, since JavaScript's numbers cannot hold 64 bits. */
public final class ShownValues {
  private static final int MAX_LENGTH = 200;

  private final Debugger debugger;
  private final Inspector inspector;
  private final Set<String> namedInSource = new HashSet<>();

  /** What the source names and the machine's state leaves out, such as AL or ARG0. */
  private final Map<String, Lvalue> alsoNamed = new TreeMap<>();

  /** Starts on a machine that has taken no step. */
  public ShownValues(Debugger debugger) {
    this.debugger = debugger;
    this.inspector = debugger.inspector();
    Set<String> dumped = inspector.registerValues().keySet();
    for (String word : inspector.hasLocalVariables() ? Set.<String>of() : registerWords()) {
      Probe probe = inspector.named(word, debugger.core().pc());
      if (probe != null) {
        namedInSource.add(probe.name());
        if (!dumped.contains(probe.name())) {
          alsoNamed.put(probe.name(), new Lvalue(probe));
        }
      }
    }
  }

  /** The registers to show even while they are 0: those that the source names, and the flags. */
  public List<String> alwaysShown() {
    return registers().keySet().stream()
        .filter(name -> namedInSource.contains(name) || inspector.comparisonFlags().contains(name))
        .toList();
  }

  /** The program counter. It changes at every step, so marking that would tell nothing. */
  public List<String> neverMarked() {
    return registers().keySet().stream().filter(debugger.expressions()::isPosition).toList();
  }

  /** The registers or the variables, to {@link #show}. */
  public Map<String, @Nullable Object> registers() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>(inspector.registerValues());
    alsoNamed.forEach((name, place) -> values.put(name, debugger.expressions().read(place)));
    return values;
  }

  /** The rest of the visible state, such as the last comparison. */
  public Map<String, String> others() {
    Map<String, String> values = new LinkedHashMap<>();
    inspector.otherValues().forEach((name, value) -> values.put(name, show(value)));
    ComparisonResult comparison = inspector.lastComparison();
    if (comparison != null) {
      values.put(Expressions.COMPARISON, comparison.toString());
    }
    return values;
  }

  /** A value on the stack. One that is the address of code has its label too. */
  public String slot(@Nullable Object value) {
    return value instanceof Long ? IntegerFormat.ADDRESS.show(value, debugger) : show(value);
  }

  /** A value as the debugger prints it, but a long string loses its end. */
  public static String show(@Nullable Object value) {
    if (value instanceof String text && text.length() > MAX_LENGTH) {
      String start = Literals.show(Excerpts.start(text, MAX_LENGTH));
      return start + " (" + text.codePointCount(0, text.length()) + " characters)";
    }
    return Literals.show(value);
  }

  private Set<String> registerWords() {
    Syntax syntax = debugger.program().dialect().syntax();
    return debugger.program().image().files().stream()
        .flatMap(file -> syntax.lines(file).stream())
        .flatMap(List::stream)
        .filter(lexeme -> lexeme.role() == Lexeme.Role.REGISTER)
        .map(Lexeme::text)
        .collect(Collectors.toSet());
  }
}
