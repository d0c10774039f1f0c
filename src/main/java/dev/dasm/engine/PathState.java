package dev.dasm.engine;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;
import static dev.dasm.machine.Temporaries.temporary;

import dev.dasm.machine.Memory;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The machine as one path through a tree has left it, in terms of temporaries.
 *
 * <p>A write to a register is only noted here, and is carried out where the path ends. So a flag or
 * a tag that is overwritten is never stored, and steps and stack pointers are added up once.
 */
final class PathState {
  /** Each noted write is repeated at every exit, so only so many may wait. */
  private static final int MAX_DIRTY = 16;

  final Ranges ranges;
  final Cells cells;

  private final Tree tree;

  /** The registers at the start of the current instruction, where the path has touched them. */
  private final Map<Integer, Value> registers;

  /** What the real registers hold, where that is known. */
  private final Map<Integer, Value> actual;

  /** The writes of the current instruction, which an exit from it does not carry out. */
  private final Map<Integer, Value> uncommitted;

  /** Common subexpressions, by operator and operands. */
  private final Map<List<Object>, Value> computed;

  /** What all the paths through one tree share. */
  static final class Tree {
    /** The registers that are constant at its head. */
    private final Map<Integer, Long> constants;

    /** Those of them that its code relies on. */
    final Set<Integer> assumed = new HashSet<>();

    private final Map<Integer, Relation> flags = new HashMap<>();
    private int temps;

    Tree(Map<Integer, Long> constants) {
      this.constants = constants;
    }
  }

  PathState(Tree tree) {
    this.tree = tree;
    ranges = new Ranges();
    cells = new Cells(ranges);
    registers = new LinkedHashMap<>();
    actual = new HashMap<>();
    uncommitted = new LinkedHashMap<>();
    computed = new HashMap<>();
  }

  /** A copy, for the other side of a guard. */
  PathState(PathState other) {
    tree = other.tree;
    ranges = new Ranges(other.ranges);
    cells = new Cells(other.cells, ranges);
    registers = new LinkedHashMap<>(other.registers);
    actual = new HashMap<>(other.actual);
    uncommitted = new LinkedHashMap<>(other.uncommitted);
    computed = new HashMap<>(other.computed);
  }

  Value newTemp() {
    return temporary(++tree.temps);
  }

  Value get(int register, List<Op> out) {
    Value value = uncommitted.getOrDefault(register, registers.get(register));
    if (value == null) {
      Long constant = tree.constants.get(register);
      if (constant == null) {
        value = newTemp();
        out.add(new Op.Get(tempOf(value), register));
      } else {
        value = Value.of(constant);
        tree.assumed.add(register);
      }
      registers.put(register, value);
      actual.put(register, value);
    }
    return ranges.resolve(value);
  }

  void set(int register, Value value) {
    uncommitted.put(register, value);
  }

  /** Ends an instruction. */
  void commit(List<Op> out) {
    for (Map.Entry<Integer, Value> write : uncommitted.entrySet()) {
      registers.put(write.getKey(), write.getValue());
      cells.popped(write.getKey(), write.getValue());
    }
    uncommitted.clear();
    if (registers.size() > MAX_DIRTY) {
      List<Op> writes = new ArrayList<>();
      writeRegisters(writes);
      if (writes.size() > MAX_DIRTY) {
        out.addAll(writes);
        actual.putAll(registers);
      }
    }
  }

  /** Makes the real machine what it is at the start of the current instruction. */
  void flush(List<Op> out) {
    cells.flush(out);
    writeRegisters(out);
  }

  private void writeRegisters(List<Op> out) {
    for (Map.Entry<Integer, Value> register : registers.entrySet()) {
      Value value = ranges.resolve(register.getValue());
      Value held = actual.get(register.getKey());
      if (held == null || !ranges.resolve(held).equals(value)) {
        out.add(new Op.Put(register.getKey(), value));
      }
    }
  }

  /** The registers that are constant here. */
  Map<Integer, Long> constants() {
    Map<Integer, Long> constants = new HashMap<>(tree.constants);
    for (Map.Entry<Integer, Value> register : registers.entrySet()) {
      Value value = ranges.resolve(register.getValue());
      if (value.isConstant()) {
        constants.put(register.getKey(), addendOf(value));
      } else {
        constants.remove(register.getKey());
      }
    }
    return constants;
  }

  Value apply(Operator operator, Value left, Value right, List<Op> out) {
    if (left.isConstant() && !right.isConstant() && Folding.commutes(operator)) {
      return apply(operator, right, left, out);
    }
    Value folded = Folding.fold(operator, left, right, ranges);
    if (folded != null) {
      return folded;
    }
    if (operator == Operator.ADD && (addendOf(left) != 0 || addendOf(right) != 0)) {
      // With the constants outside, neighbouring addresses share one temporary.
      Value sum = apply(operator, temporary(tempOf(left)), temporary(tempOf(right)), out);
      return sum.plus(addendOf(left) + addendOf(right));
    }
    List<Object> key = List.of(operator, left, right);
    Value result = computed.get(key);
    if (result == null) {
      result = newTemp();
      out.add(new Op.Apply(tempOf(result), operator, left, right));
      ranges.limit(result, Folding.range(operator, right));
      computed.put(key, result);
    }
    return ranges.resolve(result);
  }

  Value flag(Relation test, List<Op> out) {
    Boolean known = ranges.decide(test);
    if (known != null) {
      return Value.of(known ? 1 : 0);
    }
    Value result = newTemp();
    out.add(new Op.Flag(tempOf(result), test));
    ranges.limit(result, new Ranges.Range(0, 1));
    tree.flags.put(tempOf(result), test);
    return result;
  }

  /** Compare fusion: a test of a flag becomes the comparison that made the flag. */
  Relation fuse(Relation test) {
    Relation source = tree.flags.get(tempOf(test.left()));
    if (source == null || !test.right().isConstant() || holdsFor(test, 0) == holdsFor(test, 1)) {
      return test;
    }
    return holdsFor(test, 1) ? source : source.negated();
  }

  /** Notes that a test, which was not decided, holds from here on. */
  void assume(Relation test) {
    Relation fused = fuse(test);
    ranges.learn(fused);
    if (!fused.equals(test)) {
      long flag = holdsFor(test, 1) ? 1 : 0;
      ranges.limit(temporary(tempOf(test.left())), new Ranges.Range(flag, flag));
    }
  }

  private static boolean holdsFor(Relation test, long flag) {
    return test.condition().holds(flag + addendOf(test.left()), addendOf(test.right()));
  }

  Value load(Memory memory, Value address, int width, List<Op> out) {
    int bits = width * memory.elementBytes() * Byte.SIZE;
    Value known = cells.load(memory, address, width, out);
    if (known == null) {
      Value result = newTemp();
      out.add(new Op.Load(tempOf(result), memory, address, width));
      ranges.limit(result, Ranges.Range.signed(bits));
      cells.loaded(memory, address, width, result, out);
      return result;
    }
    Value value = ranges.resolve(known);
    return switch (bits) {
      case Byte.SIZE -> apply(Operator.EXTEND_8, value, Value.ZERO, out);
      case Short.SIZE -> apply(Operator.EXTEND_16, value, Value.ZERO, out);
      case Integer.SIZE -> apply(Operator.EXTEND_32, value, Value.ZERO, out);
      default -> value;
    };
  }
}
