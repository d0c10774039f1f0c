package dev.dasm.page;

import dev.dasm.debug.MemoryAccess;
import dev.dasm.image.Image;
import dev.dasm.image.Symbol;
import dev.dasm.machine.inspection.AddressSpace;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;

/**
 * The rows of memory that a program touched last. The stack and the registers are not among them.
 */
public final class RecentRows {
  /** The elements in a row. */
  public static final int LENGTH = 8;

  private static final int TOUCHES_SHOWN = 8;

  private final AddressSpace space;
  private final int most;

  /** Their addresses, the one touched longest ago first. */
  private final Set<Long> rows = new LinkedHashSet<>();

  public RecentRows(AddressSpace space, int most) {
    this.space = space;
    this.most = most;
  }

  /** Notes what a step did, and returns it for the page: address, count, and whether written. */
  public List<Object> touch(List<MemoryAccess> accesses) {
    List<MemoryAccess> own =
        accesses.stream()
            .filter(each -> !space.isStack(each.address()) && space.registerAt(each.address()) < 0)
            .toList();
    List<Object> touches = new ArrayList<>();
    for (MemoryAccess touch : own.subList(Math.max(0, own.size() - TOUCHES_SHOWN), own.size())) {
      touches.add(List.of(touch.address(), touch.count(), touch.written()));
      long first = touch.address() / LENGTH * LENGTH;
      long end = Math.min(touch.address() + touch.count(), first + (long) most * LENGTH);
      for (long row = first; row < end; row += LENGTH) {
        rows.remove(row);
        rows.add(row);
      }
    }
    while (rows.size() > most) {
      rows.remove(rows.iterator().next());
    }
    return touches;
  }

  /** The address of each row, lowest first. */
  public List<Long> addresses() {
    return rows.stream().sorted().toList();
  }

  /** The address and the name of each piece of data that starts at a wanted address. */
  public List<Object> names(Image image, LongPredicate wanted) {
    List<Object> names = new ArrayList<>();
    for (Symbol symbol : image.symbols()) {
      long address = space.dataAddress() + symbol.value();
      if (symbol.kind() == Symbol.Kind.DATA && space.dataAddress() >= 0 && wanted.test(address)) {
        names.add(List.of(address, symbol.name()));
      }
    }
    return names;
  }
}
