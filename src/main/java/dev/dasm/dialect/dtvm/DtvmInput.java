package dev.dasm.dialect.dtvm;

import dev.dasm.machine.Console;
import java.nio.charset.StandardCharsets;
import java.util.OptionalLong;

/** Reads the numbers of {@code iiv} and {@code ifv}, one from the start of each line. */
final class DtvmInput {
  /** No number is longer, and the rest of a line is dropped anyway. */
  private static final int MAX_LINE = 4097;

  private final Console console;
  private final byte[] line = new byte[MAX_LINE];
  private boolean hasFailed;

  DtvmInput(Console console) {
    this.console = console;
  }

  /** The bits of the number that starts the next line which is not blank. */
  OptionalLong read(boolean isFloat) {
    int next = console.readByte();
    while (next == ' ' || (next >= '\t' && next <= '\r')) {
      next = console.readByte();
    }
    int length = 0;
    for (; next >= 0 && next != '\n'; next = console.readByte()) {
      if (length < MAX_LINE) {
        line[length++] = (byte) next;
      }
    }
    OptionalLong bits =
        isFloat
            ? DtvmNumbers.leadingFloat(new String(line, 0, length, StandardCharsets.UTF_8))
            : DtvmNumbers.leadingInteger(line, length);
    hasFailed = bits.isEmpty();
    return bits;
  }

  /** Whether the last read found no number. */
  boolean hasFailed() {
    return hasFailed;
  }
}
