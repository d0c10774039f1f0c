package dev.dasm.replay;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.dasm.BuildException;
import dev.dasm.BuildOptions;
import dev.dasm.Dasm;
import dev.dasm.Program;
import dev.dasm.Result;
import dev.dasm.RunOptions;
import dev.dasm.debug.Literals;
import dev.dasm.testing.Cli;
import dev.dasm.testing.RandomPrograms;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.hamcrest.Matcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The command and its recording. What a browser makes of that is for {@code .ci/browser}. */
class ReplayTest {
  @TempDir Path folder;

  @Test
  void runsTheProgramOnceAndNamesThePageAfterIt() throws IOException {
    write("echo.dta", "iiv r0\nofv r0\n");
    Cli.Outcome replayed = Cli.runWithInput(folder, "42\n", "replay", "echo.dta");
    assertThat(replayed, is(new Cli.Outcome(0, "42 ", "wrote echo.html: 3 steps\n")));
    assertThat(recording("echo.html").get("outputBytes").getAsString(), is("42 "));
  }

  @Test
  void aFaultIsReportedAndRecorded() throws IOException {
    write("p.dta", "noop\npop r0\n");
    Cli.Outcome replayed = Cli.run(folder, "replay", "p.dta");
    assertThat(replayed.status(), is(70));
    String message = recording("p.html").getAsJsonObject("ending").get("message").getAsString();
    assertThat(replayed.err(), containsString("p.dta:2:1: error: " + message));
  }

  @Test
  void noSourceIsOverwrittenAndABrokenProgramGetsNoPage() throws IOException {
    write("p.dta", "halt\n");
    assertThat(Cli.run(folder, "replay", "p.dta", "-o", "p.dta").status(), is(64));
    assertThat(Files.readString(folder.resolve("p.dta")), is("halt\n"));
    write("q.dta", "jmp nowhere\n");
    assertThat(Cli.run(folder, "replay", "q.dta").status(), is(65));
    assertThat(Files.exists(folder.resolve("q.html")), is(false));
  }

  @Test
  void nothingOfTheProgramReachesTheMarkup() throws IOException {
    write("a&b.dark", "print '</script><img src=x> /*{{script}}*/'");
    Cli.run(folder, "replay", "a&b.dark", "-o", "p.html");
    String page = Files.readString(folder.resolve("p.html"));
    assertThat(page, containsString("<h1>a&amp;b.dark</h1>"));
    assertThat(page, not(containsString("<img")));
    assertThat(page, not(containsString("{{")));
  }

  @ParameterizedTest
  @MethodSource("dev.dasm.toolchain.Dialects#names")
  void eachFrameHasTheStateOfThatManySteps(String dialect) throws IOException, BuildException {
    for (long seed = 0; seed < 8; seed++) {
      write("random", RandomPrograms.generate(dialect, seed));
      Cli.run(folder, "replay", "random", "--dialect", dialect, "--max-steps", "200", "--clock=1");
      JsonObject recording = recording("random.html");
      BuildOptions options =
          BuildOptions.builder().dialect(dialect).workingDirectory(folder).build();
      Program program = Dasm.open(List.of(Path.of("random")), options);
      for (int step = 1; step < recording.get("steps").getAsInt(); step += 23) {
        Result expected = program.run(RunOptions.builder().maxSteps(step).clock(1).build());
        assertState(dialect + " " + seed + " at " + step, recording, step, expected);
      }
    }
  }

  @Test
  void aLongRunKeepsItsStartAndItsEnd() throws IOException {
    write("p.dta", "again:\ninc r0\npush r0\ncall again\n");
    Cli.Outcome replayed = Cli.run(folder, "replay", "p.dta", "--max-steps", "210000");
    assertThat(replayed.err(), endsWith("wrote p.html: the start and the end of 210,000 steps\n"));
    JsonObject recording = recording("p.html");
    assertThat(recording.get("frames").getAsInt(), is(100_001));
    assertThat(at(recording, "registers", "r0", 50_000), is("16667"));
    assertThat(at(recording, "registers", "r0", 50_001), is("53334"));
    assertThat(at(recording, "stack", "69999", 100_000), is("70000"));
    assertThat(at(recording, "flow", "callDepth", 100_000), is("70000"));
  }

