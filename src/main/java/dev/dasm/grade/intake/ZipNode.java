package dev.dasm.grade.intake;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A file or a folder in a zip. Files are inflated only when they are read, and an entry's name
 * never becomes a path on the disk.
 */
final class ZipNode implements FileNode {
  private static final int MAX_FOLDER_DEPTH = 64;

  private static final Set<Integer> READABLE_METHODS =
      Set.of(
          ZipMethod.STORED.getCode(),
          ZipMethod.DEFLATED.getCode(),
          ZipMethod.ENHANCED_DEFLATED.getCode(),
          ZipMethod.BZIP2.getCode());

  private final ZipFile zip;
  private final String name;

  /** Null for a folder. */
  private final @Nullable ZipArchiveEntry entry;

  private final @Nullable String defect;
  private final Map<String, ZipNode> children = new TreeMap<>();

  private ZipNode(
      ZipFile zip, String name, @Nullable ZipArchiveEntry entry, @Nullable String defect) {
    this.zip = zip;
    this.name = name;
    this.entry = entry;
    this.defect = defect;
  }

  /** The entries of a zip, as a folder with the zip's name. */
  static ZipNode root(ZipFile zip, String name) {
    ZipNode root = new ZipNode(zip, name, null, null);
    zip.getEntries().asIterator().forEachRemaining(root::add);
    return root;
  }

  /** An entry such as {@code ada/../ben/a.dta} stays in {@code ada}, as a file with a defect. */
  private void add(ZipArchiveEntry added) {
    // Some Windows programs write backslashes.
    String path = ZipNames.of(added).replace('\\', '/');
    List<String> parts = new ArrayList<>(List.of(path.split("/")));
    parts.removeIf(part -> part.isEmpty() || part.equals("."));
    if (parts.isEmpty()) {
      return;
    }
    boolean absolute = path.startsWith("/") || parts.get(0).matches("[A-Za-z]:");
    int escape = absolute ? 0 : parts.indexOf("..");
    if (escape >= 0 || parts.size() > MAX_FOLDER_DEPTH) {
      int kept = escape == 0 ? 0 : 1;
      String rest = kept == 0 ? path : String.join("/", parts.subList(1, parts.size()));
      String reason =
          escape >= 0 ? "leads out of its folder" : "is over " + MAX_FOLDER_DEPTH + " folders deep";
      folder(parts.subList(0, kept)).put(new ZipNode(zip, rest, added, reason));
    } else if (path.endsWith("/")) {
      folder(parts);
    } else {
      String last = parts.remove(parts.size() - 1);
      folder(parts).put(new ZipNode(zip, last, added, defectOf(added)));
    }
  }

  private ZipNode folder(List<String> parts) {
    ZipNode folder = this;
    for (String part : parts) {
      // The slash keeps a folder apart from a file of the same name.
      folder =
          folder.children.computeIfAbsent(part + "/", key -> new ZipNode(zip, part, null, null));
    }
    return folder;
  }

  /** Of two entries with one name the later counts, as when the zip is unpacked. */
  private void put(ZipNode file) {
    children.put(file.name, file);
  }

  private static @Nullable String defectOf(ZipArchiveEntry file) {
    if (file.isUnixSymlink()) {
      return "is a link";
    }
    if (file.getGeneralPurposeBit().usesEncryption()) {
      return "is encrypted";
    }
    return READABLE_METHODS.contains(file.getMethod())
        ? null
        : "is compressed by a method that dasm cannot read";
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isFolder() {
    return entry == null;
  }

  @Override
  public @Nullable String defect() {
    return defect;
  }

  @Override
  public List<FileNode> children() {
    return List.copyOf(children.values());
  }

  @Override
  public long copyTo(OutputStream out, long limit) throws IOException {
    ZipArchiveEntry file = Objects.requireNonNull(entry);
    // The library moves one position in the zip to find an entry's data.
    synchronized (zip) {
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(file), new CRC32())) {
        long copied = IOUtils.copyLarge(in, out, 0, limit);
        if (copied < limit && in.getChecksum().getValue() != file.getCrc()) {
          throw new IOException("wrong checksum");
        }
        return copied;
      } catch (UncheckedIOException cannotWrite) {
        throw cannotWrite;
      } catch (IOException | RuntimeException e) {
        throw new IOException("it is damaged", e);
      }
    }
  }
}
