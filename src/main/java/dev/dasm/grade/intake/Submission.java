package dev.dasm.grade.intake;

import dev.dasm.grade.Student;
import java.util.List;

/**
 * What one student handed in.
 *
 * @param folder what messages put before the names of its files
 * @param uploads at least one
 * @param notes what was left out already, such as an earlier attempt
 */
public record Submission(
    Student student, Kind kind, String folder, List<Upload> uploads, List<String> notes) {

  /** How it arrived. */
  public enum Kind {
    /** One source file, whose name tells whose it is rather than what it is. */
    FILE,
    /** A folder or a zip. */
    FOLDER,
    /** Files in a course system's download, which has dropped their folders. */
    DOWNLOAD
  }
}
