package dev.dasm.grade.intake;

import dev.dasm.grade.Scratch;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.output.ProxyOutputStream;

/**
 * Opens zips as folders, within limits that hold for all of them together. A zip inside another is
 * copied to the scratch folder first, since reading one needs random access.
 */
final class ZipOpener implements AutoCloseable {
  /** Each is a file to create and keep open. */
  private static final int MAX_SUBMISSION_ZIPS = 32;

  /** The library keeps a zip's list of files in memory. This is some 20,000 files. */
  private static final int MAX_SUBMISSION_INDEX_MIB = 2;

  private static final int MAX_SUBMISSION_COPY_MIB = 256;
  private static final int MAX_CLASS_INDEX_MIB = 32;
  private static final int MAX_CLASS_COPY_MIB = 4096;

  private final Scratch scratch;
  private final List<ZipFile> opened = new ArrayList<>();
  private final List<Path> copies = new ArrayList<>();
  private final int maxZips;
  private final int maxIndexMib;
  private final int maxCopyMib;
  private int attempts;
  private long indexed;
  private long copied;

  private ZipOpener(Scratch scratch, int maxZips, int maxIndexMib, int maxCopyMib) {
    this.scratch = scratch;
    this.maxZips = maxZips;
    this.maxIndexMib = maxIndexMib;
    this.maxCopyMib = maxCopyMib;
  }

  /** For the zips that a teacher names. */
  static ZipOpener forClass(Scratch scratch) {
    return new ZipOpener(scratch, Integer.MAX_VALUE, MAX_CLASS_INDEX_MIB, MAX_CLASS_COPY_MIB);
  }

  /** For the zips of one student. */
  static ZipOpener forSubmission(Scratch scratch) {
    return new ZipOpener(
        scratch, MAX_SUBMISSION_ZIPS, MAX_SUBMISSION_INDEX_MIB, MAX_SUBMISSION_COPY_MIB);
  }

  /**
   * The contents of a zip.
   *
   * @throws IOException with a reason such as "it is damaged"
   */
  FileNode open(FileNode zip) throws IOException {
    if (++attempts > maxZips) {
      throw new IOException("a submission may have " + maxZips + " zips");
    }
    Path file = zip instanceof DiskNode onDisk ? onDisk.path() : copy(zip);
    MeteredChannel channel =
        new MeteredChannel(Files.newByteChannel(file), bytes(maxIndexMib) - indexed);
    try {
      ZipFile archive =
          ZipFile.builder().setSeekableByteChannel(channel).setIgnoreLocalFileHeader(true).get();
      opened.add(archive);
      indexed = bytes(maxIndexMib) - channel.liftLimit();
      return ZipNode.root(archive, zip.name());
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw new IOException(
          channel.isExhausted()
              ? "its list of files is over the limit of " + maxIndexMib + " MiB"
              : "it is damaged, or is not a zip",
          e);
    }
  }

  private static OutputStream unchecked(OutputStream out) {
    return new ProxyOutputStream(out) {
      @Override
      protected void handleIOException(IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  private Path copy(FileNode zip) throws IOException {
    Path copy = scratch.newFile();
    copies.add(copy);
    // A full disk is no fault of the zip's, so its errors are told apart by being unchecked.
    try (OutputStream out = unchecked(Files.newOutputStream(copy))) {
      zip.copyTo(out, Math.max(0, bytes(maxCopyMib) - copied + 1));
    } finally {
      copied += Files.size(copy);
    }
    if (copied > bytes(maxCopyMib)) {
      throw new IOException("zips inside zips may have " + maxCopyMib + " MiB in all");
    }
    return copy;
  }

  private static long bytes(int mebibytes) {
    return (long) mebibytes << 20;
  }

  @Override
  public void close() {
    opened.forEach(ZipFile::closeQuietly);
    copies.forEach(Scratch::delete);
  }
}
