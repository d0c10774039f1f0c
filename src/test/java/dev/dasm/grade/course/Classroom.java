package dev.dasm.grade.course;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;

import dev.dasm.grade.Json;
import dev.dasm.testing.Cli;
import dev.dasm.testing.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Grades the folder {@code class} against the folder {@code cases}, for tests. */
public record Classroom(Path folder) {
  /** A DTVM program that prints the number that it reads. */
  public static final String ECHO = "iiv r0\nofv r0\nonl\n";

  /** One that prints 0, whatever it reads. */
  public static final String WRONG = "ofv r0\n";

  /** A room with one case, which gives 5 and expects 5. */
  public static Classroom withOneCase(Path folder) throws IOException {
    Classroom room = new Classroom(folder);
    room.write("cases/1.in", "5\n", "cases/1.ans", "5\n");
    return room;
  }

  public void write(String name, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), content);
  }

  /** Grades the paths among some words, and gives some JSON keys of each mark, joined by bars. */
  public List<String> rows(String keys, String... words) throws IOException {
    Stream<String> start = Stream.of("grade", "--cases", "cases", "--json", "marks.json");
    Cli.Outcome outcome =
        Cli.run(folder, Stream.concat(start, Stream.of(words)).toArray(String[]::new));
    assertThat(outcome.err(), outcome.status(), is(0));
    return ((List<?>) Json.parse(read("marks.json")))
        .stream()
            .map(
                mark ->
                    Stream.of(keys.split(" "))
                        .map(key -> String.valueOf(((Map<?, ?>) mark).get(key)))
                        .collect(Collectors.joining("|")))
            .toList();
  }

  public void write(String... namesAndTexts) throws IOException {
    Tree.write(folder, namesAndTexts);
  }

  public Cli.Outcome grade(String... options) {
    Stream<String> words = Stream.of("grade", "--cases", "cases", "--json", "marks.json", "class");
    return Cli.run(folder, Stream.concat(words, Stream.of(options)).toArray(String[]::new));
  }

  /** The verdicts of each submission, joined by spaces. */
  public Map<String, String> verdicts(String... options) throws IOException {
    Cli.Outcome outcome = grade(options);
    assertThat(outcome.err(), outcome.status(), is(0));
    Map<String, String> verdicts = new TreeMap<>();
    for (Object mark : (List<?>) Json.parse(read("marks.json"))) {
      Map<?, ?> keys = (Map<?, ?>) mark;
      verdicts.merge(
          (String) keys.get("submission"), (String) keys.get("verdict"), (a, b) -> a + " " + b);
    }
    return verdicts;
  }

  public String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }
}
