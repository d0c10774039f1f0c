package dev.dasm.toolchain;

import dev.dasm.dialect.ImageCore;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.source.Diagnostic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lists the calls that have not returned as notes, newest first. Recursive calls share one note.
 */
final class CallStack {
  /** Routines that call each other in a longer ring are not folded. */
  private static final int MAX_PERIOD = 8;

  /** A stack that is still longer than twice this loses its middle. */
  private static final int END_LENGTH = 8;

  /** A call to show, which stands for {@code calls} of them. */
  private record Frame(int site, int calls, String remark) {}

  private CallStack() {}

  static Diagnostic addTo(Diagnostic diagnostic, ImageCore core) {
    int[] sites =
        IntStream.of(core.inspector().callSites())
            .filter(site -> site != Inspector.OUTSIDE)
            .toArray();
    List<Frame> newest = new ArrayList<>();
    Deque<Frame> oldest = new ArrayDeque<>();
    int dropped = 0;
    for (int at = 0; at < sites.length; ) {
      for (Frame frame : fold(sites, at)) {
        at += frame.calls();
        (newest.size() < END_LENGTH ? newest : oldest).add(frame);
        dropped += oldest.size() > END_LENGTH ? oldest.remove().calls() : 0;
      }
    }
    if (dropped > 0) {
      Frame next = oldest.remove();
      String gap = "through " + (dropped == 1 ? "1 more call, " : dropped + " more calls, ");
      oldest.push(new Frame(next.site(), next.calls(), gap + next.remark()));
    }
    newest.addAll(oldest);
    Diagnostic whole = diagnostic;
    for (Frame frame : newest) {
      whole = whole.withNote(core.span(frame.site()), frame.remark());
    }
    return whole;
  }

  /** The ring of calls whose repeats cover most of the stack from {@code at}, or else one call. */
  private static List<Frame> fold(int[] sites, int at) {
    int period = 1;
    int times = 1;
    for (int tried = 1; tried <= MAX_PERIOD && at + 2 * tried <= sites.length; tried++) {
      int end = at + tried;
      while (end < sites.length && sites[end] == sites[end - tried]) {
        end++;
      }
      int repeats = (end - at) / tried;
      if (repeats > 1 && repeats * tried > times * period) {
        period = tried;
        times = repeats;
      }
    }
    List<Frame> ring = new ArrayList<>();
    for (int i = 0; i < period; i++) {
      String remark = times == 1 ? "" : ", " + times + " times" + (period == 1 ? "" : " in turn");
      ring.add(new Frame(sites[at + i], times, "called from here" + remark));
    }
    return ring;
  }
}
