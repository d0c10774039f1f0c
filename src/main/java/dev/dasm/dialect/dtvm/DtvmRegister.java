package dev.dasm.dialect.dtvm;

import dev.dasm.frontend.Numbers;
import dev.dasm.ir.Operand;
import dev.dasm.machine.Tagged;
import org.jspecify.annotations.Nullable;

/** A register of DTVM. The option {@code -r} sets how many there are. */
record DtvmRegister(int number) {
  /** The register that a word such as {@code r7} names, or null. */
  static @Nullable DtvmRegister find(String word) {
    boolean named = word.matches("[rR][0-9]+");
    int number = named ? Numbers.index(word.substring(1)) : Dtvm.MAX_REGISTERS;
    return number < Dtvm.MAX_REGISTERS ? new DtvmRegister(number) : null;
  }

  static DtvmRegister of(Operand operand) {
    return new DtvmRegister(((Operand.Register) operand).number());
  }

  /** The machine register with its tag. Its bits are in the next. */
  int slot() {
    return DtvmCore.FIRST_REGISTER + number * Tagged.WORDS;
  }

  String spelling() {
    return "r" + number;
  }
}
