package dev.dasm.grade.course;

import dev.dasm.source.Encoding;
import dev.dasm.source.FileNames;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/**
 * The files of one submission's build. What it may not read is, as far as it can tell, not there.
 */
final class ConfinedLoader implements SourceLoader {
  /**
   * The most that a submission may read, and that its macros may expand to. That is some 30,000
   * lines, and little enough that a build on every core fits a small heap.
   */
  static final int MAX_BYTES = 1 << 20;

  private final Roster roster;
  private final Submission submission;
  private final Set<Path> counted = new HashSet<>();
  private int room = MAX_BYTES;

  ConfinedLoader(Roster roster, Submission submission) {
    this.roster = roster;
    this.submission = submission;
  }

  @Override
  public SourceFile load(Path path) throws IOException {
    Path file = identify(path);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      room -= counted.add(file) ? Math.min(bytes.length, room + 1) : 0;
      if (room < 0) {
        throw new IOException("a submission's sources may have 1 MiB in all");
      }
      return Encoding.decode(FileNames.name(path), bytes);
    }
  }

  @Override
  public Path identify(Path path) throws IOException {
    Path file = roster.settings().directory().resolve(path);
    if (Files.isRegularFile(file) && roster.mayRead(submission, file.toRealPath())) {
      return file.toRealPath();
    }
    throw new NoSuchFileException(path.toString());
  }

  @Override
  public int maxBytes() {
    return MAX_BYTES;
  }
}
