package dev.dasm.ir;

import java.util.List;

/** A row of a dialect's opcode table, which is an enum. */
public interface Opcode {
  /** Its number in images, so rows are only ever added at the end of a table. */
  int ordinal();

  String mnemonic();

  List<Form> forms();

  /** What it does, for the flow analysis. */
  Effect effect();

  /** One sentence on what it does. */
  String help();

  /** False for an instruction that lowering adds, whose mnemonic nobody writes. */
  default boolean isWritten() {
    return true;
  }
}
