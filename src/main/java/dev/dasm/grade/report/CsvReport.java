package dev.dasm.grade.report;

import dev.dasm.grade.Mark;
import dev.dasm.grade.SafeText;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.Student;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** Sheets in the CSV of RFC 4180, with a row for each submission. */
public final class CsvReport {
  /**
   * Where a spreadsheet would start a formula: at the start of a cell, or after a semicolon, which
   * parts cells in many countries.
   */
  private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\h\"]*[-+=@])");

  private CsvReport() {}

  /** A sheet for scripts, with a column for each case. */
  public static String verdicts(List<Scorecard> cards) {
    StringBuilder sheet = new StringBuilder();
    Stream<String> names = cards.get(0).marks().stream().map(Mark::name);
    row(Stream.concat(Stream.of("submission", "score", "max_score", "steps"), names), sheet);
    for (Scorecard card : cards) {
      Stream<String> totals =
          Stream.of(
              card.submission(),
              Scorecard.plain(card.points()),
              Scorecard.plain(card.maxPoints()),
              Long.toString(card.steps()));
      row(Stream.concat(totals, card.marks().stream().map(mark -> mark.verdict().label())), sheet);
    }
    return sheet.toString();
  }

  /** A sheet for people. Excel reads it as UTF-8 only because it starts with a byte-order mark. */
  public static String gradebook(List<Scorecard> cards) {
    StringBuilder sheet = new StringBuilder("\uFEFF");
    row(Stream.of("student", "id", "score", "max_score", "late", "file"), sheet);
    for (Scorecard card : cards) {
      Student student = card.work().student();
      row(
          Stream.of(
              Objects.requireNonNullElse(student.name(), card.submission()),
              Objects.toString(student.id(), ""),
              Scorecard.plain(card.points()),
              Scorecard.plain(card.maxPoints()),
              Objects.toString(student.late(), ""),
              Objects.toString(card.work().file(), "")),
          sheet);
    }
    return sheet.toString();
  }

  private static void row(Stream<String> cells, StringBuilder sheet) {
    sheet.append(
        cells
            .map(cell -> FORMULA.matcher(SafeText.line(cell)).replaceAll("$1'"))
            .map(StringEscapeUtils::escapeCsv)
            .collect(Collectors.joining(",", "", "\r\n")));
  }
}
