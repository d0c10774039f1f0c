package dev.dasm.replay;

import dev.dasm.debug.Debugger;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;

/** Records the output, and how much of it there is at each frame. */
final class OutputRecorder implements PanelRecorder {
  /** Of what is written between two frames, this much of the end is kept. */
  private static final int MAX_BYTES_PER_FRAME = 32 << 10;

  private final Debugger debugger;
  private final RecordingBudget budget;
  private final ValueHistories lengths;
  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private long seen;

  OutputRecorder(Debugger debugger, RecordingBudget budget) {
    this.debugger = debugger;
    this.budget = budget;
    this.lengths = new ValueHistories(budget);
  }

  @Override
  public void record(Frame frame) {
    long size = debugger.outputSize();
    byte[] fresh = debugger.output(Math.max(seen, size - MAX_BYTES_PER_FRAME));
    long missing = size - seen - fresh.length;
    if (missing > 0) {
      String note = String.format(Locale.ROOT, "\n[%,d bytes are left out]\n", missing);
      kept.writeBytes(note.getBytes(StandardCharsets.UTF_8));
    }
    kept.writeBytes(fresh);
    budget.keep(fresh.length);
    seen = size;
    lengths.set("length", frame.number(), kept.size());
  }

  /** A character for each byte, since a step may write half of a UTF-8 sequence. */
  @Override
  public void addTo(Map<String, Object> data) {
    data.put("outputBytes", kept.toString(StandardCharsets.ISO_8859_1));
    data.put("output", lengths.toJson());
  }
}
