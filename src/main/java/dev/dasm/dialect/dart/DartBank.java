package dev.dasm.dialect.dart;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The register banks, such as {@code R0} and up, in the order of their addresses after the stack.
 */
enum DartBank {
  R(256),
  PC(1),
  CS(16_384),
  CF(16_384),
  CSI(1),
  ARG(64),
  XARG(64),
  RETV(1),
  XAC(1);

  /** The stack starts at cell 0. */
  static final int STACK_CELLS = 65_536;

  static final List<DartBank> ALL = List.of(values());

  /** The address of each bank, and then that of the code. */
  private static final int[] BASES = new int[ALL.size() + 1];

  static {
    BASES[0] = STACK_CELLS;
    for (DartBank bank : ALL) {
      BASES[bank.number()] = BASES[bank.ordinal()] + bank.size;
    }
  }

  /** The address of the program, after the last bank. */
  static final int CODE = BASES[ALL.size()];

  final int size;

  DartBank(int size) {
    this.size = size;
  }

  static @Nullable DartBank named(String name) {
    for (DartBank bank : ALL) {
      if (bank.name().equalsIgnoreCase(name)) {
        return bank;
      }
    }
    return null;
  }

  static @Nullable DartBank numbered(int number) {
    return number >= 1 && number <= ALL.size() ? ALL.get(number - 1) : null;
  }

  /** Its number in the type of an operand. */
  int number() {
    return ordinal() + 1;
  }

  int base() {
    return BASES[ordinal()];
  }

  boolean contains(long address) {
    return address >= base() && address < base() + size;
  }

  /** Whether its cells mean nothing to the machine, and are the program's to use. */
  boolean isFree() {
    return this == R || this == ARG || this == RETV;
  }
}
