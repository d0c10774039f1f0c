package dev.dasm.engine;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.engine.Graph.Node;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs the instructions from one head of a region symbolically, and keeps only the micro-ops that
 * are left to do at run time. It follows every edge up to the next head or exit.
 */
final class TreeBuilder {
  /**
   * A bit that only negative fuel has. A plain comparison would let HotSpot count the loop by its
   * fuel, and wrap it in set-up and clean-up loops that cost short guest loops more than they gain.
   */
  private static final long FUEL_SIGN = 1 << 30;

  final PathState.Tree tree;
  final List<Op> ops = new ArrayList<>();

  /** For each edge to a head, the registers that are constant on it. */
  final List<Edge> edges = new ArrayList<>();

  private final Specializer region;
  private final Node head;
  private int copiesLeft;

  record Edge(int tree, Map<Integer, Long> constants) {}

  /** A place in the recorded micro-ops of a node, with the values of their temporaries so far. */
  private record Cursor(Node node, List<Op> ops, Map<Integer, Value> temps) {
    static Cursor start(Node node) {
      return new Cursor(node, Objects.requireNonNull(node.ops), new HashMap<>());
    }

    Value value(Value recorded, PathState state) {
      Value base = temps.getOrDefault(tempOf(recorded), Value.ZERO);
      return state.ranges.resolve(base.plus(addendOf(recorded)));
    }

    Relation test(Relation recorded, PathState state) {
      return new Relation(
          recorded.condition(), value(recorded.left(), state), value(recorded.right(), state));
    }
  }

  TreeBuilder(Specializer region, Node head, Map<Integer, Long> constants) {
    this.region = region;
    this.head = head;
    this.copiesLeft = head.copies;
    this.tree = new PathState.Tree(constants);
    PathState state = new PathState(tree);
    if (head.isLoopHeader) {
      Value fuel = state.get(region.fuelRegister, ops);
      Relation hasFuel = state.apply(Operator.AND, fuel, Value.of(FUEL_SIGN), ops).is(0);
      ops.add(new Op.Guard(hasFuel, leaving(state, Exit.to(head.site))));
    }
    follow(Cursor.start(head), state, ops);
  }

  private void follow(@Nullable Cursor first, PathState state, List<Op> out) {
    for (Cursor at = first; at != null; ) {
      at = run(at, state, out);
    }
  }

  /** Runs a list of micro-ops, and returns the one that follows on this path, if any does. */
  private @Nullable Cursor run(Cursor at, PathState state, List<Op> out) {
    for (Op op : at.ops) {
      if (op instanceof Op.Guard guard) {
        if (!guard(at, guard, state, out)) {
          return new Cursor(at.node, guard.side(), at.temps);
        }
      } else if (op instanceof Op.Done done) {
        return finish(at, done, state, out);
      } else if (op instanceof Op.Bail bail) {
        out.addAll(leaving(state, Exit.evaluating(at.node.site, bail.forNow())));
      } else if (op instanceof Op.Put put) {
        state.set(put.register(), at.value(put.value(), state));
      } else if (op instanceof Op.Store store) {
        Value address = at.value(store.address(), state);
        Value value = at.value(store.value(), state);
        state.cells.store(new Op.Store(store.memory(), address, store.width(), value), out);
      } else {
        at.temps.put(op.result(), result(at, op, state, out));
      }
    }
    return null;
  }

  private Value result(Cursor at, Op op, PathState state, List<Op> out) {
    if (op instanceof Op.Get get) {
      return state.get(get.register(), out);
    }
    if (op instanceof Op.Apply apply) {
      Value left = at.value(apply.left(), state);
      return state.apply(apply.operator(), left, at.value(apply.right(), state), out);
    }
    if (op instanceof Op.Load load) {
      return state.load(load.memory(), at.value(load.address(), state), load.width(), out);
    }
    if (op instanceof Op.Flag flag) {
      return state.flag(at.test(flag.test(), state), out);
    }
    Op.Call call = (Op.Call) op;
    state.cells.forgetAddressable();
    Value result = state.newTemp();
    out.add(
        new Op.Call(
            tempOf(result),
            call.helper(),
            at.value(call.first(), state),
            at.value(call.second(), state),
            leaving(state, Exit.stopped(at.node.site))));
    return result;
  }

  /** Adds a guard unless its answer is known. False if it is known to fail. */
  private boolean guard(Cursor at, Op.Guard guard, PathState state, List<Op> out) {
    Relation test = at.test(guard.test(), state);
    Relation fused = state.fuse(test);
    Boolean known = state.ranges.decide(fused);
    if (known != null) {
      return known;
    }
    List<Op> side;
    if (guard.side().get(0) instanceof Op.Bail bail && fused.equals(test)) {
      // Most guards lead straight out, and need no state of their own unless they settle a flag.
      side = leaving(state, Exit.evaluating(at.node.site, bail.forNow()));
    } else {
      side = new ArrayList<>();
      PathState other = new PathState(state);
      other.assume(test.negated());
      follow(new Cursor(at.node, guard.side(), new HashMap<>(at.temps)), other, side);
    }
    out.add(new Op.Guard(fused, side));
    state.assume(test);
    return true;
  }

  /** Completes an instruction, and goes where it leads. */
  private @Nullable Cursor finish(Cursor at, Op.Done done, PathState state, List<Op> out) {
    List<Node> successors = Objects.requireNonNull(at.node.successors.get(done));
    if (done.rest() != null) {
      state.commit(out);
      return enter(successors.get(0), state, out);
    }
    if (Objects.requireNonNull(at.node.site.decoded).takesStep()) {
      state.set(region.fuelRegister, state.get(region.fuelRegister, out).plus(-1));
    }
    state.commit(out);
    Value target = at.value(done.target(), state);
    for (Node successor : successors) {
      Relation arrives = target.is(successor.site.pc);
      Boolean known = state.ranges.decide(arrives);
      if (known == null && successor.ops != null) {
        List<Op> side = new ArrayList<>();
        PathState other = new PathState(state);
        other.assume(arrives);
        follow(enter(successor, other, side), other, side);
        out.add(new Op.Guard(arrives.negated(), side));
      } else if (known != null && known) {
        return enter(successor, state, out);
      }
    }
    out.add(new Op.Put(region.targetRegister, target));
    out.addAll(leaving(state, Exit.computed(at.node.site, done.leaf())));
    return null;
  }

  /** Goes on into a node if only this path leads to it, and else ends the path. */
  private @Nullable Cursor enter(Node node, PathState state, List<Op> out) {
    if (node.ops == null) {
      out.addAll(leaving(state, Exit.to(node.site)));
      return null;
    }
    if (node.predecessors == 1 || (node == head && copiesLeft-- > 0)) {
      return Cursor.start(node);
    }
    state.flush(out);
    out.add(new Op.Goto(region.treeOf(node)));
    edges.add(new Edge(region.treeOf(node), state.constants()));
    return null;
  }

  private List<Op> leaving(PathState state, Exit exit) {
    List<Op> stub = new ArrayList<>();
    state.flush(stub);
    stub.add(new Op.Leave(region.number(exit)));
    return stub;
  }
}
