package dev.dasm.debug;

import dev.dasm.machine.inspection.AddressSpace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways to show an integer. Other values look the same in all of them. */
public enum IntegerFormat {
  DECIMAL,
  HEXADECIMAL,
  /** With the character of that code, as in {@code 65 'A'}. */
  CHARACTER,
  /** With a label, if it is the address of an instruction: {@code 1073741856 <MAIN+2>}. */
  ADDRESS;

  public String show(@Nullable Object value, Debugger debugger) {
    if (value instanceof List<?> row) {
      return "{"
          + String.join(", ", row.stream().map(element -> show(element, debugger)).toList())
          + "}";
    }
    if (!(value instanceof Long integer)) {
      return Literals.show(value);
    }
    return switch (this) {
      case DECIMAL -> integer.toString();
      case HEXADECIMAL ->
          "0x"
              + Long.toHexString(
                  integer & (-1L >>> (Long.SIZE - debugger.expressions().wordBits())));
      case CHARACTER -> integer + " '" + character(integer.intValue() & 0xFF) + "'";
      case ADDRESS -> integer + label(integer, debugger);
    };
  }

  private static String character(int code) {
    int escaped = "\n\t\r\0\\'".indexOf(code);
    if (escaped >= 0) {
      return "\\" + "ntr0\\'".charAt(escaped);
    }
    return code >= ' ' && code <= '~'
        ? String.valueOf((char) code)
        : "\\" + Integer.toOctalString(code);
  }

  private static String label(long address, Debugger debugger) {
    AddressSpace space = debugger.inspector().addresses();
    int pc = space == null ? -1 : space.positionAt(address);
    return pc < 0 ? "" : " <" + debugger.source().labelAndOffset(pc) + ">";
  }
}
