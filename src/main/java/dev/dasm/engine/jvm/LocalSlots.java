package dev.dasm.engine.jvm;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.engine.region.Exit;
import dev.dasm.engine.region.Op;
import dev.dasm.engine.region.OpBlock;
import dev.dasm.engine.region.Plan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Representation selection and slot allocation: a JVM local for each temporary of a plan.
 *
 * <p>What only ever holds floats is a {@code double}, so that a float loop stays in the processor's
 * float registers. Every local has one type throughout, so that all stack map frames are the same.
 * Temporaries whose lives do not overlap in the order of the blocks share a local.
 */
final class LocalSlots {
  /** After {@code this}, the position and the slack come some ints for {@link MemoryWriter}. */
  static final int FIRST_BASE = 3;

  static final int BASES = 4;
  private static final int FIRST_SLOT = FIRST_BASE + BASES;

  /** All locals, in the order of their slots. */
  final List<Local> all = new ArrayList<>();

  private final @Nullable Local[] byTemp;

  /** For each temporary, the number of the first and of the last op that needs it, from 1. */
  private final int[] firstNeeded;

  private final int[] lastNeeded;
  private final BitSet givenFloats = new BitSet();
  private final BitSet givenIntegers = new BitSet();

  record Local(int slot, boolean isDouble) {}

  LocalSlots(Plan plan) {
    byTemp = new Local[plan.tempCount()];
    firstNeeded = new int[plan.tempCount()];
    lastNeeded = new int[plan.tempCount()];
    List<Op> ops = new ArrayList<>();
    int[] blockStarts = new int[plan.blocks().size()];
    for (OpBlock block : plan.blocks()) {
      blockStarts[block.number] = ops.size() + 1;
      for (Op op : block.ops) {
        ops.add(op);
        noteLives(op, ops.size());
        if (op instanceof Op.Goto jump && jump.block().number <= block.number) {
          keepAroundLoop(blockStarts[jump.block().number], ops.size());
        }
      }
    }
    classify(ops);
    allocate(ops);
  }

  Local of(int temp) {
    return Objects.requireNonNull(byTemp[temp]);
  }

  int slotCount() {
    return FIRST_SLOT + 2 * all.size();
  }

  private void noteLives(Op op, int number) {
    if (firstNeeded[op.result()] == 0) {
      firstNeeded[op.result()] = number;
    }
    lastNeeded[op.result()] = number;
    lastNeeded[tempOf(op.left())] = number;
    lastNeeded[tempOf(op.right())] = number;
    Exit exit = op.exit();
    if (exit != null) {
      for (int temp : exit.temps()) {
        lastNeeded[temp] = number;
      }
    }
  }

  /** What a loop's header is given must last until the loop's last back edge. */
  private void keepAroundLoop(int header, int backEdge) {
    for (int temp = 1; temp < firstNeeded.length; temp++) {
      if (firstNeeded[temp] < header && lastNeeded[temp] >= header) {
        lastNeeded[temp] = backEdge;
      }
    }
  }

  private void classify(List<Op> ops) {
    for (int before = -1; before != givenFloats.cardinality(); ) {
      before = givenFloats.cardinality();
      for (Op op : ops) {
        if (op instanceof Op.Apply apply) {
          (apply.operator().yieldsFloat() ? givenFloats : givenIntegers).set(op.result());
        } else if (op instanceof Op.Assign && !op.left().isConstant()) {
          int source = tempOf(op.left());
          if (addendOf(op.left()) != 0 || givenIntegers.get(source)) {
            givenIntegers.set(op.result());
          } else if (givenFloats.get(source)) {
            givenFloats.set(op.result());
          }
        }
      }
    }
  }

  private void allocate(List<Op> ops) {
    // For each local, the last op that needs what it holds.
    int[] busyUntil = new int[byTemp.length];
    for (int number = 1; number <= ops.size(); number++) {
      int temp = ops.get(number - 1).result();
      if (temp == 0 || byTemp[temp] != null) {
        continue;
      }
      boolean isDouble = givenFloats.get(temp) && !givenIntegers.get(temp);
      int index = 0;
      while (index < all.size()
          && (busyUntil[index] >= number || all.get(index).isDouble != isDouble)) {
        index++;
      }
      if (index == all.size()) {
        all.add(new Local(slotCount(), isDouble));
      }
      busyUntil[index] = lastNeeded[temp];
      byTemp[temp] = all.get(index);
    }
  }
}
