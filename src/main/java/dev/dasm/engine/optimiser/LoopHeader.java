package dev.dasm.engine.optimiser;

import static dev.dasm.machine.Temporaries.tempOf;
import static dev.dasm.machine.Temporaries.temporary;

import dev.dasm.engine.region.CodeSite;
import dev.dasm.engine.region.Exit;
import dev.dasm.engine.region.Op;
import dev.dasm.engine.region.OpBlock;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Speculative constant propagation: what the code of a loop assumes at its header.
 *
 * <p>It first assumes all that holds on the way in: that a register has a constant value, or that a
 * pointer has been checked. A back edge that does not bear this out refutes it, and the plan is
 * built again. It may also guess at a constant, which the ways in then check. The engine knows
 * nothing of types: a tag that never changes in a loop is simply such a constant.
 */
final class LoopHeader {
  /** More locals than this are not worth loading before a loop. */
  private static final int MAX_CARRIED = 40;

  private static final Ranges.Interval ADDRESSES = new Ranges.Interval(0, Integer.MAX_VALUE);

  private final CodeSite site;
  private final LoopRegisters use;
  private final long[] registers;
  private final Map<Integer, Long> guesses = new HashMap<>();
  private final BitSet notConstant = new BitSet();
  private final BitSet notChecked = new BitSet();
  private final BitSet notAligned = new BitSet();

  // These belong to one attempt at the plan.
  private final List<Parameter> parameters = new ArrayList<>();
  private final List<Exit.Assumption> assumptions = new ArrayList<>();
  private @Nullable OpBlock block;
  private boolean hasChanged;

  /**
   * A register that is known at the header. The others are in the machine.
   *
   * @param value a constant, or a temporary that each way in sets
   * @param dirty whether the machine's own register may be behind
   */
  private record Parameter(
      int register, Value value, boolean dirty, Ranges.Interval range, int remainder) {}

  LoopHeader(CodeSite site, LoopRegisters use, long[] registers) {
    this.site = site;
    this.use = use;
    this.registers = registers;
    notConstant.set(use.fuelRegister());
    notChecked.set(use.fuelRegister());
    notAligned.set(use.fuelRegister());
  }

  /** Whether the last attempt at the plan assumed too much here, or too little. */
  boolean hasChanged() {
    return hasChanged;
  }

  /**
   * Ends the paths that lead into the loop, and returns the one that starts at its header.
   *
   * @param candidates the registers that are worth a constant
   * @param entry the path from the engine, which knows nothing
   */
  PathState open(List<PathState> paths, PathState entry, BitSet candidates, PlanDraft draft) {
    parameters.clear();
    assumptions.clear();
    hasChanged = false;
    for (int r = candidates.nextSetBit(0); r >= 0; r = candidates.nextSetBit(r + 1)) {
      Long constant = parameters.size() < MAX_CARRIED ? constant(r, paths) : null;
      if (constant != null) {
        add(
            new Parameter(
                r,
                Value.of(constant),
                false,
                new Ranges.Interval(constant, constant),
                Ranges.UNKNOWN));
      }
    }
    int carried = 0;
    for (int register : use.carried()) {
      if (find(register) == null && carried++ < MAX_CARRIED) {
        add(variable(register, paths, draft));
      }
    }
    PathState inside = new PathState(draft);
    block = inside.block();
    for (Parameter each : parameters) {
      inside.registers.bind(each.register, each.value, each.dirty ? null : each.value);
      inside.ranges.limit(each.value, each.range);
      inside.ranges.setRemainder(each.value, each.remainder);
    }
    for (PathState path : paths) {
      enter(path, draft);
    }
    enter(entry, draft);
    return inside;
  }

  /** Ends a path that comes back to the header. */
  void close(PathState path, PlanDraft draft) {
    for (Parameter each : parameters) {
      Value value = path.get(each.register);
      if (!hasRemainder(each, value, path)) {
        notAligned.set(each.register);
        hasChanged = true;
      }
      if (!each.range.contains(path.ranges.of(value))) {
        (each.value.isConstant() ? notConstant : notChecked).set(each.register);
        hasChanged = true;
      }
    }
    jump(path, draft);
  }

  /**
   * Guesses that a temporary of the header always has one value.
   *
   * @param value null for the value that its register has now
   */
  void suggest(int temp, @Nullable Long value) {
    for (Parameter each : parameters) {
      int register = each.register;
      if (tempOf(each.value) == temp
          && !notConstant.get(register)
          && !site.wasGuessedWrong(register)) {
        long guess = value == null ? registers[register] : value;
        hasChanged |= guesses.putIfAbsent(register, guess) == null;
      }
    }
  }

