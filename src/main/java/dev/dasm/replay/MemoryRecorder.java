package dev.dasm.replay;

import dev.dasm.debug.Debugger;
import dev.dasm.page.RecentRows;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Records the rows of memory that were touched most lately. */
final class MemoryRecorder implements PanelRecorder {
  private static final int ROWS_SHOWN = 10;

  private final Debugger debugger;
  private final RecentRows rows;
  private final ValueHistories memory;

  MemoryRecorder(Debugger debugger, RecordingBudget budget) {
    this.debugger = debugger;
    this.rows = new RecentRows(debugger.expressions().space(), ROWS_SHOWN);
    this.memory = new ValueHistories(budget);
  }

  @Override
  public void record(Frame frame) {
    memory.set("touches", frame.number(), rows.touch(frame.touches()));
    List<Long> addresses = rows.addresses();
    memory.set("rows", frame.number(), addresses);
    for (long row : addresses) {
      long[] content = debugger.expressions().peek(row, RecentRows.LENGTH);
      memory.set(Long.toString(row), frame.number(), Arrays.stream(content).boxed().toList());
    }
  }

  @Override
  public void addTo(Map<String, Object> data) {
    Set<String> seen = memory.names();
    data.put("memory", memory.toJson());
    data.put("memoryIsBytes", debugger.expressions().space().memory().elementBytes() == 1);
    data.put(
        "memoryNames",
        rows.names(
            debugger.program().image(),
            address -> seen.contains(Long.toString(address - address % RecentRows.LENGTH))));
  }
}
