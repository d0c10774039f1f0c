package dev.dasm.replay;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.MemoryAccess;
import dev.dasm.page.PageTemplate;
import dev.dasm.source.Diagnostic;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.StateJson;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A run, as the compressed JSON that the page reads. A frame is the machine after some number of
 * steps. A long run has frames for its start and for its end, and none for the steps between.
 *
 * @param keptSteps how many of the run's steps have a frame
 */
public record Recording(Ending ending, long keptSteps, byte[] compressed) {
  private static final int MAX_STEPS = 100_000;

  /** In Base64 and with the rest of the page, this is less than 5 MB. */
  private static final int MAX_BYTES = 3_600_000;

  /** Runs a program to its end, and then goes back to record it. */
  public static Recording of(Debugger debugger) {
    debugger.goTo(Long.MAX_VALUE);
    long steps = debugger.core().steps();
    SourceListing listing = new SourceListing(debugger.program());
    for (long kept = Math.min(steps, MAX_STEPS); ; kept /= 2) {
      Map<String, Object> data = record(debugger, listing, steps, kept);
      byte[] compressed = data == null ? null : compress(data);
      if (compressed != null && (compressed.length <= MAX_BYTES || kept <= 1)) {
        return new Recording(Objects.requireNonNull(debugger.ending()), kept, compressed);
      }
    }
  }

  /** The page's data with that many of the steps, or null if they cost too much. */
  private static @Nullable Map<String, Object> record(
      Debugger debugger, SourceListing listing, long steps, long kept) {
    debugger.goTo(0);
    listing.clear();
    RecordingBudget budget = new RecordingBudget();
    List<PanelRecorder> recorders = recorders(debugger, listing, budget);
    long headEnd = kept == steps ? steps : kept / 2;
    long tailStart = steps - (kept - headEnd) + 1;
    int frames = 0;
    for (long step = 0;
        step <= steps;
        step = step == headEnd && kept < steps ? tailStart : step + 1) {
      boolean jumped = step == tailStart && kept < steps;
      List<MemoryAccess> touches = new ArrayList<>();
      if (step > 0) {
        if (jumped) {
          debugger.goTo(step - 1);
        }
        touches.addAll(debugger.stepAndTell());
      }
      if (step == steps && debugger.ending() == null) {
        // This finds the fault or the limit, and so takes no step.
        touches.addAll(debugger.stepAndTell());
      }
      PanelRecorder.Frame frame = new PanelRecorder.Frame(frames++, touches, jumped);
      recorders.forEach(recorder -> recorder.record(frame));
      if (budget.isSpent() && kept > 1) {
        return null;
      }
    }
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("language", debugger.program().dialect().title());
    data.put("steps", steps);
    data.put("frames", frames);
    data.put("headEnd", headEnd);
    data.put("ending", describe(Objects.requireNonNull(debugger.ending())));
    recorders.forEach(recorder -> recorder.addTo(data));
    data.put("files", listing.toJson());
    return data;
  }

  private static List<PanelRecorder> recorders(
      Debugger debugger, SourceListing listing, RecordingBudget budget) {
    List<PanelRecorder> recorders = new ArrayList<>();
    recorders.add(new ValueRecorder(debugger, budget));
    recorders.add(new CodeRecorder(debugger, listing, budget));
    recorders.add(new OutputRecorder(debugger, budget));
    if (debugger.expressions().hasAddresses()) {
      recorders.add(new MemoryRecorder(debugger, budget));
    }
    return recorders;
  }

  private static Map<String, Object> describe(Ending ending) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("status", ending.status());
    Diagnostic problem = ending.diagnostic();
    if (problem != null) {
      json.put("message", problem.message());
      json.put("help", Objects.requireNonNullElse(problem.help(), ""));
    }
    return json;
  }

  private static byte[] compress(Map<String, Object> data) {
    return PageTemplate.gzip(StateJson.of(data).getBytes(StandardCharsets.UTF_8));
  }
}
