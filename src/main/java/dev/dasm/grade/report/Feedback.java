package dev.dasm.grade.report;

import dev.dasm.grade.GradedWork;
import dev.dasm.grade.Mark;
import dev.dasm.grade.SafeText;
import dev.dasm.grade.Scorecard;
import dev.dasm.grade.Student;
import dev.dasm.source.Excerpts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a student reads. It tells nothing of a hidden case but its name and its verdict. */
public final class Feedback {
  /** An option or a Java command in backquotes, as messages write them. */
  private static final Pattern OPTION = Pattern.compile("`(?:--?[A-Za-z]|java )[^`]*`");

  /** A line of dasm's own words, as opposed to a quoted line of source or output. */
  private static final Pattern ADVICE =
      Pattern.compile("(  help: |[^ \"].*?:\\d+:\\d+: \\w+: )(.*)");

  private static final int MAX_FILE_NAME_LENGTH = 60;

  private Feedback() {}

  /** The name and the text of a file for each submission. */
  public static Map<String, String> files(List<Scorecard> cards) {
    Map<String, String> files = new LinkedHashMap<>();
    // Some file systems ignore letter case.
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Scorecard card : cards) {
      String stem = fileStem(card);
      String name = stem;
      for (int number = 2; !taken.add(name); number++) {
        name = stem + " (" + number + ")";
      }
      files.put(name + ".txt", of(card));
    }
    return files;
  }

  private static String fileStem(Scorecard card) {
    Student student = card.work().student();
    String name =
        Stream.of(student.name(), student.id())
            .filter(Objects::nonNull)
            .distinct()
            .collect(Collectors.joining("_"));
    String safe =
        (name.isEmpty() ? card.submission() : name).replaceAll("[\\p{C}\\\\/:*?\"<>|]|^[-. ]", "_");
    return safe.substring(
        0, Excerpts.boundary(safe, Math.min(safe.length(), MAX_FILE_NAME_LENGTH)));
  }

  private static String of(Scorecard card) {
    String title = Objects.requireNonNullElse(card.work().student().name(), card.submission());
    StringBuilder text = new StringBuilder(SafeText.line(title) + ": " + card.score() + "\n");
    text.append(aboutProgram(card));
    for (Mark mark : card.marks()) {
      text.append(
          "\n%s%s: %s, %s/%s\n"
              .formatted(
                  SafeText.line(mark.name()),
                  mark.summary().hidden() ? " (hidden)" : "",
                  mark.verdict().label(),
                  Scorecard.plain(mark.points()),
                  Scorecard.plain(mark.weight())));
      if (!mark.passed()
          && !mark.summary().hidden()
          && !card.work().error().equals(mark.detail())) {
        text.append(aboutFailure(mark, card).indent(2));
      }
    }
    return text.toString();
  }

  /** Which file was graded and which were not, and what its build had to say. */
  static String aboutProgram(Scorecard card) {
    GradedWork work = card.work();
    StringBuilder text = new StringBuilder();
    text.append(work.file() == null ? "" : "graded: `" + SafeText.line(work.file()) + "`\n");
    work.notes().forEach(note -> text.append(SafeText.excerpt(SafeText.line(note))).append('\n'));
    String messages =
        work.error().isEmpty() ? work.warnings() : work.error() + "\n" + work.warnings();
    return messages.isEmpty() ? text.toString() : text + "\n" + forStudent(messages, card) + "\n";
  }

  /** What a visible case gave the program, and what went wrong. */
  static String aboutFailure(Mark mark, Scorecard card) {
    String given = card.work().error().equals(mark.detail()) ? "" : mark.summary().given();
    return given + forStudent(mark.detail(), card);
  }

  /** Messages without the teacher's folders, and without advice about options. */
  private static String forStudent(String messages, Scorecard card) {
    List<String> lines = new ArrayList<>();
    String folder = SafeText.line(card.work().folder());
    for (String line : messages.lines().toList()) {
      Matcher advice = ADVICE.matcher(line);
      if (!advice.matches()) {
        lines.add(line.replace(" ended at " + folder, " ended at "));
        continue;
      }
      boolean isHelp = line.startsWith(" ");
      List<String> clauses = new ArrayList<>(List.of(advice.group(2).split("(?=; |, or )")));
      // The first clause of a message says what is wrong, and stays.
      clauses
          .subList(isHelp ? 0 : 1, clauses.size())
          .removeIf(clause -> OPTION.matcher(clause).find());
      if (!clauses.isEmpty()) {
        String place = advice.group(1);
        lines.add(
            (place.startsWith(folder) ? place.substring(folder.length()) : place)
                + String.join("", clauses).replaceFirst("^(?:; |, or )", ""));
      }
    }
    return String.join("\n", lines);
  }
}
