package dev.dasm.toolchain;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.Notation;
import dev.dasm.ir.Operand;
import dev.dasm.source.Excerpts;
import dev.dasm.source.Span;
import dev.dasm.source.TerminalText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** An image as text again: a listing to read, or a program to build. */
public final class Disassembly {
  private static final String INDENT = "    ";
  private static final int MAX_ENCODING_WIDTH = 35;
  private static final int MAX_TEXT_WIDTH = 36;
  private static final int MAX_QUOTED_LENGTH = 100;

  private final Executable program;
  private final Code code;
  private final Notation notation;

  /** A line of the listing. A label has neither address nor encoding. */
  private record Row(String address, String encoding, String text, String source) {}

  public Disassembly(Executable program) {
    this.program = program;
    this.code = program.code();
    this.notation = program.dialect().notation(code);
  }

  /** A program of one file that behaves as the image does. */
  public String source() {
    StringBuilder text = new StringBuilder();
    if (!notation.flags().isEmpty()) {
      text.append(program.dialect().lineComment())
          .append(" This program needs the options: ")
          .append(String.join(" ", notation.flags()))
          .append("\n\n");
    }
    List<Operand.Place> data = code.namedData();
    for (Operand.Place place : data) {
      text.append(notation.datum(place)).append('\n');
    }
    text.append(data.isEmpty() ? "" : "\n");
    for (int index = 0; index < code.size(); index++) {
      for (String label : notation.labelLines(index)) {
        text.append(label).append('\n');
      }
      if (!notation.isImplied(index)) {
        text.append(indentation(index)).append(notation.standalone(index)).append('\n');
      }
    }
    return text.toString();
  }

  /** Each instruction with its address, its encoding and its source line, and then the data. */
  public String listing() {
    List<Row> rows = new ArrayList<>();
    rows.add(new Row("address", "bytes", "instruction", "source"));
    for (int index = 0; index < code.size(); index++) {
      for (String label : notation.labelLines(index)) {
        rows.add(new Row("", "", label, ""));
      }
      String text = indentation(index) + notation.instruction(index);
      rows.add(
          new Row("" + notation.address(index), notation.encoding(index), text, origin(index)));
    }
    Collection<Operand.Place> data = allData();
    if (!data.isEmpty()) {
      rows.add(new Row("", "", "", ""));
    }
    for (Operand.Place place : data) {
      int end = place.offset() + place.size();
      String bytes = HexFormat.ofDelimiter(" ").formatHex(code.image().data(), place.offset(), end);
      rows.add(
          new Row("" + notation.dataAddress(place.offset()), bytes, notation.datum(place), ""));
    }
    return table(rows);
  }

  private String indentation(int index) {
    return INDENT.repeat(notation.indentation(index));
  }

  /** Where an instruction is written, with that line unless the row above has quoted it. */
  private String origin(int index) {
    if (notation.isImplied(index)) {
      return "(added by the build)";
    }
    Span span = code.image().span(index);
    Span above = code.image().span(index - 1);
    String place = span.fileAndLine();
    if (index > 0 && above.file().equals(span.file()) && above.line() == span.line()) {
      return place;
    }
    String line = span.file().lineText(span.line()).strip();
    return place + "  " + Excerpts.start(line, MAX_QUOTED_LENGTH);
  }

  /** The named data and the string literals, in the order of their addresses. */
  private Collection<Operand.Place> allData() {
    SortedMap<Integer, Operand.Place> data = new TreeMap<>();
    code.namedData().forEach(place -> data.putIfAbsent(place.offset(), place));
    for (int index = 0; index < code.size(); index++) {
      code.get(index).data().forEach(place -> data.putIfAbsent(place.offset(), place));
    }
    return data.values();
  }

  /** Rows in columns. An encoding too long for its column goes on below. */
  private static String table(List<Row> rows) {
    int addresses = width(rows, Row::address, Integer.MAX_VALUE);
    int encodings = width(rows, Row::encoding, MAX_ENCODING_WIDTH);
    int texts = width(rows, Row::text, MAX_TEXT_WIDTH);
    StringBuilder table = new StringBuilder();
    for (Row row : rows) {
      List<String> pieces = wrap(row.encoding(), encodings);
      String line =
          String.join(
              "  ",
              " ".repeat(addresses - row.address().length()) + row.address(),
              padded(pieces.get(0), encodings),
              padded(visible(row.text()), texts),
              visible(row.source()));
      table.append(line.stripTrailing()).append('\n');
      for (String piece : pieces.subList(1, pieces.size())) {
        table.append(" ".repeat(addresses + 2)).append(piece).append('\n');
      }
    }
    return table.toString();
  }

  private static int width(List<Row> rows, Function<Row, String> column, int most) {
    return Math.min(most, rows.stream().map(column).mapToInt(String::length).max().orElse(0));
  }

  private static List<String> wrap(String words, int width) {
    List<String> pieces = new ArrayList<>(1);
    int start = 0;
    while (words.length() - start > width) {
      int space = words.lastIndexOf(' ', start + width);
      pieces.add(words.substring(start, space));
      start = space + 1;
    }
    pieces.add(words.substring(start));
    return pieces;
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  /** A text with nothing in it that would break its row, or that a terminal would obey. */
  private static String visible(String text) {
    return TerminalText.escape(text.replace('\t', ' '));
  }
}
