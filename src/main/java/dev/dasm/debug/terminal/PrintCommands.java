package dev.dasm.debug.terminal;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.IntegerFormat;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The commands {@code print}, {@code display} and {@code undisplay}. */
final class PrintCommands {
  private static final Pattern FORM = Pattern.compile("(?:/([dxca])\\s*)?([^/].*)");

  private final Debugger debugger;
  private final Screen screen;
  private final SortedMap<Integer, Formatted> displays = new TreeMap<>();
  private int lastNumber;

  private record Formatted(String expression, IntegerFormat format) {}

  PrintCommands(Debugger debugger, Screen screen) {
    this.debugger = debugger;
    this.screen = screen;
  }

  void print(String words, int frame) {
    screen.line(text(parse(ShellCommand.PRINT, words), frame));
  }

  void display(String words, int frame) {
    if (words.isEmpty()) {
      listDisplays(frame);
      return;
    }
    Formatted formatted = parse(ShellCommand.DISPLAY, words);
    String text = text(formatted, frame);
    displays.put(++lastNumber, formatted);
    screen.line(lastNumber + ": " + text);
  }

  void undisplay(String words) {
    List<Integer> numbers = ShellCommand.UNDISPLAY.numbers(words);
    for (int number : numbers) {
      if (!displays.containsKey(number)) {
        throw new DebuggerException("there is no display " + number);
      }
    }
    displays.keySet().removeIf(number -> numbers.isEmpty() || numbers.contains(number));
  }

  void listDisplays(int frame) {
    showDisplays(frame);
    if (displays.isEmpty()) {
      screen.line("Nothing is displayed.");
    }
  }

  void showDisplays(int frame) {
    displays.forEach(
        (number, formatted) -> {
          try {
            screen.line(number + ": " + text(formatted, frame));
          } catch (DebuggerException unavailable) {
            screen.line(
                number + ": " + formatted.expression + " = (" + unavailable.getMessage() + ")");
          }
        });
  }

  private String text(Formatted formatted, int frame) {
    Object value = debugger.expressions().evaluate(formatted.expression, frame);
    return formatted.expression + " = " + formatted.format.show(value, debugger);
  }

  private static Formatted parse(ShellCommand command, String words) {
    Matcher form = FORM.matcher(words);
    if (!form.matches()) {
      throw command.misused();
    }
    return new Formatted(
        form.group(2),
        switch (Objects.requireNonNullElse(form.group(1), "d")) {
          case "x" -> IntegerFormat.HEXADECIMAL;
          case "c" -> IntegerFormat.CHARACTER;
          case "a" -> IntegerFormat.ADDRESS;
          default -> IntegerFormat.DECIMAL;
        });
  }
}
