package dev.dasm.grade;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whose work a scorecard is for, and which part of it was graded.
 *
 * @param name the submission's name in the class's folder
 * @param folder what messages put before the names of its files
 * @param file the program's path in the submission, or null if it has none
 * @param notes what else it has and was not graded, or could not be opened
 * @param error why no case could run, or empty
 * @param warnings those of the program's build, as text; empty unless students will read them
 */
public record GradedWork(
    String name,
    Student student,
    String folder,
    @Nullable String file,
    List<String> notes,
    String error,
    String warnings) {

  /** A test, which is one file and no student's. */
  public static GradedWork ofTest(String name, String file) {
    return new GradedWork(name, Student.UNKNOWN, "", file, List.of(), "", "");
  }

  public GradedWork renamed(String other) {
    return new GradedWork(other, student, folder, file, notes, error, warnings);
  }
}
