package dev.dasm.grade.intake;

import dev.dasm.grade.Student;
import dev.dasm.source.SourceFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Sorts the entries of a course system's download into one submission for each student. */
final class Downloads {
  /** A receipt's first lines name the student and the assignment. */
  private static final int RECEIPT_BYTES = 4096;

  private static final Pattern RECEIPT_NAME = Pattern.compile("(?m)^Name: *(.+) \\((\\S+)\\) *$");
  private static final Pattern RECEIPT_ASSIGNMENT = Pattern.compile("(?m)^Assignment: *(.+?) *$");

  /** An entry with a name of a download. */
  record Entry(FileNode node, DownloadName name) {}

  private Downloads() {}

  /** The entries that a course system has named. */
  static List<Entry> among(List<FileNode> nodes) {
    List<Entry> entries = new ArrayList<>();
    for (FileNode node : nodes) {
      // macOS puts a file's attributes in another with this prefix.
      DownloadName name = node.name().startsWith("._") ? null : DownloadName.parse(node.name());
      if (name != null) {
        entries.add(new Entry(node, name));
      }
    }
    // Canvas gives each file its own number, so `hw_1_2_ada` and `hw_1_2_ben` are not its names.
    Map<String, Long> uses =
        entries.stream()
            .collect(Collectors.groupingBy(Downloads::uploadKey, Collectors.counting()));
    entries.removeIf(entry -> entry.name.upload() != 0 && isSharedNumber(entry, uses));
    return entries;
  }

  private static String uploadKey(Entry entry) {
    return entry.name.owner() + "_" + entry.name.upload() + (entry.node.isFolder() ? "/" : "");
  }

  private static boolean isSharedNumber(Entry entry, Map<String, Long> uses) {
    return uses.getOrDefault(uploadKey(entry), 0L) > 1;
  }

  /** The entries of each student. */
  static Collection<List<Entry>> byStudent(List<Entry> entries) {
    return entries.stream()
        .collect(
            Collectors.groupingBy(
                entry -> entry.name.owner(), LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** The last attempt among one student's entries. */
  static Submission lastAttempt(List<Entry> entries) {
    DownloadName last =
        Collections.max(entries, Comparator.comparing(entry -> entry.name.attempt())).name;
    Student student = last.student();
    List<Upload> uploads = new ArrayList<>();
    List<Upload> receipts = new ArrayList<>();
    Set<String> notes = new LinkedHashSet<>();
    for (Entry entry : entries) {
      Upload upload = new Upload(entry.node.name(), entry.name.original(), entry.node);
      if (!entry.name.attempt().equals(last.attempt())) {
        notes.add("an earlier attempt is not graded");
      } else if (entries.stream().anyMatch(other -> replaces(other.name, entry.name))) {
        notes.add("an earlier upload of `" + upload.name() + "` is not graded");
      } else if (entry.name.isReceipt()) {
        student = fromReceipt(entry);
        receipts.add(upload);
      } else {
        uploads.add(upload);
      }
    }
    return new Submission(
        student,
        Submission.Kind.DOWNLOAD,
        "",
        uploads.isEmpty() ? receipts : uploads,
        List.copyOf(notes));
  }

  /** Canvas calls the second upload of {@code a.dta} {@code a-1.dta}. */
  private static boolean replaces(DownloadName later, DownloadName earlier) {
    return later.upload() > earlier.upload()
        && (later.original().equals(earlier.original())
            || SourceNames.withoutNumber(later.original()).equals(earlier.original()));
  }

  /** A title and a user name may both hold underscores, so only the receipt can part them. */
  private static Student fromReceipt(Entry receipt) {
    Student guess = receipt.name.student();
    String text;
    try {
      byte[] start = receipt.node.defect() == null ? receipt.node.read(RECEIPT_BYTES) : new byte[0];
      text = new SourceFile("", new String(start, StandardCharsets.UTF_8)).text();
    } catch (IOException unreadable) {
      return guess;
    }
    String owner = receipt.name.owner();
    Matcher name = RECEIPT_NAME.matcher(text);
    if (name.find() && owner.endsWith("_" + name.group(2))) {
      return new Student(name.group(1), name.group(2), null);
    }
    Matcher assignment = RECEIPT_ASSIGNMENT.matcher(text);
    if (assignment.find() && owner.startsWith(assignment.group(1) + "_")) {
      String user = owner.substring(assignment.group(1).length() + 1);
      return new Student(user, user, null);
    }
    return guess;
  }
}
