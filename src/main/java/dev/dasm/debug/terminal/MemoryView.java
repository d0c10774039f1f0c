package dev.dasm.debug.terminal;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.Expressions;
import dev.dasm.debug.Literals;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.machine.inspection.Inspector;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** The command {@code x}. Where a language has no addresses, it counts slots of the stack. */
final class MemoryView {
  private static final Pattern FORM =
      Pattern.compile("(?:/(\\d{0,5})([dxcsbhwg]*)(?:\\s+|$))?(.*)");
  private static final String UNITS = "bhwg";
  private static final int DEFAULT_COUNT = 8;
  private static final int MAX_STRING = 1024;

  private final Inspector inspector;
  private final Expressions expressions;
  private final Screen screen;

  MemoryView(Debugger debugger, Screen screen) {
    this.inspector = debugger.inspector();
    this.expressions = debugger.expressions();
    this.screen = screen;
  }

  void examine(String words) {
    Matcher form = FORM.matcher(words);
    if (!form.matches() || form.group(3).isEmpty() || form.group(3).startsWith("/")) {
      throw ShellCommand.X.misused();
    }
    String digits = Objects.requireNonNullElse(form.group(1), "");
    String letters = Objects.requireNonNullElse(form.group(2), "");
    int count = digits.isEmpty() ? DEFAULT_COUNT : Integer.parseInt(digits);
    long address = expressions.address(form.group(3));
    if (!expressions.hasAddresses()) {
      slots(address, count);
    } else if (!expressions.space().isMapped(address, 1)) {
      throw new DebuggerException("there is no memory at " + address);
    } else if (letters.contains("s")) {
      string(address);
    } else {
      numbers(address, count, letters);
    }
  }

  private void slots(long first, int count) {
    int size = inspector.stackSize();
    if (first < 0 || first >= size) {
      throw new DebuggerException(
          "this language has no addresses, and its stack has no slot " + first);
    }
    for (int index = (int) first; index < Math.min(size, first + count); index++) {
      screen.line("stack[" + index + "]: " + Literals.show(inspector.stackValue(index)));
    }
  }

  private void string(long address) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    LongStream.of(expressions.peek(address, MAX_STRING))
        .takeWhile(element -> element != 0)
        .forEach(element -> text.write((int) element));
    String cut = text.size() == MAX_STRING ? "..." : "";
    screen.line(address + ": " + Literals.show(text.toString(StandardCharsets.UTF_8)) + cut);
  }

  private void numbers(long address, int count, String letters) {
    AddressSpace space = expressions.space();
    int width = letters.contains("c") ? 1 : space.wordWidth();
    for (int unit = 0; unit < UNITS.length(); unit++) {
      width = letters.indexOf(UNITS.charAt(unit)) < 0 ? width : 1 << unit;
    }
    width = Math.min(width, space.wordWidth());
    int bytes = width * space.memory().elementBytes();
    int perLine = bytes == Long.BYTES ? 4 : 8;
    long[] elements = expressions.peek(address, count * width);
    for (int start = 0; start + width <= elements.length; start += perLine * width) {
      StringBuilder line = new StringBuilder((address + start) + ":");
      int end = Math.min(elements.length, start + perLine * width);
      for (int at = start; at + width <= end; at += width) {
        long value = elements[at + width - 1];
        for (int i = width - 2; i >= 0; i--) {
          value = value << Byte.SIZE | (elements[at + i] & 0xFF);
        }
        line.append(" %6s".formatted(format(value, bytes, letters)));
      }
      screen.line(line.toString());
    }
  }

  private static String format(long value, int bytes, String letters) {
    if (letters.contains("x")) {
      return "0x" + HexFormat.of().toHexDigits(value, 2 * bytes);
    }
    boolean printable = value >= ' ' && value <= '~';
    return letters.contains("c") && printable ? "'" + (char) value + "'" : Long.toString(value);
  }
}
