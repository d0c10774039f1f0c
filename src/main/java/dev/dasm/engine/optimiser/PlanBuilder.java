package dev.dasm.engine.optimiser;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Exit;
import dev.dasm.engine.region.Op;
import dev.dasm.machine.Condition;
import dev.dasm.machine.Memory;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a plan. It runs the recorded micro-ops of each node in order, on a {@link
 * PathState} for each path that reaches it, and so keeps only what is left to do at run time.
 */
final class PlanBuilder {
  /**
   * A bit that only negative fuel has. A plain comparison would let HotSpot count the loop by its
   * fuel, and wrap it in set-up and clean-up loops that cost short guest loops more than they gain.
   */
  private static final long FUEL_SIGN = 1 << 30;

  private final PlanDraft draft;
  private final RegionGraph graph;
  private final Map<GraphNode, LoopHeader> loops;
  private final BitSet loopRegisters;

  /** For each node, the paths that have reached it so far. */
  private final List<List<PathState>> arrivals = new ArrayList<>();

  private final List<LoopHeader> opened = new ArrayList<>();

  /** The values of the current instruction's recorded temporaries. */
  private final Value[] recorded = new Value[Translator.MAX_OPS + 2];

  private GraphNode node;

  /** Whether the current path through the instruction has had an effect, and so cannot exit. */
  private boolean hadEffect;

  /** Makes a builder. {@code loopRegisters} are those that any loop touches. */
  PlanBuilder(
      RegionGraph graph, Map<GraphNode, LoopHeader> loops, BitSet loopRegisters, int fuelRegister) {
    this.draft = new PlanDraft(fuelRegister);
    this.graph = graph;
    this.loops = loops;
    this.loopRegisters = loopRegisters;
    this.node = graph.root;
    recorded[0] = Value.ZERO;
    for (int i = 0; i < graph.nodes.size(); i++) {
      arrivals.add(new ArrayList<>(1));
    }
  }

  PlanDraft build() {
    for (GraphNode next : graph.nodes) {
      node = next;
      List<PathState> paths = arrivals.get(node.order);
      if (onlyJumps()) {
        // Joining here would cost each path its moves twice.
        for (PathState path : paths) {
          run(node.ops, path);
        }
        continue;
      }
      PathState path = start(paths);
      if (path != null) {
        run(node.ops, path);
      }
    }
    return draft;
  }

  /** Whether the current node is a label or a plain jump, which only paths of the region reach. */
  private boolean onlyJumps() {
    return node.ops.size() == 1
        && node != graph.root
        && !node.isLoopHeader
        && !node.site.needsEntry
        && node.successors.size() == 1
        && node.successors.get(0).callee() == null
        && !node.successors.get(0).node().isOutside();
  }

  /** Joins all that leads to the current node. Null if nothing does. */
  private @Nullable PathState start(List<PathState> paths) {
    LoopHeader loop = loops.get(node);
    if (loop != null) {
      opened.add(loop);
      PathState inside = loop.open(paths, entry(), loopRegisters, draft);
      Value sign = inside.apply(Operator.AND, inside.get(draft.fuelRegister), Value.of(FUEL_SIGN));
      inside.guard(sign.is(0), Exit.Cause.FUEL, node.site);
      return inside;
    }
    if (node == graph.root || (node.site.needsEntry && !node.isCopy)) {
      paths.add(entry());
    }
    return paths.isEmpty() ? null : Joins.merge(paths, draft);
  }

  private PathState entry() {
    PathState path = new PathState(draft);
    if (!node.isCopy) {
      draft.entries.put(node.site, path.block());
    }
    return path;
  }

  private void run(List<Op> ops, PathState path) {
    hadEffect = false;
    for (int i = 0; i < ops.size(); i++) {
      Op op = ops.get(i);
      if (op instanceof Op.Get get) {
        recorded[get.result()] = path.get(get.register());
      } else if (op instanceof Op.Put put) {
        path.set(new Op.Put(put.register(), value(put.value(), path)));
      } else if (op instanceof Op.Done done) {
        finish(done, path);
      } else if (op instanceof Op.Fork fork) {
        if (!isImplied(fork, ops.get(i + 1)) && !fork(fork, path)) {
          run(fork.otherwise(), path);
          return;
        }
      } else if (op instanceof Op.Store store) {
        Value address = address(store.memory(), store.address(), store.width(), path);
        path.store(store.memory(), address, store.width(), value(store.value(), path));
        hadEffect = true;
      } else if (op instanceof Op.Bail bail) {
        path.out().add(new Op.Leave(path.exit(causeOf(bail), node.site)));
      } else {
        recorded[op.result()] = compute(op, path);
      }
    }
  }

  private Value compute(Op op, PathState path) {
    if (op instanceof Op.Apply apply) {
      Value right = value(op.right(), path);
      if (apply.operator() == Operator.DIV || apply.operator() == Operator.REM) {
        // HotSpot divides by a constant several times as fast.
        suggest(right, null);
      }
      return path.apply(apply.operator(), value(op.left(), path), right);
    }
    if (op instanceof Op.Load load) {
      Value address = address(load.memory(), load.address(), load.width(), path);
      return path.load(load.memory(), address, load.width());
    }
    if (op instanceof Op.SetIf flag) {
      return path.flag(test(flag.test(), path));
    }
    hadEffect = true;
    LongBinaryOperator helper = ((Op.CallHelper) op).helper();
    return path.callHelper(helper, value(op.left(), path), value(op.right(), path), node.site);
  }

