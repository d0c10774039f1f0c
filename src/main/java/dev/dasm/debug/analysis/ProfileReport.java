package dev.dasm.debug.analysis;

import dev.dasm.debug.SourceIndex;
import dev.dasm.dialect.ImageCore;
import dev.dasm.source.Excerpts;
import dev.dasm.source.Span;
import dev.dasm.source.TerminalText;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The text of {@code --profile}: where the steps went, by line and by routine. */
public final class ProfileReport {
  private static final int MAX_ROWS = 20;
  private static final int MAX_TEXT = 60;

  private final Counts counts;
  private final ImageCore core;
  private final SourceIndex source;
  private final StringBuilder out = new StringBuilder();

  private ProfileReport(Counts counts, SourceIndex source) {
    this.counts = counts;
    this.core = counts.core();
    this.source = source;
  }

  public static String of(Counts counts, SourceIndex source) {
    ProfileReport report = new ProfileReport(counts, source);
    report.row("%d steps", report.core.steps());
    report.lines();
    report.routines();
    return report.out.toString();
  }

  private void lines() {
    Map<String, Long> byLine = new LinkedHashMap<>();
    counts.positions().stream()
        .filter(pc -> counts.at(pc) > 0)
        .sorted()
        .forEach(pc -> byLine.merge(line(pc), counts.at(pc), Long::sum));
    row("");
    row("%14s %7s  %s", "steps", "share", "line");
    byLine.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(MAX_ROWS)
        .forEach(
            line -> row("%14d %7s  %s", line.getValue(), share(line.getValue()), line.getKey()));
    more(byLine.size());
  }

  private void routines() {
    List<Counts.RoutineCounts> routines = counts.routines();
    row("");
    row("%14s %7s %14s %12s  %s", "steps", "share", "with callees", "calls", "routine");
    routines.stream()
        .sorted(Comparator.comparingLong(routine -> -routine.ownSteps))
        .limit(MAX_ROWS)
        .forEach(
            routine ->
                row(
                    "%14d %7s %14d %12d  %s",
                    routine.ownSteps,
                    share(routine.ownSteps),
                    routine.allSteps,
                    routine.calls,
                    name(routine.entry)));
    more(routines.size());
  }

  private String name(int entry) {
    return Objects.requireNonNullElse(source.labelAt(entry), source.nameOf(entry));
  }

  private String line(int pc) {
    if (core.instructionIndex(pc) < 0) {
      return "(code made by the program)";
    }
    Span span = core.span(pc);
    String text = span.file().lineText(span.line()).strip();
    return span.fileAndLine() + ": " + Excerpts.start(text, MAX_TEXT);
  }

  private String share(long steps) {
    return String.format(Locale.ROOT, "%.1f%%", 100.0 * steps / Math.max(1, core.steps()));
  }

  private void more(int rows) {
    if (rows > MAX_ROWS) {
      row("%22s  ... and %d more", "", rows - MAX_ROWS);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private void row(String format, Object... values) {
    out.append(TerminalText.escape(String.format(Locale.ROOT, format, values))).append('\n');
  }
}
