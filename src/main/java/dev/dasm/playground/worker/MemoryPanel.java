package dev.dasm.playground.worker;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.DebuggerException;
import dev.dasm.debug.MemoryAccess;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.page.RecentRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/**
 * The rows of memory on show: those from an address that the user gave, or else the recent ones.
 */
final class MemoryPanel {
  private static final int ROWS = 16;

  private final Debugger debugger;
  private final AddressSpace space;
  private final RecentRows recent;
  private List<Object> touches = List.of();
  private OptionalLong chosen = OptionalLong.empty();

  MemoryPanel(Debugger debugger) {
    this.debugger = debugger;
    this.space = debugger.expressions().space();
    this.recent = new RecentRows(space, ROWS);
    int dataBytes = debugger.program().image().data().length;
    if (space.dataAddress() >= 0 && dataBytes > 0) {
      recent.touch(List.of(new MemoryAccess(space.dataAddress(), dataBytes, false)));
    }
  }

  /** Notes what a step did. */
  void touch(List<MemoryAccess> all) {
    touches = recent.touch(all);
  }

  /** Takes an address as the debugger does, or nothing to follow the program again. */
  void showAt(String address) {
    if (address.isBlank()) {
      chosen = OptionalLong.empty();
      return;
    }
    long at = debugger.expressions().address(address);
    if (!space.isMapped(at, 1)) {
      throw new DebuggerException("there is no memory at address " + at);
    }
    chosen = OptionalLong.of(at);
  }

  Object toJson() {
    List<Long> starts = new ArrayList<>(chosen.isPresent() ? List.of() : recent.addresses());
    for (long row = 0; chosen.isPresent() && row < ROWS; row++) {
      starts.add(chosen.getAsLong() + row * RecentRows.LENGTH);
    }
    List<Object> rows = new ArrayList<>();
    for (long start : starts) {
      long[] content = debugger.expressions().peek(start, RecentRows.LENGTH);
      if (content.length > 0) {
        rows.add(Reply.of("address", start, "values", Arrays.stream(content).boxed().toList()));
      }
    }
    return Reply.of(
        "isBytes",
        space.memory().elementBytes() == 1,
        "rows",
        rows,
        "touches",
        touches,
        "names",
        recent.names(
            debugger.program().image(),
            address ->
                starts.stream()
                    .anyMatch(start -> address >= start && address < start + RecentRows.LENGTH)));
  }
}
