package dev.dasm.machine;

/** A value of a dynamically typed language: its type's tag and 64 bits, in two adjacent words. */
public record Tagged(Value tag, Value bits) {
  public static final int WORDS = 2;

  public Tagged(int tag, Value bits) {
    this(Value.of(tag), bits);
  }

  public static Tagged get(MicroOps m, int register) {
    return new Tagged(m.get(register), m.get(register + 1));
  }

  /** The constants in two adjacent words, for plain Java. */
  public static Tagged at(long[] words, int index) {
    return new Tagged(Value.of(words[index]), Value.of(words[index + 1]));
  }

  public static Tagged load(MicroOps m, StackMemory stack, Value address) {
    return new Tagged(m.load(stack, address), m.load(stack, address.plus(1)));
  }

  public void set(MicroOps m, int register) {
    m.set(register, tag);
    m.set(register + 1, bits);
  }

  public void store(MicroOps m, StackMemory stack, Value address) {
    m.store(stack, address, tag);
    m.store(stack, address.plus(1), bits);
  }
}
