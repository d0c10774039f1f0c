import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The tables of {@code docs/performance.md} on running and building. See {@code bench/run}. */
final class Speed {
  private static final List<String> DIALECTS = List.of("dart", "darkvm", "dotvm", "dumdum", "dtvm");
  private static final List<String> EXTENSIONS =
      List.of(".dart1", ".dark", ".dotvm", ".dum", ".dta");
  private static final List<String> LIMITS =
      List.of("--max-steps", "1000000000000", "--timeout", "3600");
  private static final List<String> INTERPRETER = List.of("--engine", "interpreter");
  private static final Path SCRATCH = Path.of("target/bench");

  private final boolean hasLuaJit = Timing.has("luajit");
  private final boolean hasLua = Timing.has("lua5.4");
  private final boolean hasGcc = Timing.has("gcc");

  private Speed() {}

  public static void main(String[] sections) throws IOException {
    Speed speed = new Speed();
    for (String section : sections) {
      switch (section) {
        case "programs" -> speed.programs();
        case "services" -> speed.services();
        case "growth" -> speed.growth();
        case "workloads", "extra" -> speed.workloads(section);
        case "interpreter" -> speed.interpreter();
        case "start" -> speed.start();
        case "build" -> speed.build();
        case "shapes" -> speed.shapes();
        case "print" -> speed.print();
        default -> throw new IllegalArgumentException("unknown section " + section);
      }
    }
  }

  private void programs() throws IOException {
    Timing.header("program", "LuaJIT, s", "DART", "DarkVM", "Dot-VM", "DUMDUM", "DTVM");
    List<Double> ratios = new ArrayList<>();
    for (Path twin : files("programs", "*.lua")) {
      List<Timing.Job> jobs = new ArrayList<>();
      jobs.add(hasLuaJit ? job(twin, List.of("luajit", twin.toString())) : null);
      for (String extension : EXTENSIONS) {
        Path program = twin.resolveSibling(stem(twin) + extension);
        jobs.add(Files.exists(program) ? job(program, dasm(program, List.of())) : null);
      }
      double[] t = Timing.medians(Timing.ROUNDS, jobs.toArray(new Timing.Job[0]));
      List<Double> row = Arrays.stream(t).skip(1).mapToObj(seconds -> seconds / t[0]).toList();
      row.stream().filter(ratio -> !ratio.isNaN()).forEach(ratios::add);
      Timing.row(Stream.concat(Stream.of(stem(twin), t[0]), row.stream()).toArray());
    }
    Timing.row("geometric mean of all", Timing.geometricMean(ratios), "", "", "", "", "");
  }

  private void services() throws IOException {
    Timing.header("program", "dasm, s", "Lua, s", "/ Lua");
    Map<String, Path> inputs =
        Map.of("wc", write("text", Generated.text()), "sum", write("numbers", Generated.numbers()));
    for (Path program : files("services", "*.d*")) {
      Path twin = program.resolveSibling(stem(program) + ".lua");
      Path input = inputs.get(stem(program));
      String expected = expected(program);
      double[] t =
          Timing.medians(
              Timing.ROUNDS,
              new Timing.Job(dasm(program, List.of()), expected, input),
              hasLua ? new Timing.Job(List.of("lua5.4", twin.toString()), expected, input) : null);
      Timing.row(program.getFileName(), t[0], t[1], t[0] / t[1]);
    }
  }

  private void growth() throws IOException {
    Timing.header("`rules.dum`, s", "ten times the routines and the work, s", "ratio");
    Path rules = Path.of("bench/programs/rules.dum");
    Path tenfold = write("tenfold.dum", Generated.tenfold(Files.readString(rules)));
    List<Timing.Job> jobs = new ArrayList<>();
    for (Path program : List.of(rules, tenfold)) {
      List<String> command = dasm(program, List.of());
      command.add(1, "-Xmx512m");
      jobs.add(job(program, command));
    }
    double[] t = Timing.medians(Math.min(3, Timing.ROUNDS), jobs.get(0), jobs.get(1));
    Timing.row(t[0], t[1], t[1] / t[0]);
  }

