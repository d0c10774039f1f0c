package dev.dasm.replay;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.MemoryAccess;
import dev.dasm.image.Symbol;
import dev.dasm.machine.inspection.AddressSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Records the rows of memory that were touched most lately. */
final class MemoryRecorder implements PanelRecorder {
  private static final int ROWS_SHOWN = 10;
  private static final int ROW_LENGTH = 8;
  private static final int TOUCHES_SHOWN = 8;

  private final Debugger debugger;
  private final AddressSpace space;
  private final ValueHistories memory;

  /** The addresses of the rows on show, the one touched longest ago first. */
  private final Set<Long> rows = new LinkedHashSet<>();

  MemoryRecorder(Debugger debugger, RecordingBudget budget) {
    this.debugger = debugger;
    this.space = debugger.expressions().space();
    this.memory = new ValueHistories(budget);
  }

  @Override
  public void record(Frame frame) {
    List<MemoryAccess> all = frame.touches().stream().filter(this::isOwn).toList();
    List<Object> touches = new ArrayList<>();
    for (MemoryAccess touch : all.subList(Math.max(0, all.size() - TOUCHES_SHOWN), all.size())) {
      touches.add(List.of(touch.address(), touch.count(), touch.written()));
      long first = touch.address() / ROW_LENGTH * ROW_LENGTH;
      long end = Math.min(touch.address() + touch.count(), first + ROWS_SHOWN * ROW_LENGTH);
      for (long row = first; row < end; row += ROW_LENGTH) {
        rows.remove(row);
        rows.add(row);
      }
    }
    while (rows.size() > ROWS_SHOWN) {
      rows.remove(rows.iterator().next());
    }
    memory.set("touches", frame.number(), touches);
    memory.set("rows", frame.number(), rows.stream().sorted().toList());
    for (long row : rows) {
      long[] content = debugger.expressions().peek(row, ROW_LENGTH);
      memory.set(Long.toString(row), frame.number(), Arrays.stream(content).boxed().toList());
    }
  }

  /** The stack and the registers have panels of their own. */
  private boolean isOwn(MemoryAccess touch) {
    return !space.isStack(touch.address()) && space.registerAt(touch.address()) < 0;
  }

  @Override
  public void addTo(Map<String, Object> data) {
    Set<String> seen = memory.names();
    List<Object> names = new ArrayList<>();
    for (Symbol symbol : debugger.program().image().symbols()) {
      long address = space.dataAddress() + symbol.value();
      if (symbol.kind() == Symbol.Kind.DATA
          && space.dataAddress() >= 0
          && seen.contains(Long.toString(address / ROW_LENGTH * ROW_LENGTH))) {
        names.add(List.of(address, symbol.name()));
      }
    }
    data.put("memory", memory.toJson());
    data.put("memoryIsBytes", space.memory().elementBytes() == 1);
    data.put("memoryNames", names);
  }
}
