package dev.dasm.editor;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.is;

import dev.dasm.BuildOptions;
import dev.dasm.dialect.Dialect;
import dev.dasm.source.Encoding;
import dev.dasm.source.SourceFile;
import dev.dasm.syntax.Lexeme;
import dev.dasm.testing.Corpus;
import dev.dasm.testing.RandomPrograms;
import dev.dasm.toolchain.Build;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Builder;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.Executable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Formatting keeps the program and its comments, and is done after one pass. */
class FormatterPropertiesTest {
  private static final List<Path> SAMPLES = Corpus.lessons();

  @Property(tries = 200, seed = "5")
  void keepsARandomProgram(
      @ForAll(supplier = RandomPrograms.AnyDialect.class) String name, @ForAll long seed) {
    Dialect dialect = Dialects.named(name);
    String text = RandomPrograms.generate(dialect.name(), seed);
    assertThat(
        holds(dialect, Path.of("random"), untidy(dialect, text, new Random(seed))), is(true));
  }

  @Property(tries = 100, seed = "5")
  void keepsASampleHoweverItIsSpaced(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path sample = SAMPLES.get(random.nextInt(SAMPLES.size()));
    Dialect dialect = Dialects.ofFile(sample.toString());
    holds(dialect, sample, untidy(dialect, Files.readString(sample), random));
  }

  @Example
  void keepsEveryConformanceCase() throws IOException {
    int built = 0;
    for (Path file : Corpus.sources(Corpus.CONFORMANCE)) {
      byte[] bytes = Files.readAllBytes(file);
      String text = new String(bytes, Encoding.detect(bytes));
      if (!text.contains("expect-exit: 65")
          && holds(Dialects.ofFile(file.toString()), file, text)) {
        built++;
      }
    }
    assertThat(built, is(greaterThan(200)));
  }

  /** Checks the properties, and tells whether the text is a whole program. */
  private static boolean holds(Dialect dialect, Path path, String text) {
    String tidy = Formatter.format(dialect.syntax(), text);
    assertThat(path.toString(), Formatter.format(dialect.syntax(), tidy), is(tidy));
    assertThat(path.toString(), comments(dialect, tidy), is(comments(dialect, text)));
    Optional<String> program = meaning(dialect, path, text);
    assertThat(path.toString(), meaning(dialect, path, tidy), is(program));
    return program.isPresent();
  }

  /** All that a core is given, and the line of each instruction. */
  private static Optional<String> meaning(Dialect dialect, Path path, String text) {
    BuildSettings settings = BuildOptions.builder().dialect(dialect.name()).build().settings();
    Build build = new Builder(settings).build(List.of(new SourceFile(path.toString(), text)), null);
    return Optional.ofNullable(build.executable())
        .map(Executable::image)
        .map(
            image ->
                image.entry()
                    + Arrays.toString(image.code())
                    + Arrays.toString(image.data())
                    + IntStream.range(0, image.instructionCount())
                        .mapToObj(i -> image.span(i).line())
                        .toList());
  }

  private static List<String> comments(Dialect dialect, String text) {
    return dialect.syntax().lines(new SourceFile("", text)).stream()
        .flatMap(List::stream)
        .filter(lexeme -> lexeme.role() == Lexeme.Role.COMMENT)
        .map(lexeme -> lexeme.text().strip())
        .toList();
  }

  /** The same lines with other spaces, letter case, comments and line ends. */
  private static String untidy(Dialect dialect, String text, Random random) {
    List<String> blanks = List.of(" ", "  ", "\t", "\u00A0", " \t ");
    Supplier<String> blank = () -> blanks.get(random.nextInt(blanks.size()));
    StringBuilder out = new StringBuilder();
    for (String line : text.split("\n")) {
      String[] words = line.strip().split(" ");
      if (dialect.instructions().find(words[0]) != null) {
        words[0] =
            random.nextBoolean()
                ? words[0].toUpperCase(Locale.ROOT)
                : words[0].toLowerCase(Locale.ROOT);
      }
      boolean quotes = line.contains("'") || line.contains("\"");
      out.append(blank.get().repeat(random.nextInt(3)));
      for (String word : words) {
        out.append(word).append(quotes ? " " : blank.get());
      }
      out.append(random.nextInt(4) == 0 ? dialect.lineComment() + " \"a note" : "");
      out.append(List.of("\n", "\r\n", " \r", "\n\n").get(random.nextInt(4)));
    }
    return out.toString();
  }
}
