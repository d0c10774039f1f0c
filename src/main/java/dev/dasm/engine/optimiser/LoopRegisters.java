package dev.dasm.engine.optimiser;

import dev.dasm.engine.region.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The registers that the instructions of one loop read and write. */
final class LoopRegisters {
  private final int fuelRegister;
  private final BitSet touched = new BitSet();
  private final BitSet written = new BitSet();
  private final List<Integer> carried = new ArrayList<>();
  private boolean accessesWords;

  LoopRegisters(GraphNode header, int fuelRegister) {
    this.fuelRegister = fuelRegister;
    note(fuelRegister, true);
    long calls = 0;
    for (GraphNode node : header.loopBody()) {
      scan(node.ops);
      calls += node.makesCall() ? node.site.profile.count : 0;
    }
    // A call puts all registers back in the machine, so a loop full of calls leaves them there.
    if (calls > header.site.profile.count / 2) {
      carried.clear();
    }
  }

  int fuelRegister() {
    return fuelRegister;
  }

  BitSet touched() {
    return touched;
  }

  boolean writes(int register) {
    return written.get(register);
  }

  /** Whether it loads or stores words among bytes, so that it matters what is aligned. */
  boolean accessesWords() {
    return accessesWords;
  }

  /** Those that are worth keeping in locals from one turn to the next. */
  List<Integer> carried() {
    return carried;
  }

  private void scan(List<Op> ops) {
    for (Op op : ops) {
      if (op instanceof Op.Get get) {
        note(get.register(), false);
      } else if (op instanceof Op.Put put) {
        note(put.register(), true);
      } else if (op instanceof Op.Fork fork) {
        scan(fork.otherwise());
      } else if (op instanceof Op.Load load) {
        accessesWords |= load.width() == Long.BYTES;
      } else if (op instanceof Op.Store store) {
        accessesWords |= store.width() == Long.BYTES;
      }
    }
  }

  private void note(int register, boolean writes) {
    if (!touched.get(register)) {
      touched.set(register);
      carried.add(register);
    }
    if (writes) {
      written.set(register);
    }
  }
}
