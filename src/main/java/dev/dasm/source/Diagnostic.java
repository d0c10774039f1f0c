package dev.dasm.source;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning about a place.
 *
 * @param help how to mend it, in the language's own terms
 * @param replacement text that mends it when put in the place of {@code span}
 */
public record Diagnostic(
    Severity severity,
    Span span,
    String message,
    List<Note> notes,
    @Nullable String help,
    @Nullable String replacement) {

  /** Whether a diagnostic stops the build or the run. */
  public enum Severity {
    ERROR,
    /** The program has no entry, which is no error in a file that is only a part of one. */
    NO_ENTRY,
    /** An error that is not the program's: Java's heap ran out, so another try may succeed. */
    OUT_OF_HEAP,
    WARNING;

    public String label() {
      return this == WARNING ? "warning" : "error";
    }
  }

  /** A second place that explains the first. */
  public record Note(Span span, String message) {}

  public static Diagnostic error(Span span, String message) {
    return new Diagnostic(Severity.ERROR, span, message, List.of(), null, null);
  }

  public static Diagnostic noEntry(Span span, String message) {
    return new Diagnostic(Severity.NO_ENTRY, span, message, List.of(), null, null);
  }

  public static Diagnostic outOfHeap(Span span, String message) {
    return new Diagnostic(Severity.OUT_OF_HEAP, span, message, List.of(), null, null);
  }

  public static Diagnostic warning(Span span, String message) {
    return new Diagnostic(Severity.WARNING, span, message, List.of(), null, null);
  }

  public boolean isError() {
    return severity != Severity.WARNING;
  }

  public boolean isNoEntry() {
    return severity == Severity.NO_ENTRY;
  }

  /** A note for each expansion and include that led to its place, innermost first. */
  public List<Note> originNotes() {
    return span.origins().stream().map(link -> new Note(link.site(), link.description())).toList();
  }

  public Diagnostic withHelp(@Nullable String advice) {
    return new Diagnostic(severity, span, message, notes, advice, replacement);
  }

  /** Offers text to put in the place of the span, if there is any. */
  public Diagnostic suggesting(@Nullable String text) {
    return text == null
        ? this
        : new Diagnostic(severity, span, message, notes, "did you mean `" + text + "`?", text);
  }

  public Diagnostic withNote(Span place, String remark) {
    List<Note> more = new ArrayList<>(notes);
    more.add(new Note(place, remark));
    return new Diagnostic(severity, span, message, List.copyOf(more), help, replacement);
  }
}
