import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Times {@code dasm grade} beside the alternative, a JVM for each run, and prints a Markdown table.
 *
 * <p>A class of 1,000 has 10 cases, and is set beside a tenth as many starts of {@code ./dasm run}.
 * Then a class of ten times the size is graded. The last row takes each class as one zip, named as
 * Canvas does, in which each student has a zip with a program and a report. All run within {@code
 * -Xmx512m}.
 */
final class Grade {
  private static final int SIZE = 1000;
  private static final int CASES = 10;
  private static final int REPORT_BYTES = 50_000;

  /**
   * A program that reads its input, if its language can, and prints 1 + ... + 100. Each submission
   * puts its own number in, so that no two are the same.
   */
  private record Language(String title, String extension, String program) {}

  private static final List<Language> LANGUAGES =
      List.of(
          new Language(
              "DART",
              ".dart1",
              """
              MOV @R2, %d
              INS @R10
              MOV @R0, 100
              : again:
              ADD @R1, R0
              SUB @R0, 1
              CMP R0, 0
              JG again:
              PRINTD R1
              """),
          new Language(
              "DarkVM",
              ".dark",
              """
              @main
              set own %d
              set n 100
              set sum 0
              push true
              pop
              push n push sum set sum add
              push 1 push n set n sub
              push gt n 0
              jmpt 12
              printn sum
              end
              """),
          new Language(
              "Dot-VM",
              ".dotvm",
              """
              : main
              push %d
              mov rcx, sp
              push 8, $rcx, 0
              syscall 3, 0
              mov rcx, 100
              : again
              add $rax, $rcx
              pop rax
              add $rcx, -1
              pop rcx
              ifeq gt, $rcx, 0
              jump again
              print $rax
              """),
          new Language(
              "DUMDUM",
              ".dum",
              """
              TAG MAIN
              MOV r1 %d
              MOV RBX RTP
              MOV RCX 8
              CALL READ
              MOV RAX 0
              MOV r0 100
              TAG again
              ADD RAX r0
              SUB r0 1
              CMP r0 0
              JG again
              CALL PRNUM
              END
              """),
          new Language(
              "DTVM",
              ".dta",
              """
              cil %d r2
              iiv r3
              cil 100 r0
              again:
              add r0 r1
              dec r0
              cmpz r0
              jgt again
              ofv r1
              """));

  private final Path folder;

  private Grade(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] words) throws Exception {
    Path folder = Files.createTempDirectory("dasm-bench");
    try {
      new Grade(folder).table(SIZE);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private void table(int size) throws IOException, InterruptedException {
    Path cases = Files.createDirectory(folder.resolve("cases"));
    for (int i = 0; i < CASES; i++) {
      Files.writeString(cases.resolve(i + ".in"), i + "\n");
      Files.writeString(cases.resolve(i + ".ans"), "5050\n");
    }
    // The first launch may build the jar and its class-data archive.
    seconds("dasm", "--version");
    int starts = size / 10;
    Timing.header(
        "dialect",
        starts + " starts of `run`, s",
        title(size),
        "ratio",
        title(10 * size),
        "growth");
    double runs = 0;
    for (Language language : LANGUAGES) {
      Path small = submissions(language, size);
      runs = 0;
      for (int i = 0; i < starts; i++) {
        runs += seconds("5050", "run", small.resolve(i + language.extension()).toString());
      }
      row(
          language.title(),
          runs,
          grade(small, size),
          grade(submissions(language, 10 * size), 10 * size));
    }
    Language last = LANGUAGES.get(LANGUAGES.size() - 1);
    row(
        last.title() + ", zipped",
        runs,
        grade(download(last, size), size),
        grade(download(last, 10 * size), 10 * size));
  }

  private static void row(String title, double runs, double once, double tenfold) {
    Timing.row(title, runs, once, once / runs, tenfold, tenfold / once);
  }

  private Path download(Language language, int size) throws IOException {
    Path file = folder.resolve(size + ".zip");
    try (ZipOutputStream download =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (int i = 1; i <= size; i++) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream work = new ZipOutputStream(bytes)) {
          work.putNextEntry(new ZipEntry("hw1/sum" + language.extension()));
          work.write(language.program().formatted(i).getBytes(StandardCharsets.UTF_8));
          work.putNextEntry(new ZipEntry("hw1/report.pdf"));
          work.write(new byte[REPORT_BYTES]);
        }
        download.putNextEntry(new ZipEntry("student_" + i + "_" + i + "_hw1.zip"));
        bytes.writeTo(download);
      }
    }
    return file;
  }

  private static String title(int size) {
    return String.format(Locale.ROOT, "`grade`, %,d x %d, s", size, CASES);
  }

  private Path submissions(Language language, int size) throws IOException {
    Path all = Files.createDirectory(folder.resolve(language.title() + size));
    for (int i = 0; i < size; i++) {
      Files.writeString(all.resolve(i + language.extension()), language.program().formatted(i));
    }
    return all;
  }

  private double grade(Path submissions, int size) throws IOException, InterruptedException {
    String allPass = "\n" + size + " of " + size + " ";
    return seconds(allPass, "grade", "--cases=" + folder.resolve("cases"), submissions.toString());
  }

  /** Times a command, which must print {@code expected}. */
  private double seconds(String expected, String... words)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(words));
    command.add(0, "./dasm");
    Path output = folder.resolve("output");
    ProcessBuilder process =
        new ProcessBuilder(command)
            .redirectInput(folder.resolve("cases/0.in").toFile())
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    process.environment().put("DASM_JAVA_OPTS", "-Xmx512m");
    long started = System.nanoTime();
    int status = process.start().waitFor();
    double seconds = Timing.secondsSince(started);
    if (status != 0 || !Files.readString(output).contains(expected)) {
      throw new IllegalStateException(command + " went wrong:\n" + Files.readString(output));
    }
    return seconds;
  }
}
