package dev.dasm.debug.explain;

import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The notes and the advice that are being gathered for one message. */
final class Explanation {
  private static final int MAX_NOTES = 6;
  private static final int MAX_JOINED_LENGTH = 160;

  private final List<Diagnostic.Note> notes = new ArrayList<>();
  private final List<String> facts = new ArrayList<>();
  private @Nullable String help;

  /** Adds a note. Those on one place are joined, so that its line is shown once. */
  void note(Span span, String message) {
    for (int i = 0; i < notes.size(); i++) {
      String earlier = notes.get(i).message();
      if (notes.get(i).span().isSameText(span)) {
        if (!earlier.contains(message) && earlier.length() < MAX_JOINED_LENGTH) {
          notes.set(i, new Diagnostic.Note(span, earlier + "; " + message));
        }
        return;
      }
    }
    if (notes.size() < MAX_NOTES) {
      notes.add(new Diagnostic.Note(span, message));
    }
  }

  /** States a cause that has no line of its own. It goes before the advice. */
  void state(String fact) {
    facts.add(fact);
  }

  /** Replaces the general advice of the message. The first advice that is given stands. */
  void advise(String advice) {
    help = help == null ? advice : help;
  }

  Diagnostic addTo(Diagnostic message) {
    List<String> parts = new ArrayList<>(facts);
    String advice = help == null ? message.help() : help;
    if (advice != null) {
      parts.add(advice);
    }
    Diagnostic whole = parts.isEmpty() ? message : message.withHelp(String.join("; ", parts));
    for (Diagnostic.Note note : notes) {
      whole = whole.withNote(note.span(), note.message());
    }
    return whole;
  }

  /** Such as {@code 1 value} or {@code 3 values}. */
  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Such as {@code a, b and c}. */
  static String list(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
