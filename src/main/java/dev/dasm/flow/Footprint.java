package dev.dasm.flow;

import dev.dasm.ir.Effect;
import org.jspecify.annotations.Nullable;

/** What one instruction reads and changes. A set of registers has a bit for each tracked one. */
final class Footprint {
  long reads;
  long writes;

  /** How many of the slots that it finds on the stack it reads, counted from the top. */
  int slotsRead;

  /** By how many slots it makes the stack deeper. */
  int growth;

  /** Whether it reads input, memory, or anything else that is not tracked. */
  boolean readsUntracked;

  /** Whether it changes output, memory, or anything else that is not tracked. */
  boolean writesUntracked;

  /** Whether it may change any register, through a pointer. */
  boolean writesAnyRegister;

  boolean prints;
  boolean pushes;
  boolean calculates;
  boolean compares;

  /** The arithmetic that it does. */
  Effect operation = Effect.NONE;

  /** The two values that it compares or calculates with, and the registers that they are from. */
  Content left = Content.UNKNOWN;

  Content right = Content.UNKNOWN;
  long leftRegister;
  long rightRegister;

  /** For a comparison that yields true or false: when it is true. */
  @Nullable Effect relation;

  /** The registers in the address of a memory access, and how many bytes that has. */
  long indexes;

  int accessBytes;

  /** The register that it adds a constant to, that constant, and the value before. */
  long counter;

  long step;
  Content counted = Content.UNKNOWN;

  /** For a conditional jump: when it is taken, and the sign of the comparison that it tests. */
  Effect condition = Effect.NONE;

  Content tested = Content.UNKNOWN;

  /** For a conditional jump: where it always goes on, or -1 if that varies. */
  int onlySuccessor = -1;

  /** The first register that it reads, with its value. */
  Content firstRead = Content.UNKNOWN;

  long firstRegister;

  /** The last value that it puts in a register, and what that register held before. */
  Content written = Content.UNKNOWN;

  Content replaced = Content.UNKNOWN;

  /** Whether it pops a constant and a register's value, and subtracts the second from the first. */
  boolean subtractsFromConstant() {
    return operation == Effect.SUBTRACT
        && slotsRead == 2
        && left.isConstant()
        && left.value() > 0
        && leftRegister == 0
        && rightRegister != 0;
  }
}
