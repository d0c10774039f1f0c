package dev.dasm.grade.intake;

import dev.dasm.grade.Student;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a course system's download says in the name of a file or folder.
 *
 * <pre>
 * Canvas      lovelaceada_LATE_101_9001_double.dta
 * Moodle      Ada Lovelace_101_assignsubmission_file_/
 * Blackboard  HW 1_ada_attempt_2026-02-01-10-00-00_double.dta
 * </pre>
 *
 * @param owner the same text for all files of one student, and for no other's
 * @param attempt sorts later for a later attempt
 * @param upload Canvas's number for the file, which is higher for a later upload; otherwise 0
 * @param original the name that the student gave the file; empty for a folder or a receipt
 */
record DownloadName(
    Layout layout, String owner, Student student, String attempt, long upload, String original) {

  /** A course system. */
  enum Layout {
    CANVAS,
    MOODLE,
    BLACKBOARD;

    String title() {
      return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }
  }

  private static final Pattern BLACKBOARD =
      Pattern.compile("(?s)(.+?)_attempt_(\\d{4}(?:-\\d\\d){5})(?:\\.txt|_(.+))");

  /** The default group has no number. In older versions a folder's name ends in an underscore. */
  private static final Pattern MOODLE =
      Pattern.compile("(?s)((.*?)(?:_(\\d+))?)_assignsubmission_[a-z0-9]+(?:_(.*)|(\\.zip))?");

  /** An anonymous download has no name. Text and links that were typed in have no file number. */
  private static final Pattern CANVAS =
      Pattern.compile(
          "(?s)(?:(?<anonLate>LATE_)?anon_(?<anon>[A-Za-z0-9]{5})|(?<name>.*?)(?<late>_(?i:late))?_(?<id>\\d+))"
              + "_(?:(?<upload>\\d{1,18})_(?<original>.+)|(?<typed>(?:text|link)\\.html))");

  /** Reads a name, or returns null if no course system makes such names. */
  static @Nullable DownloadName parse(String name) {
    Matcher blackboard = BLACKBOARD.matcher(name);
    if (blackboard.matches()) {
      return blackboard(blackboard);
    }
    Matcher moodle = MOODLE.matcher(name);
    if (moodle.matches()) {
      return moodle(moodle);
    }
    Matcher canvas = CANVAS.matcher(name);
    return canvas.matches() ? canvas(canvas) : null;
  }

  private static DownloadName blackboard(Matcher name) {
    String owner = name.group(1);
    String user = owner.substring(owner.lastIndexOf('_') + 1);
    String original = Objects.requireNonNullElse(name.group(3), "");
    return new DownloadName(
        Layout.BLACKBOARD, owner, new Student(user, user, null), name.group(2), 0, original);
  }

  private static DownloadName moodle(Matcher name) {
    Student student = new Student(name.group(2), name.group(3), null);
    String original = Objects.requireNonNullElse(name.group(4), "");
    return new DownloadName(Layout.MOODLE, name.group(1), student, "", 0, original);
  }

  private static DownloadName canvas(Matcher name) {
    String id = name.group(name.group("anon") == null ? "id" : "anon");
    boolean late = name.group("late") != null || name.group("anonLate") != null;
    boolean typed = name.group("typed") != null;
    return new DownloadName(
        Layout.CANVAS,
        name.group("name") + "_" + id,
        new Student(name.group("name"), id, late),
        late ? "late" : "",
        typed ? 0 : Long.parseLong(name.group("upload")),
        name.group(typed ? "typed" : "original"));
  }

  /** Whether it names the text file in which Blackboard describes an attempt. */
  boolean isReceipt() {
    return layout == Layout.BLACKBOARD && original.isEmpty();
  }
}
