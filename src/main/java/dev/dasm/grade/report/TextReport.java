package dev.dasm.grade.report;

import dev.dasm.grade.Mark;
import dev.dasm.grade.SafeText;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.Verdict;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** What a teacher reads: a table of the class, then why each case was lost. */
public final class TextReport {
  private TextReport() {}

  public static String of(List<Scorecard> cards) {
    StringBuilder text = new StringBuilder(table(cards));
    for (Scorecard card : cards) {
      explain(card, text);
    }
    notes(cards, text);
    long perfect = cards.stream().filter(card -> card.failures().isEmpty()).count();
    String noun = cards.size() == 1 ? " submission" : " submissions";
    return text + "\n" + perfect + " of " + cards.size() + noun + " passed every case\n";
  }

  private static String table(List<Scorecard> cards) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("submission", "score", "steps", "verdicts", "file"));
    for (Scorecard card : cards) {
      String name = SafeText.line(card.submission());
      String file = SafeText.line(Objects.requireNonNullElse(card.work().file(), "-"));
      rows.add(List.of(name, card.score(), Long.toString(card.steps()), verdicts(card), file));
    }
    String format =
        "%%-%ss  %%%ss  %%%ss  %%-%ss  %%s\n"
            .formatted(width(rows, 0), width(rows, 1), width(rows, 2), width(rows, 3));
    return rows.stream().map(row -> format.formatted(row.toArray())).collect(Collectors.joining());
  }

  private static int width(List<List<String>> rows, int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
  }

  private static String verdicts(Scorecard card) {
    Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
    card.marks().forEach(mark -> counts.merge(mark.verdict(), 1, Integer::sum));
    StringJoiner text = new StringJoiner(", ");
    counts.forEach((verdict, count) -> text.add(count + " " + verdict.label()));
    return text.toString();
  }

  /**
   * What was not graded. A note that several submissions share, as of a starter's files, stands
   * once.
   */
  private static void notes(List<Scorecard> cards, StringBuilder text) {
    Map<String, List<String>> submissions = new LinkedHashMap<>();
    for (Scorecard card : cards) {
      for (String note : card.work().notes()) {
        submissions.computeIfAbsent(note, key -> new ArrayList<>()).add(card.submission());
      }
    }
    text.append(submissions.isEmpty() ? "" : "\n");
    submissions.forEach(
        (note, names) -> {
          String others = names.size() == 1 ? "" : " and " + (names.size() - 1) + " more";
          text.append(SafeText.excerpt(SafeText.line(names.get(0) + others + ": note: " + note)))
              .append('\n');
        });
  }

  /** Cases that fail in the same way are listed together. */
  private static void explain(Scorecard card, StringBuilder text) {
    Map<String, List<Mark>> byDetail =
        card.failures().stream()
            .collect(Collectors.groupingBy(Mark::detail, LinkedHashMap::new, Collectors.toList()));
    for (List<Mark> alike : byDetail.values()) {
      String names =
          alike.size() > 1 && alike.size() == card.marks().size()
              ? "every case"
              : alike.stream().map(Mark::name).collect(Collectors.joining(", "));
      String heading = card.submission() + ": " + alike.get(0).verdict().label() + " in " + names;
      text.append('\n').append(SafeText.line(heading)).append('\n');
      text.append(alike.get(0).detail().indent(2));
    }
  }
}
