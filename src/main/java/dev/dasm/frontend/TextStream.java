package dev.dasm.frontend;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.misc.Interval;

/** A string for a lexer to read. Unlike ANTLR's own streams, it counts UTF-16 units as spans do. */
public final class TextStream implements CharStream {
  private final String text;
  private int position;

  public TextStream(String text) {
    this.text = text;
  }

  @Override
  public String getText(Interval interval) {
    int end = Math.min(interval.b + 1, text.length());
    return text.substring(Math.min(interval.a, end), end);
  }

  @Override
  public void consume() {
    position++;
  }

  @Override
  public int LA(int ahead) {
    int index = ahead > 0 ? position + ahead - 1 : position + ahead;
    return index >= 0 && index < text.length() ? text.charAt(index) : EOF;
  }

  @Override
  public int mark() {
    return -1;
  }

  @Override
  public void release(int marker) {}

  @Override
  public int index() {
    return position;
  }

  @Override
  public void seek(int index) {
    position = Math.min(index, text.length());
  }

  @Override
  public int size() {
    return text.length();
  }

  @Override
  public String getSourceName() {
    return UNKNOWN_SOURCE_NAME;
  }
}
