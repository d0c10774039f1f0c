package dev.dasm.engine;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.machine.Operator;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Representation selection and slot allocation: a JVM local for each register and temporary of a
 * plan.
 *
 * <p>What only ever holds floats is a {@code double}, so that a float loop stays in the processor's
 * float registers. Every local has one type throughout, so that all stack map frames are the same.
 */
final class Locals {
  /** Local 0 is {@code this}. */
  private static final int FIRST_SLOT = 1;

  /** The registers that the plan touches. */
  final SortedMap<Integer, Local> registers = new TreeMap<>();

  final Set<Integer> written = new TreeSet<>();

  /** All locals, in the order of their slots. */
  final List<Local> all = new ArrayList<>();

  private final List<Map<Integer, Local>> tempsByTree = new ArrayList<>();
  private final Set<Integer> givenFloats = new HashSet<>();
  private final Set<Integer> givenIntegers = new HashSet<>();

  record Local(int slot, boolean isDouble) {}

  Locals(Plan plan) {
    List<List<Op>> trees = new ArrayList<>();
    for (List<Op> tree : plan.trees()) {
      List<Op> ops = new ArrayList<>();
      flatten(tree, ops);
      classifyRegisters(ops);
      trees.add(ops);
    }
    for (List<Op> ops : trees) {
      for (Op op : ops) {
        if (op instanceof Op.Get get) {
          addRegister(get.register());
        } else if (op instanceof Op.Put put) {
          addRegister(put.register());
          written.add(put.register());
        }
      }
    }
    int firstTemp = all.size();
    for (List<Op> ops : trees) {
      tempsByTree.add(allocate(ops, new ArrayList<>(all.subList(firstTemp, all.size()))));
    }
  }

  Local register(int register) {
    return Objects.requireNonNull(registers.get(register));
  }

  Local temp(int tree, int temp) {
    return Objects.requireNonNull(tempsByTree.get(tree).get(temp));
  }

  int slotCount() {
    return FIRST_SLOT + 2 * all.size();
  }

  /** Control only moves forward in this order, so a local is free after its last use in it. */
  private static void flatten(List<Op> ops, List<Op> flat) {
    for (Op op : ops) {
      flat.add(op);
      flatten(op.side(), flat);
    }
  }

  private void classifyRegisters(List<Op> ops) {
    Map<Integer, Operator> operators = new HashMap<>();
    for (Op op : ops) {
      if (op instanceof Op.Apply apply) {
        operators.put(apply.result(), apply.operator());
      } else if (op instanceof Op.Put put && !put.value().isConstant()) {
        Operator operator = operators.get(tempOf(put.value()));
        if (addendOf(put.value()) != 0 || (operator != null && !operator.yieldsFloat())) {
          givenIntegers.add(put.register());
        } else if (operator != null) {
          givenFloats.add(put.register());
        }
      }
    }
  }

  private void addRegister(int register) {
    if (!registers.containsKey(register)) {
      boolean isDouble = givenFloats.contains(register) && !givenIntegers.contains(register);
      registers.put(register, newLocal(isDouble));
    }
  }

  private Map<Integer, Local> allocate(List<Op> ops, List<Local> free) {
    Map<Integer, Integer> lastUses = new HashMap<>();
    for (int i = 0; i < ops.size(); i++) {
      for (Value input : ops.get(i).inputs()) {
        lastUses.put(tempOf(input), i);
      }
    }
    Map<Integer, Local> temps = new HashMap<>();
    for (int i = 0; i < ops.size(); i++) {
      Op op = ops.get(i);
      if (op.result() != 0 && !temps.containsKey(op.result())) {
        boolean isDouble =
            (op instanceof Op.Apply apply && apply.operator().yieldsFloat())
                || (op instanceof Op.Get get && register(get.register()).isDouble());
        Local local = take(free, isDouble);
        temps.put(op.result(), local);
        if (!lastUses.containsKey(op.result())) {
          free.add(local);
        }
      }
      for (Value input : op.inputs()) {
        if (!input.isConstant() && lastUses.remove(tempOf(input), i)) {
          free.add(temps.get(tempOf(input)));
        }
      }
    }
    return temps;
  }

  private Local take(List<Local> free, boolean isDouble) {
    for (int i = 0; i < free.size(); i++) {
      if (free.get(i).isDouble() == isDouble) {
        return free.remove(i);
      }
    }
    return newLocal(isDouble);
  }

  private Local newLocal(boolean isDouble) {
    Local local = new Local(slotCount(), isDouble);
    all.add(local);
    return local;
  }
}
