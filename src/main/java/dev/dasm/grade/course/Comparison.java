package dev.dasm.grade.course;

import dev.dasm.grade.Diff;
import dev.dasm.source.Encoding;
import dev.dasm.source.SourceFile;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;

/** How closely output must match the answer. */
public enum Comparison {
  /** Line-end styles do not count, nor do blanks that end a line or the text. */
  LENIENT,
  /** Byte for byte. */
  EXACT;

  /** A case's input or answer in UTF-8, however its file was saved. */
  byte[] decode(byte[] file) {
    if (this == LENIENT) {
      String text = new SourceFile("", new String(file, Encoding.detect(file))).text();
      return text.getBytes(StandardCharsets.UTF_8);
    }
    // It may be binary, so only a byte-order mark is believed.
    String text = new String(file, Encoding.detect(file));
    return text.startsWith("\uFEFF") ? text.substring(1).getBytes(StandardCharsets.UTF_8) : file;
  }

  /** The text by which an output or an answer is compared. */
  String canonical(byte[] output) {
    String text = Diff.text(output);
    return this == EXACT
        ? text
        : text.stripTrailing()
            .lines()
            .map(line -> line.stripTrailing() + "\n")
            .collect(Collectors.joining());
  }
}
