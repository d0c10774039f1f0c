package dev.dasm.ir;

import java.util.List;
import java.util.Locale;

/** A row of a dialect's opcode table, which is an enum. */
public interface Opcode {
  /** What a table says of an instruction, besides its name. */
  record Row(Effect effect, String help, List<Form> forms) {}

  /** Its number in images, so rows are only ever added at the end of a table. */
  int ordinal();

  String name();

  Row row();

  default String mnemonic() {
    return name().toLowerCase(Locale.ROOT);
  }

  default List<Form> forms() {
    return row().forms();
  }

  /** What it does, for the flow analysis. */
  default Effect effect() {
    return row().effect();
  }

  /** One sentence on what it does. */
  default String help() {
    return row().help();
  }

  /** False for an instruction that lowering adds, whose mnemonic nobody writes. */
  default boolean isWritten() {
    return true;
  }
}
