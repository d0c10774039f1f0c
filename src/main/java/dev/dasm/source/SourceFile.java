package dev.dasm.source;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The text of one file, with LF line ends. Offsets count UTF-16 units; lines count from 1. */
public final class SourceFile {
  private final String name;
  private final String text;

  /** Found on first use: a run without an error never asks. */
  private volatile int @Nullable [] lineStarts;

  /** Makes a file of any text, dropping a byte-order mark and turning CRLF and CR into LF. */
  public SourceFile(String name, String text) {
    this.name = name;
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    this.text = unmarked.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The path as the user wrote it, or as an include led to it. */
  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** Where the program starts: at the end of a {@code #!} first line, if there is one. */
  public int programStart() {
    return text.startsWith("#!") ? endOfLine(0) : 0;
  }

  /** The offset of the first line end at or after {@code offset}, or of the end of the text. */
  public int endOfLine(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end;
  }

  public int lineCount() {
    return lineStarts().length;
  }

  public int lineStart(int line) {
    return lineStarts()[line - 1];
  }

  public String lineText(int line) {
    int start = lineStart(line);
    return text.substring(start, endOfLine(start));
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The column of an offset, in code points from 1. */
  public int columnOf(int offset) {
    return text.codePointCount(lineStart(lineOf(offset)), offset) + 1;
  }

  public Span span(int start, int end) {
    return new Span(this, start, end, null);
  }

  /** The empty span at its start, which stands for the file as a whole. */
  public Span top() {
    return span(0, 0);
  }

  /** The empty span after the last character that is not white space. */
  public Span end() {
    int end = text.length();
    while (end > 0 && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    return span(end, end);
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      int count = 1;
      for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
        count++;
      }
      starts = new int[count];
      for (int line = 1; line < count; line++) {
        starts[line] = text.indexOf('\n', starts[line - 1]) + 1;
      }
      lineStarts = starts;
    }
    return starts;
  }

  @Override
  public String toString() {
    return name;
  }
}