  private void workloads(String folder) throws IOException {
    Timing.header(
        "workload", "dasm, s", "C, s", "LuaJIT, s", "Lua, s", "/ LuaJIT", "/ Lua", "with limits");
    List<List<Double>> ratios = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Path twin : files(folder, "*.lua")) {
      List<Path> programs = files(folder, stem(twin) + ".d*");
      List<Timing.Job> jobs = new ArrayList<>();
      jobs.add(compiled(twin));
      jobs.add(hasLuaJit ? job(twin, List.of("luajit", twin.toString())) : null);
      jobs.add(hasLua ? job(twin, List.of("lua5.4", twin.toString())) : null);
      for (Path program : programs) {
        jobs.add(job(program, dasm(program, List.of())));
        jobs.add(job(program, dasm(program, LIMITS)));
      }
      double[] t = Timing.medians(Timing.ROUNDS, jobs.toArray(new Timing.Job[0]));
      for (int i = 0; i < programs.size(); i++) {
        double plain = t[3 + 2 * i];
        double[] row = {plain / t[1], plain / t[2], t[4 + 2 * i] / plain};
        Timing.row(programs.get(i).getFileName(), plain, t[0], t[1], t[2], row[0], row[1], row[2]);
        for (int column = 0; column < row.length; column++) {
          ratios.get(column).add(row[column]);
        }
      }
    }
    double[] means = ratios.stream().mapToDouble(Timing::geometricMean).toArray();
    Timing.row("geometric mean", "", "", "", "", means[0], means[1], means[2]);
  }

  /** One round only: the interpreter is slow, and far from its target. */
  private void interpreter() throws IOException {
    Timing.header("workload", "interpreter, s", "Lua, s", "/ Lua");
    List<Double> ratios = new ArrayList<>();
    for (Path twin : files("workloads", "*.lua")) {
      double lua =
          Timing.medians(1, hasLua ? job(twin, List.of("lua5.4", twin.toString())) : null)[0];
      for (Path program : files("workloads", stem(twin) + ".d*")) {
        double seconds = Timing.medians(1, job(program, dasm(program, INTERPRETER)))[0];
        ratios.add(seconds / lua);
        Timing.row(program.getFileName(), seconds, lua, seconds / lua);
      }
    }
    Timing.row("geometric mean", "", "", Timing.geometricMean(ratios));
  }

  private void start() throws IOException {
    Timing.header("hello in", "bare JVM, ms", "java -jar", "bin/dasm", "./dasm");
    Path installed = install();
    Timing.Job bare = sameAgain(List.of(Timing.JAVA, "-cp", SCRATCH.toString(), "Speed$Hello"));
    for (String dialect : DIALECTS) {
      Path hello = files("../samples/" + dialect, "hello.*").get(0);
      Timing.Job jar = sameAgain(dasm(hello, List.of()));
      Timing.Job launcher = new Timing.Job(List.of("./dasm", hello.toString()), jar.expected());
      Timing.Job bin = sameAgain(List.of(installed.toString(), hello.toString()));
      double[] t = Timing.medians(4 * Timing.ROUNDS + 1, bare, jar, bin, launcher);
      Timing.row(dialect, Math.round(1000 * t[0]), t[1] / t[0], t[2] / t[0], t[3] / t[0]);
    }
  }

  /** Lays the files out as the archive does, and returns its launcher. */
  private static Path install() {
    String script =
        "rm -rf $0 && mkdir -p $0/bin $0/lib && cp dasm $0/bin && cp target/dasm.jar $0/lib && cp -r samples $0";
    Timing.output(List.of("sh", "-c", script, SCRATCH.resolve("installed").toString()));
    return SCRATCH.resolve("installed/bin/dasm");
  }

  /** The program of a bare JVM. */
  static final class Hello {
    public static void main(String[] arguments) {
      System.out.println("Hello");
    }
  }

  private void build() throws IOException {
    Timing.header("building", "100,000 lines, s", "1,000,000 lines, s", "ratio");
    for (String kind : Stream.concat(DIALECTS.stream(), Stream.of("macros")).toList()) {
      List<Timing.Job> jobs = new ArrayList<>();
      for (int lines : List.of(100_000, 1_000_000)) {
        Path source = write(kind + lines, Generated.longProgram(kind, lines));
        String dialect = DIALECTS.contains(kind) ? kind : "dotvm";
        List<String> command =
            List.of(
                Timing.JAVA,
                "-Xmx1g",
                "-jar",
                "target/dasm.jar",
                "build",
                "--dialect=" + dialect,
                source.toString());
        jobs.add(new Timing.Job(command, ""));
      }
      double[] t = Timing.medians(Math.min(3, Timing.ROUNDS), jobs.get(0), jobs.get(1));
      Timing.row(kind, t[0], t[1], t[1] / t[0]);
    }
  }

  private void shapes() throws IOException {
    Timing.header("program", "dasm, s", "interpreter, s", "ratio");
    shape("a loop of 5,000 instructions", write("long.dum", Generated.longLoop()), "99900000000");
    shape(
        "a loop that calls 200 routines",
        write("calls.dta", Generated.manyRoutines()),
        "13930000000");
    shape("a loop that patches itself", write("patch.dart1", Generated.selfPatching()), "3000000");
    shape(
        "COMPILE and FREE 100,000 times", write("compile.dart1", Generated.compiling()), "200000");
  }

  /** A heap of 32 MiB shows that none of these grows as it runs. */
  private static void shape(String title, Path program, String expected) {
    List<Timing.Job> jobs = new ArrayList<>();
    for (List<String> options : List.of(List.<String>of(), INTERPRETER)) {
      List<String> command = dasm(program, options);
      command.add(1, "-Xmx32m");
      jobs.add(new Timing.Job(command, expected));
    }
    double[] t = Timing.medians(Math.min(3, Timing.ROUNDS), jobs.get(0), jobs.get(1));
    Timing.row(title, t[0], t[1], t[0] / t[1]);
  }

  private void print() throws IOException {
    Timing.header("10,000,000 numbers to a pipe", "dasm, s", "Lua, s", "/ Lua");
    Path twin = write("print.lua", Generated.printing("lua"));
    Timing.Job lua = hasLua ? new Timing.Job(List.of("lua5.4", twin.toString()), "1") : null;
    for (String dialect : DIALECTS) {
      Path program = write("print-" + dialect, Generated.printing(dialect));
      Timing.Job job = new Timing.Job(dasm(program, List.of("--dialect", dialect)), "1");
      double[] t = Timing.medians(Math.min(3, Timing.ROUNDS), job, lua);
      Timing.row(dialect, t[0], t[1], t[0] / t[1]);
    }
  }

  private Timing.Job compiled(Path twin) throws IOException {
    Path source = twin.resolveSibling(stem(twin) + ".c");
    if (!hasGcc || !Files.exists(source)) {
      return null;
    }
    String binary = SCRATCH.resolve(stem(twin)).toString();
    Timing.output(List.of("gcc", "-O2", "-o", binary, source.toString()));
    return job(source, List.of(binary));
  }

  private static Timing.Job job(Path file, List<String> command) throws IOException {
    return new Timing.Job(command, expected(file));
  }

  /** The line of {@code bench/expected.txt} for a file's name, or else for its folder and stem. */
  private static String expected(Path file) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("bench/expected.txt"));
    String line =
        Stream.of(file.getFileName() + " ", file.getParent().getFileName() + "/" + stem(file) + " ")
            .flatMap(key -> lines.stream().filter(each -> each.startsWith(key)))
            .findFirst()
            .orElseThrow();
    return line.substring(line.indexOf(' ') + 1);
  }

  /** A job that must print what it prints the first time. */
  private static Timing.Job sameAgain(List<String> command) {
    return new Timing.Job(command, Timing.output(command));
  }

  private static List<String> dasm(Path program, List<String> options) {
    List<String> command = new ArrayList<>(List.of(Timing.JAVA, "-jar", "target/dasm.jar", "run"));
    command.addAll(options);
    command.add(program.toString());
    return command;
  }

  private static List<Path> files(String folder, String glob) throws IOException {
    List<Path> files = new ArrayList<>();
    try (var found = Files.newDirectoryStream(Path.of("bench", folder).normalize(), glob)) {
      found.forEach(files::add);
    }
    files.sort(null);
    return files;
  }

  private static String stem(Path file) {
    return file.getFileName().toString().replaceFirst("\\..*", "");
  }

  private static Path write(String name, String text) throws IOException {
    return Files.writeString(SCRATCH.resolve(name), text);
  }
}
