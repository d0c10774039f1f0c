package dev.dasm.grade.course;

import dev.dasm.grade.intake.SubmittedFile;
import java.util.List;
import java.util.stream.Collectors;

/** A submission has no program, or several. The message says what it has instead. */
final class NoProgramException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** More names than this would bury the message. */
  private static final int MAX_NAMES = 8;

  NoProgramException(String message) {
    super(message, null, false, false);
  }

  /** Some files as a message names them. */
  static String names(List<SubmittedFile> files) {
    String rest = files.size() > MAX_NAMES ? " and " + (files.size() - MAX_NAMES) + " more" : "";
    return files.stream()
        .limit(MAX_NAMES)
        .map(SubmittedFile::path)
        .collect(Collectors.joining("`, `", "`", "`" + rest));
  }
}