  /** An address. That of a word is checked to be aligned, if it always has been. */
  private Value address(Memory memory, Value address, int width, PathState path) {
    Value value = value(address, path);
    if (width > 1
        && width == memory.addressesPerSlot()
        && path.ranges.remainder(value) == Ranges.UNKNOWN
        && !node.site.hasMisalignedAccess
        && !hadEffect) {
      path.guardRemainder(value, 0, path.sharedExit(Exit.Cause.UNSEEN, node.site));
    }
    return value;
  }

  /**
   * Whether a guard is needless because of the next. A core may try several ranges of addresses in
   * turn, and only the one that is in use is then tested.
   */
  private static boolean isImplied(Op.Fork fork, Op following) {
    if (!(following instanceof Op.Fork next)
        || fork.test().condition() != Condition.NOT_BELOW
        || next.test().condition() != Condition.BELOW
        || tempOf(fork.left()) != tempOf(next.left())
        || !(fork.otherwise().get(0) instanceof Op.Bail)
        || !(next.otherwise().get(0) instanceof Op.Bail)) {
      return false;
    }
    // Measured from the start of the next range, this is where the excluded one starts.
    long distance = addendOf(next.left()) - addendOf(fork.left());
    return distance >= next.right().constant() || distance <= -fork.right().constant();
  }

  /** Follows the other side of a fork, if it can be taken. False if it is always taken. */
  private boolean fork(Op.Fork fork, PathState path) {
    Relation test = test(fork.test(), path);
    Boolean known = path.decide(test);
    if (known != null) {
      return known;
    }
    if (fork.otherwise().get(0) instanceof Op.Bail bail) {
      if (bail.unseen() && test.condition() == Condition.EQ && test.right().isConstant()) {
        suggest(test.left(), test.right().constant() - addendOf(test.left()));
      }
      path.guard(test, causeOf(bail), node.site);
    } else {
      boolean before = hadEffect;
      run(fork.otherwise(), path.branch(test));
      hadEffect = before;
    }
    return true;
  }

  private void suggest(Value value, @Nullable Long constant) {
    for (int i = 0; i < opened.size() && !value.isConstant(); i++) {
      opened.get(i).suggest(tempOf(value), constant);
    }
  }

  /** Completes an instruction, and goes where it leads. */
  private void finish(Op.Done done, PathState path) {
    if (done.rest() == null && Objects.requireNonNull(node.site.decoded).takesStep()) {
      path.set(new Op.Put(draft.fuelRegister, path.get(draft.fuelRegister).plus(-1)));
    }
    path.commit();
    path.weight = done.leaf().count;
    Value target = value(done.target(), path);
    List<GraphNode.Successor> ways = new ArrayList<>();
    for (GraphNode.Successor way : node.successors) {
      if (way.path().leaf() == done.leaf()) {
        Boolean known = done.rest() == null ? path.decide(target.is(way.pc())) : Boolean.TRUE;
        if (known == null) {
          ways.add(way);
        } else if (known) {
          follow(way, path);
          return;
        }
      }
    }
    boolean returns = !node.isCopy && Translations.returns(node.site, done);
    // The last way needs only a guard, unless there is a return after it.
    int branches = returns ? ways.size() : ways.size() - 1;
    for (int i = 0; i < branches; i++) {
      follow(ways.get(i), path.branch(target.is(Condition.NE, ways.get(i).pc())));
    }
    if (returns) {
      path.handOver(new Op.ReturnTo(target));
      return;
    }
    Exit elsewhere = path.exit(Exit.Cause.COMPUTED, node.site);
    elsewhere.target = target;
    elsewhere.leaf = done.leaf();
    if (ways.isEmpty()) {
      path.out().add(new Op.Leave(elsewhere));
    } else {
      path.guard(target.is(ways.get(branches).pc()), elsewhere);
      follow(ways.get(branches), path);
    }
  }

  private void follow(GraphNode.Successor way, PathState before) {
    GraphNode next = way.node();
    CodeSite callee = way.callee();
    PathState path =
        callee == null ? before : before.call(new Op.CallRoutine(callee, next.site.pc));
    if (!next.isOutside()) {
      if (next.order > node.order) {
        arrivals.get(next.order).add(path);
      } else {
        Objects.requireNonNull(loops.get(next)).close(path, draft);
      }
    } else if (next.site.startsRoutine || next.site.owner != null || next.site.profile.count > 0) {
      path.handOver(new Op.JumpTo(next.site));
    } else {
      path.out().add(new Op.Leave(path.exit(Exit.Cause.OUTSIDE, next.site)));
    }
  }

  private static Exit.Cause causeOf(Op.Bail bail) {
    return bail.unseen() ? Exit.Cause.UNSEEN : Exit.Cause.SLOW;
  }

  private Value value(Value value, PathState path) {
    if (value.isConstant()) {
      return value;
    }
    return path.ranges.resolve(recorded[tempOf(value)].plus(addendOf(value)));
  }

  private Relation test(Relation test, PathState path) {
    return new Relation(test.condition(), value(test.left(), path), value(test.right(), path));
  }
}
