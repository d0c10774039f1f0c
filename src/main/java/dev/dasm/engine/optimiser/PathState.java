package dev.dasm.engine.optimiser;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;
import static dev.dasm.machine.Temporaries.temporary;

import dev.dasm.engine.region.AddressFacts;
import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Exit;
import dev.dasm.engine.region.Op;
import dev.dasm.engine.region.OpBlock;
import dev.dasm.machine.Condition;
import dev.dasm.machine.Memory;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The machine as one path through a region has left it, in terms of temporaries. Its methods stand
 * for micro-ops, and add to the path's block only what is left to do at run time.
 */
final class PathState {
  /** How many results are remembered, to be used again. */
  private static final int MAX_COMPUTED = 16;

  final Ranges ranges;
  final RegisterFacts registers;
  final MemoryFacts memory;

  /** How often the evaluator went this way. */
  long weight;

  private final PlanDraft draft;
  private OpBlock block;

  /** The writes of the current instruction, which an exit from it leaves out. */
  private final List<Op.Put> uncommitted = new ArrayList<>();

  /** Common subexpressions. */
  private final List<Op.Apply> computed = new ArrayList<>();

  /** Where the range checks since the last branch are in the block, by their temporaries. */
  private final Map<Integer, Integer> rangeChecks = new HashMap<>();

  /** An exit of the current instruction. Doing a waiting store again there does no harm. */
  private @Nullable Exit lastExit;

  /** Starts a new block, knowing nothing. */
  PathState(PlanDraft draft) {
    this(draft, draft.newBlock());
  }

  private PathState(PlanDraft draft, OpBlock block) {
    this.draft = draft;
    this.block = block;
    ranges = new Ranges();
    registers = new RegisterFacts(ranges);
    memory = new MemoryFacts(ranges);
  }

  /** A copy that writes to the same block. */
  private PathState(PathState other) {
    draft = other.draft;
    block = other.block;
    weight = other.weight;
    ranges = new Ranges(other.ranges);
    registers = new RegisterFacts(other.registers, ranges);
    memory = new MemoryFacts(other.memory, ranges);
    uncommitted.addAll(other.uncommitted);
    computed.addAll(other.computed);
  }

  OpBlock block() {
    return block;
  }

  List<Op> out() {
    return block.ops;
  }

  /** Goes on in the block where this path and others join, knowing what all of them know. */
  void join(OpBlock joined, List<PathState> all) {
    for (PathState other : all) {
      if (other != this) {
        ranges.intersect(other.ranges);
        for (int i = computed.size() - 1; i >= 0; i--) {
          if (!other.hasComputed(computed.get(i).result())) {
            computed.remove(i);
          }
        }
      }
    }
    block = joined;
    rangeChecks.clear();
  }

  private boolean hasComputed(int temp) {
    for (Op.Apply known : computed) {
      if (known.result() == temp) {
        return true;
      }
    }
    return false;
  }

  Value get(int register) {
    for (int i = uncommitted.size() - 1; i >= 0; i--) {
      if (uncommitted.get(i).register() == register) {
        return ranges.resolve(uncommitted.get(i).value());
      }
    }
    RegisterFacts.Binding known = registers.find(register);
    if (known != null) {
      return ranges.resolve(known.value());
    }
    Value value = temporary(draft.newTemp());
    out().add(new Op.Get(tempOf(value), register));
    registers.bind(register, value, value);
    return value;
  }

  void set(Op.Put write) {
    uncommitted.add(write);
  }

  /** Ends an instruction. */
  void commit() {
    lastExit = null;
    for (int i = 0; i < uncommitted.size(); i++) {
      registers.set(uncommitted.get(i).register(), uncommitted.get(i).value());
    }
    // Only a stack's last depth counts: an instruction may pop, and then push.
    for (int i = 0; i < uncommitted.size(); i++) {
      int register = uncommitted.get(i).register();
      memory.popped(register, get(register));
    }
    uncommitted.clear();
    registers.trim(out());
  }

  /** An exit that makes the machine what it is at the start of the current instruction. */
  Exit exit(Exit.Cause cause, CodeSite site) {
    List<Op> writes = new ArrayList<>();
    memory.addWaiting(writes);
    registers.addWrites(writes);
    return new Exit(cause, site, writes);
  }

  /** As {@link #exit}, but the guards of one instruction share it. */
  Exit sharedExit(Exit.Cause cause, CodeSite site) {
    if (lastExit == null || lastExit.cause != cause) {
      lastExit = exit(cause, site);
    }
    return lastExit;
  }

  /** Does all the writes that were put off, and then an op that hands the machine over. */
  void handOver(Op op) {
    memory.addWaiting(out());
    registers.addWrites(out());
    out().add(op);
  }

  /** Calls a routine, and returns the path that goes on after it, which knows nothing. */
  PathState call(Op.CallRoutine call) {
    handOver(call);
    PathState after = new PathState(draft, block);
    after.weight = weight;
    return after;
  }

  Value apply(Operator operator, Value left, Value right) {
    if (left.isConstant() && !right.isConstant() && Folding.commutes(operator)) {
      return apply(operator, right, left);
    }
    Value folded = Folding.fold(operator, left, right, ranges);
    if (folded != null) {
      return folded;
    }
    if (operator == Operator.ADD && (addendOf(left) != 0 || addendOf(right) != 0)) {
      // With the constants outside, neighbouring addresses share one temporary.
      Value sum = apply(operator, temporary(tempOf(left)), temporary(tempOf(right)));
      return sum.plus(addendOf(left) + addendOf(right));
    }
    for (int i = computed.size() - 1; i >= 0; i--) {
      Op.Apply known = computed.get(i);
      if (known.operator() == operator
          && known.left().equals(left)
          && known.right().equals(right)) {
        return ranges.resolve(temporary(known.result()));
      }
    }
    Op.Apply op = new Op.Apply(draft.newTemp(), operator, left, right);
    out().add(op);
    if (computed.size() == MAX_COMPUTED) {
      computed.remove(0);
    }
    computed.add(op);
    Value result = temporary(op.result());
    ranges.limit(result, Folding.range(operator, right));
    ranges.setRemainder(result, Folding.remainder(operator, left, right, ranges));
    return ranges.resolve(result);
  }

