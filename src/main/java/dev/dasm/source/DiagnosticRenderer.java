package dev.dasm.source;

import static dev.dasm.source.Excerpts.ELLIPSIS;
import static dev.dasm.source.Excerpts.boundary;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Lays a diagnostic out for a terminal: the place, the line with the cause underlined, and the
 * help. Control characters from the source or the program are escaped.
 */
public final class DiagnosticRenderer {
  /** A longer chain of expansions loses its middle. */
  private static final int CHAIN_END_LENGTH = 5;

  /** Of a longer line, only this much around the cause is shown. */
  private static final int WINDOW = 160;

  /** A longer message quotes something huge, and loses its middle. */
  private static final int MAX_MESSAGE_LENGTH = 600;

  private static final int TAB_STOP = 8;

  private static final String BOLD = "1";
  private static final String RED = "1;31";
  private static final String GREEN = "1;32";
  private static final String YELLOW = "1;33";
  private static final String BLUE = "1;34";
  private static final String CYAN = "1;36";

  private final StringBuilder out = new StringBuilder();
  private final boolean colour;

  private DiagnosticRenderer(boolean colour) {
    this.colour = colour;
  }

  /** The whole message as plain text, ending in a line end. */
  public static String render(Diagnostic diagnostic) {
    return render(diagnostic, false);
  }

  /** The whole message, with ANSI colours if asked. */
  public static String render(Diagnostic diagnostic, boolean colour) {
    DiagnosticRenderer renderer = new DiagnosticRenderer(colour);
    renderer.write(diagnostic);
    return renderer.out.toString();
  }

  private void write(Diagnostic diagnostic) {
    String hue = diagnostic.isError() ? RED : YELLOW;
    place(diagnostic.span(), diagnostic.severity().label(), hue, diagnostic.message());
    if (diagnostic.help() != null) {
      out.append("  " + paint(GREEN, "help:") + " " + brief(diagnostic.help()) + "\n");
    }
    origins(diagnostic.span());
    for (Diagnostic.Note note : diagnostic.notes()) {
      place(note.span(), "note", CYAN, note.message());
      origins(note.span());
    }
  }

  /** The expansions and includes that led to a span, innermost first, with recursion folded. */
  private void origins(Span span) {
    Map<Span.Origin, Integer> times = new LinkedHashMap<>();
    for (Span.Origin link : span.origins()) {
      times.merge(new Span.Origin(link.description(), link.site().written()), 1, Integer::sum);
    }
    int index = 0;
    for (Map.Entry<Span.Origin, Integer> link : times.entrySet()) {
      if (index < CHAIN_END_LENGTH || index >= times.size() - CHAIN_END_LENGTH) {
        String repeats = link.getValue() == 1 ? "" : ", " + link.getValue() + " times";
        place(link.getKey().site(), "note", CYAN, link.getKey().description() + repeats);
      } else if (index == CHAIN_END_LENGTH) {
        out.append("  ... ").append(times.size() - 2 * CHAIN_END_LENGTH).append(" more\n");
      }
      index++;
    }
  }

  private void place(Span span, String label, String hue, String message) {
    out.append(paint(BOLD, TerminalText.escape(span.location()) + ":")).append(' ');
    out.append(paint(hue, label + ":"))
        .append(' ')
        .append(paint(BOLD, brief(message)))
        .append('\n');
    String line = span.file().lineText(span.line());
    if (line.isBlank()) {
      return;
    }
    int start = span.start() - span.file().lineStart(span.line());
    int from = line.length() > WINDOW ? boundary(line, Math.max(0, start - WINDOW / 3)) : 0;
    int to = boundary(line, Math.min(line.length(), from + WINDOW));
    int end = Math.min(to, start + span.end() - span.start());
    String before = (from > 0 ? ELLIPSIS : "") + TerminalText.escape(line.substring(from, start));
    String cause = TerminalText.escape(line.substring(start, end));
    String after =
        TerminalText.escape(line.substring(end, to)) + (to < line.length() ? ELLIPSIS : "");
    String gutter = " " + span.line() + " |";
    out.append(paint(BLUE, gutter) + " " + before + cause + after + "\n");
    int width = columns(gutter + " " + before + cause) - columns(gutter + " " + before);
    out.append(paint(BLUE, " ".repeat(gutter.length() - 1) + "|") + " " + blanked(before));
    out.append(paint(hue, "^".repeat(Math.max(1, width)))).append('\n');
  }

  /**
   * Blanks as wide as a text. Its tabs stay tabs, so they fit wherever a terminal has its stops.
   */
  private static String blanked(String text) {
    StringBuilder blanks = new StringBuilder();
    text.codePoints()
        .forEach(c -> blanks.append(c == '\t' ? "\t" : " ".repeat(TerminalText.width(c))));
    return blanks.toString();
  }

  private static int columns(String text) {
    int column = 0;
    for (int c : text.codePoints().toArray()) {
      column += c == '\t' ? TAB_STOP - column % TAB_STOP : TerminalText.width(c);
    }
    return column;
  }

  private static String brief(String text) {
    if (text.length() <= MAX_MESSAGE_LENGTH) {
      return TerminalText.escape(text);
    }
    String head = text.substring(0, boundary(text, WINDOW));
    return TerminalText.escape(
        head + ELLIPSIS + text.substring(boundary(text, text.length() - WINDOW)));
  }

  private String paint(String style, String text) {
    return colour ? TerminalText.paint(style, text) : text;
  }
}
