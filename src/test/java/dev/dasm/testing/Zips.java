package dev.dasm.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** Makes zips for tests. */
public final class Zips {
  private Zips() {}

  /** A zip of names and contents in turn. A content is a text, bytes, or a count of zero bytes. */
  public static byte[] of(Object... namesAndContents) throws IOException {
    return in("UTF-8", namesAndContents);
  }

  /** As {@link #of}, with the names in a charset that the zip does not state. */
  public static byte[] in(String charset, Object... namesAndContents) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      zip.setEncoding(charset);
      zip.setUseLanguageEncodingFlag(false);
      zip.setLevel(1);
      for (int i = 0; i < namesAndContents.length; i += 2) {
        Object content = namesAndContents[i + 1];
        ZipArchiveEntry entry = new ZipArchiveEntry((String) namesAndContents[i]);
        if (content instanceof Path) {
          entry.setUnixMode(0xA1FF);
        }
        zip.putArchiveEntry(entry);
        if (content instanceof Integer zeros) {
          byte[] block = new byte[1 << 16];
          for (int left = zeros; left > 0; left -= block.length) {
            zip.write(block, 0, Math.min(left, block.length));
          }
        } else {
          zip.write(
              content instanceof byte[] raw
                  ? raw
                  : content.toString().getBytes(StandardCharsets.UTF_8));
        }
        zip.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  /** A zip of all files under a folder, named by their paths from {@code base}. */
  public static byte[] ofFolder(Path base, Path folder) throws IOException {
    List<Object> entries = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        entries.addAll(List.of(base.relativize(file).toString(), Files.readAllBytes(file)));
      }
    }
    return of(entries.toArray());
  }

  /** A zip of one file, with one byte of that file's record in the index changed. */
  public static byte[] withIndexByte(byte[] zip, int offset, int value) {
    byte[] changed = zip.clone();
    changed[new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2") + offset] =
        (byte) value;
    return changed;
  }
}