  Value flag(Relation test) {
    Boolean known = ranges.decide(test);
    if (known != null) {
      return Value.of(known ? 1 : 0);
    }
    Value result = temporary(draft.newFlag(test));
    out().add(new Op.SetIf(tempOf(result), test));
    ranges.limit(result, new Ranges.Interval(0, 1));
    return result;
  }

  Value load(Memory from, Value address, int width) {
    int bits = width * from.elementBytes() * Byte.SIZE;
    Value known = memory.load(from, address, width, out());
    if (known == null) {

      Op.Load load =
          new Op.Load(
              draft.newTemp(), from, address, width, ranges.addressFacts(from, address, width));
      out().add(load);
      ranges.limit(temporary(load.result()), Ranges.Interval.signed(bits));
      memory.loaded(load, out());
      return temporary(load.result());
    }
    Value value = ranges.resolve(known);
    return switch (bits) {
      case Byte.SIZE -> apply(Operator.EXTEND_8, value, Value.ZERO);
      case Short.SIZE -> apply(Operator.EXTEND_16, value, Value.ZERO);
      case Integer.SIZE -> apply(Operator.EXTEND_32, value, Value.ZERO);
      default -> value;
    };
  }

  void store(Memory to, Value address, int width, Value value) {
    memory.store(new Op.Store(to, address, width, value, AddressFacts.NONE), out());
  }

  Value callHelper(LongBinaryOperator helper, Value first, Value second, CodeSite site) {
    memory.forgetAddressable(out());
    int result = draft.newTemp();
    out().add(new Op.CallHelper(result, helper, first, second, exit(Exit.Cause.STOPPED, site)));
    return temporary(result);
  }

  /** Whether a test holds, or null if that is not known. */
  @Nullable Boolean decide(Relation test) {
    return ranges.decide(fuse(test));
  }

  /** Goes on where an undecided test holds, and returns the path on which it does not. */
  PathState branch(Relation test) {
    memory.settleAddressable(out());
    rangeChecks.clear();
    PathState other = new PathState(this);
    other.block = draft.newBlock();
    other.assume(test.negated());
    out().add(new Op.Branch(fuse(test), other.block));
    assume(test);
    return other;
  }

  /** Goes on where an undecided test holds, and else leaves the region. */
  void guard(Relation test, Exit.Cause cause, CodeSite site) {
    Relation fused = fuse(test);
    if (fused.equals(test)) {
      if (test.condition() != Condition.BELOW
          || cause != Exit.Cause.UNSEEN
          || !checkedEarlier(test)) {
        guard(test, sharedExit(cause, site));
      }
    } else {
      // The exit knows the flag too, which therefore need not be computed.
      PathState failed = new PathState(this);
      failed.assume(test.negated());
      guard(test, failed.exit(cause, site));
    }
  }

  void guard(Relation test, Exit exit) {
    out().add(new Op.Guard(fuse(test), exit));
    assume(test);
  }

  /** Leaves the region unless a value has a remainder modulo 8. */
  void guardRemainder(Value value, int remainder, Exit exit) {
    Value low = apply(Operator.AND, temporary(tempOf(value)), Value.of(7));
    guard(low.is((remainder - addendOf(value)) & 7), exit);
    ranges.setRemainder(value, remainder);
  }

  /**
   * Range check merging: narrows an earlier check of the same temporary, so that it covers this one
   * too. Three pushes then need one check. If it fails, the evaluator only takes over sooner.
   *
   * @return false if there is none, in which case the caller adds this check next
   */
  private boolean checkedEarlier(Relation check) {
    Value base = temporary(tempOf(check.left()));
    long low = -addendOf(check.left());
    long bound = check.right().constant();
    // With larger numbers a check could wrap, and its range would not say all that it does.
    if ((int) low != low || (int) bound != bound) {
      return false;
    }
    Integer earlier = rangeChecks.putIfAbsent(tempOf(base), out().size());
    if (earlier == null) {
      return false;
    }
    Ranges.Interval known = ranges.of(base);
    long min = Math.max(known.min(), low);
    long max = Math.min(known.max(), low + bound - 1);
    if (min > max) {
      return false;
    }
    assume(check);
    Exit exit = ((Op.Guard) out().get(earlier)).exit();
    out().set(earlier, new Op.Guard(base.isWithin(min, max + 1), exit));
    return true;
  }

  /** Compare fusion: a test of a flag becomes the comparison that made the flag. */
  private Relation fuse(Relation test) {
    Relation source = draft.testOf(tempOf(test.left()));
    if (source == null || !test.right().isConstant() || holdsFor(test, 0) == holdsFor(test, 1)) {
      return test;
    }
    return holdsFor(test, 1) ? source : source.negated();
  }

  /** Notes that an undecided test holds from here on. */
  private void assume(Relation test) {
    Relation fused = fuse(test);
    ranges.learn(fused);
    if (!fused.equals(test)) {
      long flag = holdsFor(test, 1) ? 1 : 0;
      ranges.limit(temporary(tempOf(test.left())), new Ranges.Interval(flag, flag));
    }
  }

  private static boolean holdsFor(Relation test, long flag) {
    return test.condition().holds(flag + addendOf(test.left()), test.right().constant());
  }
}
