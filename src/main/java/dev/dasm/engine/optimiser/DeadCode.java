package dev.dasm.engine.optimiser;

import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.engine.region.Exit;
import dev.dasm.engine.region.Op;
import dev.dasm.engine.region.OpBlock;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Dead code elimination: folding, forwarding and joins leave results that nothing reads. */
final class DeadCode {
  private DeadCode() {}

  static void remove(List<OpBlock> blocks) {
    BitSet live = new BitSet();
    live.set(0);
    // A move on a loop's back edge is passed before the reads that make it live.
    for (int before = 0; before != live.cardinality(); ) {
      before = live.cardinality();
      for (int b = blocks.size() - 1; b >= 0; b--) {
        markReads(blocks.get(b).ops, live);
      }
    }
    for (OpBlock block : blocks) {
      List<Op> all = new ArrayList<>(block.ops);
      block.ops.clear();
      for (Op op : all) {
        if (isNeeded(op, live)) {
          block.ops.add(op);
        }
      }
    }
  }

  private static void markReads(List<Op> ops, BitSet live) {
    for (int i = ops.size() - 1; i >= 0; i--) {
      Op op = ops.get(i);
      if (isNeeded(op, live)) {
        live.set(tempOf(op.left()));
        live.set(tempOf(op.right()));
        Exit exit = op.exit();
        if (exit != null) {
          for (int temp : exit.temps()) {
            live.set(temp);
          }
        }
      }
    }
  }

  private static boolean isNeeded(Op op, BitSet live) {
    return live.get(op.result()) || op instanceof Op.CallHelper;
  }
}