  @Test
  void stepsThatDoMuchAreFewerSoThatThePageStaysSmall() throws IOException {
    Random random = new Random(1);
    String noise =
        random
            .ints(40_000, 'a', 'z' + 1)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    // Each step prints more than compression can look back over.
    write("p.dta", "data noise \"" + noise + "\"\nagain:\nods noise\njmp again\n");
    Cli.Outcome replayed = Cli.run(folder, "replay", "p.dta", "--max-steps", "400");
    assertThat(replayed.err(), endsWith("the start and the end of 400 steps\n"));
    assertThat(Files.size(folder.resolve("p.html")), lessThan(5_000_000L));
  }

  @Test
  void theLastComparisonIsRecorded() throws IOException {
    write("p.dta", "cil 1 r1\ncmp r0 r1\ncmp r1 r1\nhalt\n");
    Cli.run(folder, "replay", "p.dta");
    JsonObject recording = recording("p.html");
    assertThat(
        IntStream.of(1, 2, 3).mapToObj(i -> at(recording, "others", "compare", i)).toList(),
        contains("none", "less", "equal"));
  }

  @Test
  void rewrittenCodeIsRecordedAsItStands() throws IOException {
    write("p.dart1", "MOV @R0, PC\nADD @R0, 20\nADD R0, 1\nSUB R0, 1\nADD @R1, 7\n");
    Cli.run(folder, "replay", "p.dart1");
    JsonObject recording = recording("p.html");
    String pc = recording.getAsJsonArray("rewritten").get(0).getAsJsonArray().get(0).toString();
    List<String> texts = IntStream.of(2, 3, 4).mapToObj(i -> at(recording, "code", pc, i)).toList();
    assertThat(texts, contains("", "SUB @R1, 7", ""));
  }

  private static void assertState(String where, JsonObject recording, int frame, Result expected) {
    expected
        .registers()
        .forEach(
            (name, value) ->
                assertThat(where, at(recording, "registers", name, frame), shows(value)));
    int depth = expected.stack().size();
    assertThat(where, at(recording, "stack", "depth", frame), is("" + depth));
    for (int index = Math.max(0, depth - 24); index < depth; index++) {
      String withoutLabel =
          at(recording, "stack", "" + index, frame).replaceFirst("^(\\d+) <.*>$", "$1");
      assertThat(where, withoutLabel, shows(expected.stack().get(index)));
    }
    assertThat(
        where, at(recording, "output", "length", frame), is("" + expected.outputBytes().length));
  }

  private static Matcher<String> shows(Object value) {
    String text = Literals.show(value);
    return text.length() > 200 ? startsWith(text.substring(0, 100)) : is(text);
  }

  /** The value of a track at a frame, or an empty string if it has none. */
  private static String at(JsonObject recording, String group, String name, int frame) {
    String value = "";
    for (JsonElement row : recording.getAsJsonArray(group)) {
      JsonArray track = row.getAsJsonArray();
      JsonArray gaps = track.get(1).getAsJsonArray();
      int changed = 0;
      for (int i = 0; track.get(0).getAsString().equals(name) && i < gaps.size(); i++) {
        changed += gaps.get(i).getAsInt();
        JsonElement next = track.get(2).getAsJsonArray().get(i);
        value = changed > frame ? value : next.isJsonNull() ? "" : next.getAsString();
      }
    }
    return value;
  }

  private JsonObject recording(String page) throws IOException {
    String html = Files.readString(folder.resolve(page));
    int start = html.indexOf('>', html.indexOf("id=\"recording\"")) + 1;
    byte[] zipped =
        Base64.getDecoder().decode(html.substring(start, html.indexOf('<', start)).strip());
    try (InputStream json = new GZIPInputStream(new ByteArrayInputStream(zipped))) {
      return JsonParser.parseString(new String(json.readAllBytes(), StandardCharsets.UTF_8))
          .getAsJsonObject();
    }
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }
}
