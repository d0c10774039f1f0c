package dev.dasm.grade.intake;

import dev.dasm.source.Encoding;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.compress.archivers.zip.UnicodePathExtraField;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/**
 * Decodes the names of zip entries. A zip may say that a name is UTF-8, but macOS does not say so,
 * and Windows writes the machine's code page without naming it.
 */
final class ZipNames {
  /** The format's own code page first, then those of Windows in western Europe. */
  private static final List<String> CODE_PAGES = List.of("IBM437", "windows-1252", "IBM850");

  private ZipNames() {}

  static String of(ZipArchiveEntry entry) {
    byte[] name =
        entry.getExtraField(UnicodePathExtraField.UPATH_ID) instanceof UnicodePathExtraField field
            ? field.getUnicodeName()
            : entry.getRawName();
    return decode(name).replace('\0', '\uFFFD');
  }

  /** UTF-8 if it is valid, or else the first code page in which the name reads as Latin letters. */
  private static String decode(byte[] name) {
    if (Encoding.isUtf8(name)) {
      return new String(name, StandardCharsets.UTF_8);
    }
    List<String> readings =
        CODE_PAGES.stream().map(page -> new String(name, Charset.forName(page))).toList();
    return readings.stream()
        .filter(reading -> reading.matches("[\\p{ASCII}\\p{IsLatin}]*"))
        .findFirst()
        .orElse(readings.get(0));
  }
}
