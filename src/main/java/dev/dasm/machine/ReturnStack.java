package dev.dasm.machine;

/** The calls that have not returned, where a guest cannot see them. A call is one position long. */
public final class ReturnStack {
  private static final int MAX_DEPTH = 1 << 20;

  private final long[] registers;
  private final StackMemory words;

  /** Gives a core such a stack, whose depth one of its registers holds. */
  public ReturnStack(Core core, int depthRegister) {
    this.registers = core.registers();
    this.words =
        core.own(new StackMemory(depthRegister, MAX_DEPTH, () -> Stop.callsTooDeep(MAX_DEPTH)));
  }

  public void call(MicroOps m, int target, int next) {
    m.store(words, words.push(m, 1), Value.of(next));
    m.call(Value.of(target));
  }

  /** Returns from the newest call. False if there is none. */
  public boolean tryReturn(MicroOps m) {
    if (!words.has(m, 1)) {
      return false;
    }
    m.returnTo(m.load(words, words.pop(m, 1)));
    return true;
  }

  public Value depth(MicroOps m) {
    return m.get(words.depthRegister());
  }

  /** The positions of the calls, newest first. */
  public int[] sites() {
    int[] sites = new int[(int) registers[words.depthRegister()]];
    for (int i = 0; i < sites.length; i++) {
      sites[i] = (int) words.peek(sites.length - 1L - i) - 1;
    }
    return sites;
  }
}
