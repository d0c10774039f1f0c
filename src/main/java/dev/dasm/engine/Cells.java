package dev.dasm.engine;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;

import dev.dasm.machine.Memory;
import dev.dasm.machine.StackMemory;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Load forwarding and store sinking: what a path knows to be in memory. A load of a known cell
 * needs no micro-op. A store to a private stack waits until something could see it, so a value that
 * is pushed and popped again never leaves its local.
 */
final class Cells {
  /** Each waiting store is repeated at every exit, so only so many may wait. */
  private static final int MAX_WAITING = 12;

  private static final int MAX_KNOWN = 48;

  private final List<Cell> cells;
  private final Ranges ranges;

  private record Cell(Op.Store content, boolean waiting) {}

  Cells(Ranges ranges) {
    this.cells = new ArrayList<>();
    this.ranges = ranges;
  }

  Cells(Cells other, Ranges ranges) {
    this.cells = new ArrayList<>(other.cells);
    this.ranges = ranges;
  }

  /** What was last stored at an address. If that is not known, memory is made ready for a load. */
  @Nullable Value load(Memory memory, Value address, int width, List<Op> out) {
    for (Cell cell : cells) {
      if (isSame(cell.content, memory, address, width)) {
        return cell.content.value();
      }
    }
    for (int i = 0; i < cells.size(); i++) {
      if (mayOverlap(cells.get(i).content, memory, address, width)) {
        settle(i, out);
      }
    }
    return null;
  }

  /** Notes what a load found. */
  void loaded(Memory memory, Value address, int width, Value value, List<Op> out) {
    add(new Cell(new Op.Store(memory, address, width, value), false), out);
  }

  void store(Op.Store store, List<Op> out) {
    for (int i = cells.size() - 1; i >= 0; i--) {
      Op.Store old = cells.get(i).content;
      if (mayOverlap(old, store.memory(), store.address(), store.width())) {
        if (!isSame(old, store.memory(), store.address(), store.width())) {
          settle(i, out);
        }
        cells.remove(i);
      }
    }
    boolean waits = store.memory() instanceof StackMemory;
    if (!waits) {
      out.add(store);
    }
    add(new Cell(store, waits), out);
  }

  /** Forgets what lies above the top of the stack whose depth is in a register. */
  void popped(int register, Value depth) {
    Value top = ranges.resolve(depth);
    for (int i = cells.size() - 1; i >= 0; i--) {
      Op.Store content = cells.get(i).content;
      Value address = ranges.resolve(content.address());
      if (content.memory() instanceof StackMemory stack
          && stack.depthRegister() == register
          && tempOf(address) == tempOf(top)
          && addendOf(address) >= addendOf(top)) {
        cells.remove(i);
      }
    }
  }

  /** Forgets all that a helper may have overwritten. */
  void forgetAddressable() {
    for (int i = cells.size() - 1; i >= 0; i--) {
      if (!(cells.get(i).content.memory() instanceof StackMemory)) {
        cells.remove(i);
      }
    }
  }

  /** Adds the stores that are waiting, for a path that leaves here. */
  void flush(List<Op> out) {
    for (Cell cell : cells) {
      if (cell.waiting) {
        out.add(resolved(cell.content));
      }
    }
  }

  private void add(Cell cell, List<Op> out) {
    cells.add(cell);
    int waiting = 0;
    for (int i = cells.size() - 1; i >= 0; i--) {
      if (cells.get(i).waiting && ++waiting > MAX_WAITING) {
        settle(i, out);
      }
    }
    if (cells.size() > MAX_KNOWN) {
      settle(0, out);
      cells.remove(0);
    }
  }

  private void settle(int index, List<Op> out) {
    Cell cell = cells.get(index);
    if (cell.waiting) {
      out.add(resolved(cell.content));
      cells.set(index, new Cell(cell.content, false));
    }
  }

  private Op.Store resolved(Op.Store store) {
    Value address = ranges.resolve(store.address());
    return new Op.Store(store.memory(), address, store.width(), ranges.resolve(store.value()));
  }

  private boolean isSame(Op.Store cell, Memory memory, Value address, int width) {
    return cell.memory() == memory
        && cell.width() == width
        && ranges.resolve(cell.address()).equals(address);
  }

  private boolean mayOverlap(Op.Store cell, Memory memory, Value address, int width) {
    if (cell.memory() != memory) {
      return false;
    }
    Value known = ranges.resolve(cell.address());
    if (tempOf(known) == tempOf(address)) {
      long distance = addendOf(address) - addendOf(known);
      return distance < cell.width() && distance > -width;
    }
    // Both accesses are inside the memory, so neither end can wrap.
    Ranges.Range a = ranges.of(known);
    Ranges.Range b = ranges.of(address);
    return Math.min(a.max(), memory.ceiling()) + cell.width() > b.min()
        && Math.min(b.max(), memory.ceiling()) + width > a.min();
  }
}
