package dev.dasm.dialect.darkvm;

import dev.dasm.dialect.darkvm.DarkVmLayout.Scope;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.StackMemory;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.Value;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The calls of DarkVM that have not returned.
 *
 * <p>Variables are bound shallowly: each label's variables have registers of their own, which hold
 * those of its newest unfinished call. A call saves them in a frame, and its {@code end} puts them
 * back. So reading a name, from an enclosing label too, is reading a register.
 */
final class DarkVmFrames {
  /** Calls nest this deep however many variables they have, and deeper if memory allows. */
  private static final int MIN_DEPTH = 100_001;

  private static final int MAX_WORDS = 1 << 28;

  /** For each call: the saved variables, then the return position, complemented to be no tag. */
  final StackMemory words;

  private final long[] registers;

  DarkVmFrames(int depthRegister, long[] registers, DarkVmLayout layout, int memoryBytes) {
    long promised = (layout.mostVariables() + 1L) * Tagged.WORDS * MIN_DEPTH;
    long most = Math.min(MAX_WORDS, Math.max(promised, memoryBytes / Long.BYTES));
    this.registers = registers;
    this.words =
        new StackMemory(depthRegister, (int) most, () -> Stop.callsTooDeep(sites().length));
  }

  /** Runs a label, with a first value for each of its variables. */
  void call(MicroOps m, Scope callee, List<Tagged> values, int next) {
    Value at = words.push(m, size(callee));
    Iterator<Tagged> fresh = values.iterator();
    for (int slot : callee.slots.values()) {
      Tagged.get(m, DarkVmCore.register(slot)).store(m, words, at);
      fresh.next().set(m, DarkVmCore.register(slot));
      at = at.plus(Tagged.WORDS);
    }
    m.store(words, at, Value.of(~next));
    m.call(Value.of(callee.body));
  }

  /** Returns from a call. The outermost has no frame, and runs on to the end of the program. */
  void leave(MicroOps m, Scope scope) {
    if (!words.has(m, size(scope))) {
      return;
    }
    Value at = words.pop(m, size(scope));
    for (int slot : scope.slots.values()) {
      Tagged.load(m, words, at).set(m, DarkVmCore.register(slot));
      at = at.plus(Tagged.WORDS);
    }
    m.returnTo(m.apply(Operator.XOR, m.load(words, at), -1));
  }

  /** The positions of the calls, newest first. */
  int[] sites() {
    IntStream.Builder sites = IntStream.builder();
    for (int at = depth() - Tagged.WORDS; at >= 0; at -= Tagged.WORDS) {
      if (words.peek(at) < 0) {
        sites.add((int) ~words.peek(at) - 1);
      }
    }
    return sites.build().toArray();
  }

  /**
   * For each variable that the newest calls have saved, by its slot: the word that holds the value
   * which it will have again when they have all returned.
   */
  Map<Integer, Integer> savedBy(int calls, IntFunction<Scope> calleeAt) {
    Map<Integer, Integer> saved = new HashMap<>();
    int[] sites = calls == 0 ? new int[0] : sites();
    int frame = depth();
    for (int call = 0; call < Math.min(calls, sites.length); call++) {
      Scope callee = calleeAt.apply(sites[call]);
      frame -= size(callee);
      int word = frame;
      for (int slot : callee.slots.values()) {
        saved.put(slot, word);
        word += Tagged.WORDS;
      }
    }
    return saved;
  }

  private int depth() {
    return (int) registers[words.depthRegister()];
  }

  private static int size(Scope scope) {
    return (scope.slots.size() + 1) * Tagged.WORDS;
  }
}
