package dev.dasm.grade.intake;

import dev.dasm.source.Encoding;
import dev.dasm.source.Mistake;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Recogniser;
import java.io.IOException;
import java.util.Comparator;
import java.util.Locale;

/**
 * One file of a submission.
 *
 * @param path from the top of the submission, with the student's own names and with slashes, as in
 *     {@code hw1.zip/src/main.dta}
 * @param upload what it arrived in
 */
public record SubmittedFile(String path, FileNode node, Upload upload) {
  /** Enough of a file to tell its language by. */
  private static final int SAMPLE_BYTES = 1 << 16;

  /** Puts {@code a-2.dta} before {@code a-10.dta}. */
  public static final Comparator<SubmittedFile> BY_VERSION =
      Comparator.comparing((SubmittedFile file) -> file.name().length())
          .thenComparing(SubmittedFile::name);

  public String name() {
    return path.substring(folder().length());
  }

  /** The start of its path, up to and with the last slash. */
  public String folder() {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  /** Whether its content is a program, for a file that is not named as one. */
  public boolean readsAsSource(BuildSettings settings) {
    if (SourceNames.isDocument(name())) {
      return false;
    }
    if (settings.dialect() != null && name().toLowerCase(Locale.ROOT).endsWith(".txt")) {
      return true;
    }
    try {
      Recogniser.recognise(Encoding.decode(name(), node.read(SAMPLE_BYTES)));
      return true;
    } catch (IOException | Mistake no) {
      return false;
    }
  }
}
