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
import java.util.stream.Stream;

/** Grades the folder {@code class} against the folder {@code cases}, for tests. */
record Classroom(Path folder) {
  void write(String... namesAndTexts) throws IOException {
    Tree.write(folder, namesAndTexts);
  }

  Cli.Outcome grade(String... options) {
    Stream<String> words = Stream.of("grade", "--cases", "cases", "--json", "marks.json", "class");
    return Cli.run(folder, Stream.concat(words, Stream.of(options)).toArray(String[]::new));
  }

  /** The verdicts of each submission, joined by spaces. */
  Map<String, String> verdicts(String... options) throws IOException {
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

  String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }
}
