package dev.dasm.grade.intake;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file or a folder of a class, on the disk or in a zip. */
public sealed interface FileNode permits DiskNode, ZipNode {
  /** Its name, without folders. */
  String name();

  boolean isFolder();

  /** Why it must not be read, as in "is a link", or null if it may be. */
  @Nullable String defect();

  /** What a folder holds, sorted by name. */
  List<FileNode> children() throws IOException;

  /** Copies a file, but no more than {@code limit} bytes, and returns how many were copied. */
  long copyTo(OutputStream out, long limit) throws IOException;

  /** The first bytes of a file. */
  default byte[] read(int limit) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    copyTo(bytes, limit);
    return bytes.toByteArray();
  }

  default boolean isZip() {
    return !isFolder() && name().toLowerCase(Locale.ROOT).endsWith(".zip");
  }
}
