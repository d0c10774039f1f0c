package dev.dasm.replay;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Named values over the frames of a recording. Only the changes are kept, each value's together:
 * that compresses well, and the page finds any value at any frame with one binary search.
 */
final class ValueHistories {
  private final RecordingBudget budget;
  private final Map<String, History> tracks = new LinkedHashMap<>();

  private static final class History {
    /** The frames from each change to the next, starting at frame 0. */
    final List<Integer> gaps = new ArrayList<>();

    final List<@Nullable Object> values = new ArrayList<>();
    int frame;
    @Nullable Object value;
  }

  ValueHistories(RecordingBudget budget) {
    this.budget = budget;
  }

  /** Notes a value at a frame, which is the latest so far. Null stands for having none. */
  void set(String name, int frame, @Nullable Object value) {
    History track = tracks.computeIfAbsent(name, unseen -> new History());
    if (!Objects.equals(value, track.value)) {
      budget.keep(name.length() + String.valueOf(value).length());
      track.gaps.add(frame - track.frame);
      track.values.add(value);
      track.frame = frame;
      track.value = value;
    }
  }

  Set<String> names() {
    return tracks.keySet();
  }

  /** A row for each track: its name, its gaps and its values. */
  List<Object> toJson() {
    List<Object> rows = new ArrayList<>();
    tracks.forEach((name, track) -> rows.add(List.of(name, track.gaps, track.values)));
    return rows;
  }
}
