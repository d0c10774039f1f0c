package dev.dasm.machine;

/** The stack of a dynamically typed language. */
public final class TaggedStack {
  private static final int MAX_VALUES = 1 << 21;

  private final long[] registers;
  private final StackMemory words;

  /** Gives a core such a stack, whose depth in words one of its registers holds. */
  public TaggedStack(Core core, int depthRegister) {
    this.registers = core.registers();
    this.words =
        core.own(
            new StackMemory(
                depthRegister, MAX_VALUES * Tagged.WORDS, () -> Stop.stackOverflow(MAX_VALUES)));
  }

  public StackMemory words() {
    return words;
  }

  public void push(MicroOps m, Tagged value) {
    value.store(m, words, words.push(m, Tagged.WORDS));
  }

  /** Takes the top value, or faults if there is none. */
  public Tagged pop(MicroOps m) {
    if (isEmpty(m)) {
      throw Stop.emptyStack();
    }
    return Tagged.load(m, words, words.pop(m, Tagged.WORDS));
  }

  public boolean isEmpty(MicroOps m) {
    return !words.has(m, Tagged.WORDS);
  }

  /** The top value, which must exist. */
  public Tagged top(MicroOps m) {
    return Tagged.load(m, words, words.top(m, Tagged.WORDS));
  }

  /** How many values there are, for plain Java. */
  public int size() {
    return (int) registers[words.depthRegister()] / Tagged.WORDS;
  }

  /** A value counted from the bottom, as constants for plain Java. */
  public Tagged peek(int index) {
    return Tagged.at(words.array(), index * Tagged.WORDS);
  }
}
