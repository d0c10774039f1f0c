package dev.dasm.engine.optimiser;

import static dev.dasm.machine.Temporaries.addendOf;
import static dev.dasm.machine.Temporaries.tempOf;
import static dev.dasm.machine.Temporaries.temporary;

import dev.dasm.engine.region.AddressFacts;
import dev.dasm.engine.region.Op;
import dev.dasm.machine.Memory;
import dev.dasm.machine.StackMemory;
import dev.dasm.machine.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Load forwarding and store sinking: what one path knows to be in memory. A load of a known cell
 * needs no micro-op. A store waits until something could see it, so one that is overwritten is
 * never done, and a value that is pushed on a private stack and popped again stays in its local.
 */
final class MemoryFacts {
  /** The values of waiting stores must be kept for every exit, so only so many may wait. */
  private static final int MAX_WAITING = 16;

  private static final int MAX_KNOWN = 32;

  /** No two of those that wait overlap, so their order does not matter. */
  private final List<Fact> facts;

  private final Ranges ranges;

  private record Fact(Op.Store content, boolean waiting) {}

  MemoryFacts(Ranges ranges) {
    this.facts = new ArrayList<>();
    this.ranges = ranges;
  }

  MemoryFacts(MemoryFacts other, Ranges ranges) {
    this.facts = new ArrayList<>(other.facts);
    this.ranges = ranges;
  }

  /** What was last stored at an address. If that is not known, memory is made ready for a load. */
  @Nullable Value load(Memory memory, Value address, int width, List<Op> out) {
    int known = find(memory, address, width);
    if (known >= 0) {
      return facts.get(known).content.value();
    }
    for (int i = 0; i < facts.size(); i++) {
      if (facts.get(i).waiting && mayOverlap(facts.get(i).content, memory, address, width)) {
        settle(i, out);
      }
    }
    return null;
  }

  /** Notes what a load found. */
  void loaded(Op.Load load, List<Op> out) {
    Value value = temporary(load.result());
    Op.Store content =
        new Op.Store(load.memory(), load.address(), load.width(), value, AddressFacts.NONE);
    add(new Fact(content, false), out);
  }

  void store(Op.Store store, List<Op> out) {
    int known = find(store.memory(), store.address(), store.width());
    if (known >= 0 && ranges.resolve(facts.get(known).content.value()).equals(store.value())) {
      return;
    }
    for (int i = facts.size() - 1; i >= 0; i--) {
      Op.Store old = facts.get(i).content;
      if (mayOverlap(old, store.memory(), store.address(), store.width())) {
        if (!isAt(old, store.memory(), store.address(), store.width())) {
          settle(i, out);
        }
        facts.remove(i);
      }
    }
    add(new Fact(store, true), out);
  }

  /** Forgets what lies above the top of the stack whose depth is in a register. */
  void popped(int register, Value depth) {
    for (int i = facts.size() - 1; i >= 0; i--) {
      Op.Store content = facts.get(i).content;
      if (content.memory() instanceof StackMemory stack && stack.depthRegister() == register) {
        Value top = ranges.resolve(depth);
        Value address = ranges.resolve(content.address());
        if (tempOf(address) == tempOf(top) && addendOf(address) >= addendOf(top)) {
          facts.remove(i);
        }
      }
    }
  }

  /** Does the waiting stores that the guest can address, lest both sides of a branch do them. */
  void settleAddressable(List<Op> out) {
    for (int i = 0; i < facts.size(); i++) {
      if (!(facts.get(i).content.memory() instanceof StackMemory)) {
        settle(i, out);
      }
    }
  }

  /** Makes ready for a helper, which may read and write all that the guest can address. */
  void forgetAddressable(List<Op> out) {
    settleAddressable(out);
    for (int i = facts.size() - 1; i >= 0; i--) {
      if (!(facts.get(i).content.memory() instanceof StackMemory)) {
        facts.remove(i);
      }
    }
  }

  /** Adds the stores that are waiting, for a path that ends here. */
  void addWaiting(List<Op> out) {
    for (int i = 0; i < facts.size(); i++) {
      if (facts.get(i).waiting) {
        out.add(resolved(facts.get(i).content));
      }
    }
  }

  /** Drops what another path does not know alike, after doing the store if it was waiting. */
  void retainShared(MemoryFacts other, List<Op> out) {
    for (int i = facts.size() - 1; i >= 0; i--) {
      Op.Store mine = facts.get(i).content;
      Fact theirs = null;
      for (int j = 0; j < other.facts.size() && theirs == null; j++) {
        theirs = isSame(mine, other.facts.get(j).content) ? other.facts.get(j) : null;
      }
      if (theirs == null || !theirs.waiting) {
        settle(i, out);
      }
      if (theirs == null) {
        facts.remove(i);
      }
    }
  }

  private void add(Fact fact, List<Op> out) {
    facts.add(fact);
    for (int i = facts.size() - 1, waiting = 0; i >= 0 && facts.size() > MAX_WAITING; i--) {
      if (facts.get(i).waiting && ++waiting > MAX_WAITING) {
        settle(i, out);
      }
    }
    if (facts.size() > MAX_KNOWN) {
      settle(0, out);
      facts.remove(0);
    }
  }

  private void settle(int index, List<Op> out) {
    Fact fact = facts.get(index);
    if (fact.waiting) {
      out.add(resolved(fact.content));
      facts.set(index, new Fact(fact.content, false));
    }
  }

  private Op.Store resolved(Op.Store store) {
    Value address = ranges.resolve(store.address());
    Value value = ranges.resolve(store.value());
    AddressFacts known = ranges.addressFacts(store.memory(), address, store.width());
    return new Op.Store(store.memory(), address, store.width(), value, known);
  }

  private int find(Memory memory, Value address, int width) {
    int index = facts.size() - 1;
    while (index >= 0 && !isAt(facts.get(index).content, memory, address, width)) {
      index--;
    }
    return index;
  }

  private static boolean isSame(Op.Store a, Op.Store b) {
    return a.memory() == b.memory()
        && a.width() == b.width()
        && a.address().equals(b.address())
        && a.value().equals(b.value());
  }

  private boolean isAt(Op.Store cell, Memory memory, Value address, int width) {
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
    Ranges.Interval a = ranges.of(known);
    Ranges.Interval b = ranges.of(address);
    return Math.min(a.max(), memory.ceiling()) + cell.width() > b.min()
        && Math.min(b.max(), memory.ceiling()) + width > a.min();
  }
}
