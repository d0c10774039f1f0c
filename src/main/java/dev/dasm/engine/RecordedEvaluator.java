package dev.dasm.engine;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.engine.optimiser.Translator;
import dev.dasm.engine.region.Op;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs one instruction from its recorded micro-ops, for the {@link Evaluator}.
 *
 * <p>Code is evaluated many times before it is hot. If each time called the core, HotSpot would
 * spend its first half second optimising the core, while the regions that matter waited.
 */
final class RecordedEvaluator {
  /** Where the last instruction went. */
  int target;

  private final long[] registers;
  private final long[] temps = new long[Translator.MAX_OPS + 2];
  private final Evaluator evaluator;

  RecordedEvaluator(long[] registers, Evaluator evaluator) {
    this.registers = registers;
    this.evaluator = evaluator;
  }

  /**
   * Runs an instruction, and returns the end of the path that it took.
   *
   * @return null if that path is not recorded, when only registers have been written
   */
  Op.@Nullable Done run(List<Op> recording) {
    List<Op> ops = recording;
    int next = 0;
    while (true) {
      Op op = ops.get(next++);
      if (op instanceof Op.Get get) {
        temps[get.result()] = registers[get.register()];
      } else if (op instanceof Op.Put put) {
        evaluator.setUndoably(put.register(), bits(put.value()));
      } else if (op instanceof Op.Done done) {
        target = (int) bits(done.target());
        return done;
      } else if (op instanceof Op.Fork fork) {
        if (!holds(fork.test())) {
          ops = fork.otherwise();
          next = 0;
        }
      } else if (op instanceof Op.Bail) {
        return null;
      } else {
        temps[op.result()] = compute(op, bits(op.left()), bits(op.right()));
      }
    }
  }

  /** A store has no result, and so gives the zero that temporary 0 always holds. */
  private long compute(Op op, long left, long right) {
    if (op instanceof Op.Apply apply) {
      return apply.operator().apply(left, right);
    } else if (op instanceof Op.Load load) {
      evaluator.noteAccess(left, load.width());
      return load.memory().read(left, load.width());
    } else if (op instanceof Op.Store store) {
      evaluator.noteAccess(left, store.width());
      store.memory().write(left, store.width(), right);
      return 0;
    } else if (op instanceof Op.SetIf flag) {
      return flag.test().condition().holds(left, right) ? 1 : 0;
    }
    return ((Op.CallHelper) op).helper().applyAsLong(left, right);
  }

  private boolean holds(Relation test) {
    return test.condition().holds(bits(test.left()), bits(test.right()));
  }

  private long bits(Value value) {
    return temps[tempOf(value)] + addendOf(value);
  }
}
