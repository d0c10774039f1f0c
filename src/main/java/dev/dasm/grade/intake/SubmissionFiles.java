package dev.dasm.grade.intake;

import dev.dasm.grade.Scratch;
import dev.dasm.source.Excerpts;
import dev.dasm.source.FileErrors;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The files of one submission, with its folders and zips opened. The nearest come first. */
public final class SubmissionFiles implements AutoCloseable {
  /** Room for a whole project, and an end to the search in one that holds a disk. */
  private static final int MAX_ENTRIES = 10_000;

  /** A zip in a zip in a zip is opened. One that holds itself must come to an end. */
  private static final int MAX_ZIP_DEPTH = 3;

  private static final int MAX_PROBLEMS = 8;
  private static final int MAX_PATH_SHOWN = 150;

  private final Roster roster;
  private final ZipOpener zips;
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private final List<SubmittedFile> files = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();

  /** An entry to look at. Its path is empty if it only wraps the student's files. */
  private record Waiting(String path, FileNode node, Upload upload, int zipDepth) {}

  public SubmissionFiles(Submission submission, Roster roster, Scratch scratch) {
    this.roster = roster;
    this.zips = ZipOpener.forSubmission(scratch);
    for (Upload upload : submission.uploads()) {
      waiting.add(new Waiting(upload.name(), upload.node(), upload, 0));
    }
    try {
      search();
    } catch (RuntimeException | OutOfMemoryError e) {
      zips.close();
      throw e;
    }
  }

  public List<SubmittedFile> files() {
    return files;
  }

  /** What could not be opened, each with its reason. */
  public List<String> problems() {
    return problems.size() <= MAX_PROBLEMS
        ? problems
        : Stream.concat(
                problems.stream().limit(MAX_PROBLEMS),
                Stream.of("and " + (problems.size() - MAX_PROBLEMS) + " more cannot be opened"))
            .toList();
  }

  private void search() {
    for (int seen = 0; seen < MAX_ENTRIES && !waiting.isEmpty(); seen++) {
      Waiting entry = waiting.remove();
      String shown =
          "`"
              + Excerpts.start(
                  entry.path.isEmpty() ? entry.node.name() : entry.path, MAX_PATH_SHOWN)
              + "`";
      try {
        if (entry.node.defect() != null) {
          problems.add(shown + " " + entry.node.defect());
        } else {
          visit(entry);
        }
      } catch (IOException e) {
        problems.add("cannot open " + shown + ": " + FileErrors.describe(e));
      }
    }
    if (!waiting.isEmpty()) {
      problems.add(0, "only the first " + MAX_ENTRIES + " files and folders are looked at");
    }
  }

  private void visit(Waiting entry) throws IOException {
    if (entry.node.isFolder()) {
      enqueue(entry, entry.node.children(), entry.zipDepth);
    } else if (entry.node.isZip()) {
      if (entry.zipDepth == MAX_ZIP_DEPTH) {
        throw new IOException("zips may be nested " + MAX_ZIP_DEPTH + " deep");
      }
      enqueue(entry, zips.open(entry.node).children(), entry.zipDepth + 1);
    } else if (SourceNames.isOtherArchive(entry.node.name())) {
      throw new IOException("of all archives, only zips are opened");
    } else if (!entry.path.isEmpty()) {
      files.add(new SubmittedFile(entry.path, entry.node, entry.upload));
    }
  }

  private void enqueue(Waiting folder, List<FileNode> children, int zipDepth) {
    String prefix = folder.path.isEmpty() ? "" : folder.path + "/";
    for (FileNode child : children) {
      if (!Roster.isLitter(child) && !roster.isTeachers(child)) {
        waiting.add(new Waiting(prefix + child.name(), child, folder.upload, zipDepth));
      }
    }
  }

  @Override
  public void close() {
    zips.close();
  }
}
