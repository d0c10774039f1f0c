package dev.dasm.grade.course;

import dev.dasm.grade.intake.SourceNames;
import dev.dasm.grade.intake.SubmittedFile;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a student's real work from what lies beside it, by the names of files and folders. */
final class FileRoles {
  /** A folder of programs that came with the assignment, and are not to be edited. */
  private static final Pattern EXAMPLES_FOLDER =
      Pattern.compile(
          "(?is)(?:.*[-_ ](?=\\w+s/))?(?:example|sample|demo|tutorial|lecture|beispiele?|ejemplo|exemple)s?"
              + "(?:[-_ ].*|\\d*)/");

  /** A folder that may hold the student's work, but only if nothing else does. */
  private static final Pattern SIDE_FOLDER =
      Pattern.compile(
          "(?i)(?:starter|template|skeleton|provided|given|handout|reference|doc|test|archive|extra)s?"
              + "(?:[-_ ]?(?:code|files))?/");

  /** An old version or a scratch file: {@code a - Copy}, {@code a_old}, {@code scratch2}. */
  private static final Pattern SPARE =
      Pattern.compile(
          "(?is)(?:.*[-_. ])?(?:old|bak|backups?|drafts?|scratch|tmp|untitled)\\d*(?:[-_. ].*)?"
              + "|.+ \\(?(?:copy|kopie|copia|copie)[ ()\\d]*|copy of .+");

  /** Marks a copy only if the original is there too: {@code string_copy} may be the exercise. */
  private static final Pattern COPY_SUFFIX =
      Pattern.compile("(?i)(?:[-_]copy\\d*| ?\\(\\d+\\)| \\d)$");

  /** A name that students give to trials, but sometimes to the real thing. */
  private static final Pattern TRIAL =
      Pattern.compile(
          "(?is)(?:.*[-_ ])?(?:tests?|temp|try|debug|new|hello|example|sample|demo|starter|template)\\d*(?:[-_ ].*)?");

  private FileRoles() {}

  static boolean isExample(SubmittedFile file) {
    return folders(file).anyMatch(folder -> EXAMPLES_FOLDER.matcher(folder + "/").matches());
  }

  static boolean isNamedMain(SubmittedFile file) {
    return SourceNames.isVersionOf(SourceNames.stem(file.name()), "main");
  }

  static boolean isNamedAsTrial(SubmittedFile file) {
    return TRIAL.matcher(SourceNames.stem(file.name())).matches();
  }

  /** How many signs there are that a file is a spare one. The file with the fewest is graded. */
  static long spareness(SubmittedFile file, List<SubmittedFile> others) {
    String stem = SourceNames.stem(file.name());
    String original = COPY_SUFFIX.matcher(stem).replaceFirst("");
    boolean isCopy =
        !original.equals(stem)
            && others.stream()
                .anyMatch(other -> SourceNames.stem(other.name()).equalsIgnoreCase(original));
    long sideFolders =
        folders(file)
            .filter(
                folder ->
                    SIDE_FOLDER.matcher(folder + "/").matches() || SPARE.matcher(folder).matches())
            .count();
    return sideFolders
        + (isExample(file) ? 1 : 0)
        + (isCopy || SPARE.matcher(stem).matches() ? 1 : 0);
  }

  static long depth(SubmittedFile file) {
    return folders(file).count();
  }

  /** The folders and zips that a file is in, a zip without its extension. */
  private static Stream<String> folders(SubmittedFile file) {
    return Stream.of(file.folder().split("(?i)(?:\\.zip)?/")).filter(part -> !part.isEmpty());
  }
}
