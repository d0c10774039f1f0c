package dev.dasm.dialect.dotvm.preprocessor;

import dev.dasm.frontend.Fragment;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Text put together from pieces, each of which remembers where it is written. */
final class Text implements Fragment {
  private final String text;
  private final List<Piece> pieces;

  /**
   * The text from {@code start} up to the next piece.
   *
   * @param verbatim whether the span holds these very characters, unlike that of a made-up number
   */
  private record Piece(int start, Span span, boolean verbatim) {}

  private Text(String text, List<Piece> pieces) {
    this.text = text;
    this.pieces = pieces;
  }

  /** The text that stands at a span. */
  static Text written(String text, Span span) {
    return new Text(text, List.of(new Piece(0, span, true)));
  }

  /** Text that the preprocessor makes up in the place of a span. */
  static Text made(Object text, Span span) {
    return new Text(text.toString(), List.of(new Piece(0, span, false)));
  }

  @Override
  public String text() {
    return text;
  }

  Span span() {
    return span(0, text.length());
  }

  /** Text that spans several pieces has the place of its start, stretched as far as makes sense. */
  @Override
  @SuppressWarnings("ReferenceEquality") // Two expansions may be alike in all but identity.
  public Span span(int start, int end) {
    int firstPiece = pieceAt(start);
    int lastPiece = pieceAt(Math.max(start, end - 1));
    Span first = within(firstPiece, start, end);
    Span last = firstPiece == lastPiece ? first : within(lastPiece, start, end);
    while (last.origin() != first.origin() && last.origin() != null) {
      last = last.origin().site();
    }
    return last.origin() == first.origin()
            && last.file() == first.file()
            && last.end() > first.end()
        ? new Span(first.file(), first.start(), last.end(), first.origin())
        : first;
  }

  Text slice(int start, int end) {
    return new Builder().append(this, start, end).build(this);
  }

  /** The same text, as brought into the program by an expansion. */
  Text from(Span.Origin origin) {
    List<Piece> moved = new ArrayList<>(pieces.size());
    for (Piece piece : pieces) {
      Span span = new Span(piece.span.file(), piece.span.start(), piece.span.end(), origin);
      moved.add(new Piece(piece.start, span, piece.verbatim));
    }
    return new Text(text, moved);
  }

  private int pieceAt(int offset) {
    int low = 0;
    for (int high = pieces.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (pieces.get(middle).start <= offset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The place of the part of a piece that lies between two offsets of the text. */
  private Span within(int index, int start, int end) {
    Piece piece = pieces.get(index);
    Span span = piece.span;
    if (!piece.verbatim) {
      return span;
    }
    int from = Math.min(span.end(), span.start() + Math.max(0, start - piece.start));
    int to = Math.min(span.end(), span.start() + end - piece.start);
    return new Span(span.file(), from, to, span.origin());
  }

  /** Joins parts of texts. */
  static final class Builder {
    /** Beyond this, more text shares the last piece's place, which bounds a line's memory. */
    private static final int MAX_PIECES = 1024;

    private final StringBuilder text = new StringBuilder();
    private final List<Piece> pieces = new ArrayList<>();

    Builder append(Text source) {
      return append(source, 0, source.text.length());
    }

    Builder append(Text source, int start, int end) {
      for (int i = source.pieceAt(start); i < source.pieces.size() && start < end; i++) {
        Piece piece = source.pieces.get(i);
        if (piece.start >= end || pieces.size() == MAX_PIECES) {
          break;
        }
        int at = text.length() + Math.max(0, piece.start - start);
        pieces.add(new Piece(at, source.within(i, start, end), piece.verbatim));
      }
      text.append(source.text, start, end);
      return this;
    }

    int length() {
      return text.length();
    }

    /** The result. If it is empty, it takes the place of {@code fallback}. */
    Text build(Text fallback) {
      return pieces.isEmpty() ? made("", fallback.span()) : new Text(text.toString(), pieces);
    }
  }
}
