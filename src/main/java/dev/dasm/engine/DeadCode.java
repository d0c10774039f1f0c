package dev.dasm.engine;

import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** Dead code elimination: folding and forwarding leave results behind that nothing reads. */
final class DeadCode {
  private DeadCode() {}

  static List<Op> remove(List<Op> tree) {
    return remove(tree, new BitSet());
  }

  /** A temporary is set once in a tree, so one set of live ones serves all its paths. */
  private static List<Op> remove(List<Op> ops, BitSet live) {
    List<Op> kept = new ArrayList<>();
    for (int i = ops.size() - 1; i >= 0; i--) {
      Op op = ops.get(i);
      if (op instanceof Op.Guard guard) {
        op = new Op.Guard(guard.test(), remove(guard.side(), live));
      } else if (op instanceof Op.Call call) {
        List<Op> side = remove(call.side(), live);
        op = new Op.Call(call.result(), call.helper(), call.first(), call.second(), side);
      } else if (op.result() != 0 && !live.get(op.result())) {
        continue;
      }
      for (Value input : op.inputs()) {
        live.set(tempOf(input));
      }
      kept.add(op);
    }
    Collections.reverse(kept);
    return kept;
  }
}
