package dev.dasm.grade.report;

import dev.dasm.grade.Mark;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.Shown;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** A sheet in the CSV of RFC 4180, with a row for each submission and a column for each case. */
public final class CsvReport {
  /**
   * Where a spreadsheet would start a formula: at the start of a cell, or after a semicolon, which
   * parts cells in many countries.
   */
  private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\h\"]*[-+=@])");

  private CsvReport() {}

  public static String of(List<Scorecard> cards) {
    StringBuilder sheet = new StringBuilder();
    Stream<String> names = cards.get(0).marks().stream().map(Mark::name);
    row(Stream.of("submission", "score", "max_score", "steps"), names, sheet);
    for (Scorecard card : cards) {
      row(
          Stream.of(
              card.submission(),
              Scorecard.plain(card.points()),
              Scorecard.plain(card.maxPoints()),
              Long.toString(card.steps())),
          card.marks().stream().map(mark -> mark.verdict().label()),
          sheet);
    }
    return sheet.toString();
  }

  private static void row(Stream<String> totals, Stream<String> cases, StringBuilder sheet) {
    sheet.append(
        Stream.concat(totals, cases)
            .map(cell -> FORMULA.matcher(Shown.line(cell)).replaceAll("$1'"))
            .map(StringEscapeUtils::escapeCsv)
            .collect(Collectors.joining(",", "", "\r\n")));
  }
}
