package dev.dasm.dialect.dart;

import dev.dasm.frontend.Numbers;
import dev.dasm.ir.Operand;
import dev.dasm.source.Span;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cell of a bank, which a program may call by name. */
record DartRegister(DartBank bank, int index) {
  private static final int INDEX_BITS = 16;

  /** The cell that a word names, which need not {@link #exists exist}. Null if it names no bank. */
  static @Nullable DartRegister find(String word) {
    int digits = word.length();
    while (digits > 0 && word.charAt(digits - 1) >= '0' && word.charAt(digits - 1) <= '9') {
      digits--;
    }
    DartBank bank = DartBank.named(word.substring(0, digits));
    return bank == null ? null : new DartRegister(bank, Numbers.index(word.substring(digits)));
  }

  /** Whether an operand is a cell that exists. One from an image file may have any number. */
  static boolean isValid(Operand.Register operand) {
    return DartBank.numbered(operand.number() >>> INDEX_BITS) != null && of(operand).exists();
  }

  static DartRegister of(Operand.Register operand) {
    DartBank bank = Objects.requireNonNull(DartBank.numbered(operand.number() >>> INDEX_BITS));
    return new DartRegister(bank, operand.number() & ((1 << INDEX_BITS) - 1));
  }

  boolean exists() {
    return index >= 0 && index < bank.size;
  }

  int address() {
    return bank.base() + index;
  }

  Operand.Register operand(Span span) {
    return new Operand.Register(bank.number() << INDEX_BITS | index, span);
  }

  String spelling() {
    return bank.size == 1 ? bank.name() : bank.name() + index;
  }
}
