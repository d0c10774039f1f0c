package dev.dasm.flow;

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
  boolean calculates;
  boolean pushes;
  boolean multipliesZero;

  /** Whether it compares {@link #firstRegister}, on the left, with something else. */
  boolean comparesFirstRegister;

  boolean comparesWithConstant;

  /** The registers in the address of a memory access, and how many bytes that has. */
  long indexes;

  int accessBytes;

  /** What it adds to a register, if that is a constant, and otherwise 0. */
  long step;

  /** For a conditional jump: the sign of the comparison that it tests. */
  Content tested = Content.UNKNOWN;

  /** For a conditional jump: where it always goes on, or -1 if that varies. */
  int onlySuccessor = -1;

  /** The first register that it reads, with its value, and the last value that it puts in one. */
  Content firstRead = Content.UNKNOWN;

  long firstRegister;
  Content written = Content.UNKNOWN;
}