  /** Gives up all that could be refuted, so that the next attempt is the last. */
  void assumeNothing(BitSet registers) {
    notConstant.or(registers);
    notChecked.or(registers);
    notAligned.or(registers);
  }

  private void add(Parameter parameter) {
    parameters.add(parameter);
    Ranges.Interval range = parameter.range;
    if (!range.contains(Ranges.ANY) || parameter.remainder != Ranges.UNKNOWN) {
      assumptions.add(
          new Exit.Assumption(parameter.register, range.min(), range.max(), parameter.remainder));
    }
  }

  /** The constant that all paths agree on. If a guess supports it, some may not know. */
  private @Nullable Long constant(int register, List<PathState> paths) {
    if (notConstant.get(register) || site.wasGuessedWrong(register)) {
      return null;
    }
    Long agreed = guesses.get(register);
    boolean guessed = agreed != null;
    for (PathState path : paths) {
      RegisterFacts.Binding known = path.registers.find(register);
      Ranges.Interval range = known == null ? Ranges.ANY : path.ranges.of(known.value());
      if (!guessed && range.min() != range.max()) {
        return null;
      }
      agreed = agreed == null ? range.min() : agreed;
      if (agreed < range.min() || agreed > range.max()) {
        return null;
      }
    }
    return agreed;
  }

  private Parameter variable(int register, List<PathState> paths, PlanDraft draft) {
    Ranges.Interval range = null;
    int remainder = Ranges.UNKNOWN;
    for (PathState path : paths) {
      Value value = path.get(register);
      int here = path.ranges.remainder(value);
      remainder = range == null || remainder == here ? here : Ranges.UNKNOWN;
      range = range == null ? path.ranges.of(value) : range.union(path.ranges.of(value));
    }
    if (range == null
        || range.min() == range.max()
        || !ADDRESSES.contains(range)
        || notChecked.get(register)
        || site.wasGuessedWrong(register)) {
      range = Ranges.ANY;
    }
    if (notAligned.get(register) || site.wasGuessedWrong(register) || !use.accessesWords()) {
      remainder = Ranges.UNKNOWN;
    }
    Value value = temporary(draft.newTemp());
    return new Parameter(register, value, use.writes(register), range, remainder);
  }

  /** Ends a path from outside the loop, which checks what it does not know. */
  private void enter(PathState path, PlanDraft draft) {
    Exit wrong = path.exit(Exit.Cause.WRONG_GUESS, site);
    wrong.assumptions = List.copyOf(assumptions);
    for (Parameter each : parameters) {
      Value value = path.get(each.register);
      Ranges.Interval range = each.range;
      if (!range.contains(path.ranges.of(value))) {
        boolean exact = range.min() == range.max();
        path.guard(
            exact ? value.is(range.min()) : value.isWithin(range.min(), range.max() + 1), wrong);
      }
      if (!hasRemainder(each, value, path)) {
        path.guardRemainder(value, each.remainder, wrong);
      }
    }
    jump(path, draft);
  }

  private static boolean hasRemainder(Parameter parameter, Value value, PathState path) {
    return parameter.remainder == Ranges.UNKNOWN
        || parameter.remainder == path.ranges.remainder(value);
  }

  private void jump(PathState path, PlanDraft draft) {
    List<Op.Assign> moves = new ArrayList<>();
    for (Parameter each : parameters) {
      Value value = path.get(each.register);
      Value unresolved = Objects.requireNonNull(path.registers.find(each.register)).value();
      if (!each.value.isConstant() && !unresolved.equals(each.value)) {
        moves.add(new Op.Assign(tempOf(each.value), value));
      }
    }
    path.memory.addWaiting(path.out());
    for (RegisterFacts.Binding binding : path.registers.all()) {
      Parameter parameter = find(binding.register());
      if (parameter == null || !parameter.dirty) {
        path.registers.addWrite(binding, path.out());
      }
    }
    addAtOnce(moves, path.out(), draft);
    path.out().add(new Op.Goto(Objects.requireNonNull(block)));
  }

  /** Adds moves so that each reads what was there before any of them. */
  private static void addAtOnce(List<Op.Assign> moves, List<Op> out, PlanDraft draft) {
    BitSet overwritten = new BitSet();
    List<Op.Assign> last = new ArrayList<>();
    for (Op.Assign move : moves) {
      if (overwritten.get(tempOf(move.left()))) {
        int copy = draft.newTemp();
        out.add(new Op.Assign(copy, move.left()));
        last.add(new Op.Assign(move.result(), temporary(copy)));
      } else {
        last.add(move);
      }
      overwritten.set(move.result());
    }
    out.addAll(last);
  }

  private @Nullable Parameter find(int register) {
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).register == register) {
        return parameters.get(i);
      }
    }
    return null;
  }
}
