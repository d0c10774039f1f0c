package dev.dasm.grade.intake;

import dev.dasm.grade.Folders;
import dev.dasm.grade.Scratch;
import dev.dasm.grade.Student;
import dev.dasm.source.FileErrors;
import dev.dasm.source.FileNames;
import dev.dasm.toolchain.BuildSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The submissions of a class, and the files beside them that are none. */
public final class Roster implements AutoCloseable {
  /** What {@code gh classroom clone student-repos} adds to an assignment's name for its folder. */
  private static final String CLONES = "-submissions";

  /** A download may come in a folder, in a zip, and so on, but not without end. */
  private static final int MAX_WRAPPERS = 4;

  /** How to read the paths that the teacher names. */
  public enum Reading {
    /** A folder or a zip holds submissions, and may be a course system's download. */
    DOWNLOADS,
    /** A folder or a zip holds submissions, whose names mean nothing. */
    PLAIN,
    /** A folder or a zip is one submission. */
    SINGLE
  }

  /**
   * A submission and where it was found.
   *
   * @param holder the folder or zip that its uploads are in, as the teacher would write it
   */
  public record Row(String holder, Submission submission) {
    /** The path of one of its uploads. */
    public String pathOf(String title) {
      return join(holder, title);
    }
  }

  private final BuildSettings settings;
  private final Reading reading;
  private final Set<Path> teachers;
  private final ZipOpener zips;
  private final List<Row> rows = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private final Set<String> systems = new TreeSet<>();

  /** The real paths of all that students handed in, as far as it is on the disk. */
  private final Set<Path> uploaded = new HashSet<>();

  /**
   * Makes an empty roster.
   *
   * @param teachers the real paths of the cases and other files and folders that are no submissions
   */
  public Roster(BuildSettings settings, Reading reading, Set<Path> teachers, Scratch scratch) {
    this.settings = settings;
    this.reading = reading;
    this.teachers = teachers;
    this.zips = ZipOpener.forClass(scratch);
  }

  /**
   * Adds the submissions at some paths. A source file among them is one.
   *
   * @throws IOException with a message for the user, also if there are none
   */
  public void addAll(List<Path> paths) throws IOException {
    // A shell's `canvas/*` names each file of a download, and those must still be grouped.
    Map<String, List<FileNode>> named = new LinkedHashMap<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      try {
        DiskNode node = DiskNode.of(settings.directory().resolve(path).toRealPath());
        String parent = path.getParent() == null ? "" : FileNames.name(path.getParent());
        if (!seen.add(node.path())) {
          continue;
        }
        if (reading == Reading.SINGLE) {
          addWhole(parent, FileNames.name(path), node, Student.UNKNOWN);
        } else if (holdsSubmissions(node)) {
          addClass(FileNames.name(path), node, 0);
        } else {
          named.computeIfAbsent(parent, folder -> new ArrayList<>()).add(node);
        }
      } catch (IOException e) {
        throw FileErrors.unreadable(path, e);
      }
    }
    named.forEach(
        (parent, nodes) -> {
          for (FileNode node : addDownloads(parent, nodes)) {
            addWhole(parent, join(parent, node.name()), node, Student.UNKNOWN);
          }
        });
    if (rows.isEmpty()) {
      throw new IOException("there is no submission in `" + FileNames.name(paths.get(0)) + "`");
    }
  }

  public List<Row> rows() {
    return rows;
  }

  /** The course systems whose names were recognised, such as "Canvas". */
  public Set<String> systems() {
    return systems;
  }

  /** What was passed over, and why. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Whether a submission's build may read a file on the disk, given by its real path. An include
   * folder may hold the class as well, and opens no other student's work.
   */
  public boolean mayRead(Submission submission, Path file, List<Path> includeFolders) {
    for (Path owner = file; owner != null; owner = owner.getParent()) {
      if (uploaded.contains(owner)) {
        Path upload = owner;
        return submission.uploads().stream()
            .anyMatch(own -> own.node() instanceof DiskNode node && node.path().equals(upload));
      }
    }
    return includeFolders.stream().anyMatch(file::startsWith);
  }

  boolean isTeachers(FileNode node) {
    return node instanceof DiskNode file && teachers.contains(file.path());
  }

  static boolean isLitter(FileNode node) {
    // An entry that leads out of its zip is named `../x`, and must be reported.
    return Folders.isLitter(node.name()) && !node.name().contains("/");
  }

  private boolean holdsSubmissions(FileNode node) {
    return (node.isFolder() || node.isZip()) && downloadEntries(List.of(node)).isEmpty();
  }

  private List<Downloads.Entry> downloadEntries(List<FileNode> nodes) {
    return reading == Reading.DOWNLOADS ? Downloads.among(nodes) : List.of();
  }

  private void addClass(String path, FileNode holder, int wrappers) throws IOException {
    List<FileNode> entries = new ArrayList<>(opened(holder).children());
    entries.removeIf(this::isTeachers);
    List<FileNode> visible = entries.stream().filter(entry -> !isLitter(entry)).toList();
    if (wrappers < MAX_WRAPPERS && visible.size() == 1) {
      FileNode inner = asWrapper(visible.get(0), holder.isZip() && wrappers == 0);
      if (inner != null) {
        addClass(join(path, inner.name()), inner, wrappers + 1);
        return;
      }
    }
    for (FileNode entry : addDownloads(path, entries)) {
      if (!isLitter(entry)) {
        addPlain(path, holder.name(), entry);
      }
    }
  }

  private FileNode opened(FileNode holder) throws IOException {
    return holder.isZip() ? zips.open(holder) : holder;
  }

  /**
   * The only entry of a class as a folder, if it holds the class. Null if it is the one student.
   *
   * @param zipped whether the teacher zipped the entry, as in {@code zip -r class.zip class}
   */
  private @Nullable FileNode asWrapper(FileNode entry, boolean zipped) {
    if (entry.defect() != null || !holdsSubmissions(entry)) {
      return null;
    }
    try {
      FileNode folder = opened(entry);
      List<FileNode> inside = folder.children();
      boolean isProgram =
          inside.stream().anyMatch(file -> SourceNames.stem(file.name()).equalsIgnoreCase("main"));
      boolean isClass =
          (zipped && entry.isFolder() && !isProgram)
              || (reading == Reading.DOWNLOADS && withoutZip(entry.name()).endsWith(CLONES))
              || !downloadEntries(inside).isEmpty();
      return isClass ? folder : null;
    } catch (IOException reportedInItsRow) {
      return null;
    }
  }

  /** Adds the entries that a course system has named, and returns the others. */
  private List<FileNode> addDownloads(String holder, List<FileNode> nodes) {
    Set<FileNode> others = new LinkedHashSet<>(nodes);
    for (List<Downloads.Entry> own : Downloads.byStudent(downloadEntries(nodes))) {
      boolean isNew = true;
      for (Downloads.Entry entry : own) {
        others.remove(entry.node());
        isNew &= noteUpload(entry.node());
      }
      if (isNew) {
        rows.add(new Row(holder, Downloads.lastAttempt(own)));
        systems.add(own.get(0).name().layout().title());
      }
    }
    return List.copyOf(others);
  }

  private void addPlain(String holder, String holderName, FileNode entry) {
    String path = join(holder, entry.name());
    if (entry.name().contains("/")) {
      warnings.add(
          "`" + entry.name() + "` in `" + holder + "` is passed over: it " + entry.defect());
    } else if (isSubmission(entry)) {
      addWhole(holder, path, entry, cloneOwner(holderName, entry));
    } else {
      warnings.add("`" + path + "` is passed over: it is no program");
    }
  }

  private boolean isSubmission(FileNode entry) {
    String name = entry.name();
    return entry.isFolder()
        || entry.isZip()
        || entry.defect() != null
        || SourceNames.isSource(name)
        || SourceNames.isOtherArchive(name)
        || new SubmittedFile(name, entry, new Upload(name, name, entry)).readsAsSource(settings);
  }

  /** GitHub Classroom clones each repository {@code hw1-LOGIN} into {@code hw1-submissions}. */
  private Student cloneOwner(String holderName, FileNode entry) {
    String folder = withoutZip(holderName);
    if (reading != Reading.DOWNLOADS || !folder.endsWith(CLONES) || !entry.isFolder()) {
      return Student.UNKNOWN;
    }
    String prefix = folder.substring(0, folder.length() - CLONES.length()) + "-";
    if (!entry.name().startsWith(prefix)) {
      return Student.UNKNOWN;
    }
    String login = entry.name().substring(prefix.length());
    return new Student(login, login, null);
  }

  /** Adds a file, a folder or a zip as one submission. */
  private void addWhole(String holder, String path, FileNode node, Student student) {
    if (!noteUpload(node)) {
      return;
    }
    boolean wraps = node.isFolder() || node.isZip();
    Submission submission =
        new Submission(
            student,
            wraps ? Submission.Kind.FOLDER : Submission.Kind.FILE,
            join(wraps ? path : holder, ""),
            List.of(new Upload(node.name(), wraps ? "" : node.name(), node)),
            List.of());
    rows.add(new Row(holder, submission));
  }

  /** False if another path has led to it already. */
  private boolean noteUpload(FileNode node) {
    return !(node instanceof DiskNode file) || uploaded.add(file.path());
  }

  private static String withoutZip(String name) {
    return name.replaceFirst("(?i)\\.zip$", "");
  }

  private static String join(String folder, String name) {
    return folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  @Override
  public void close() {
    zips.close();
  }
}
