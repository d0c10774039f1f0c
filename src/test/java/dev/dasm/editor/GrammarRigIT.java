package dev.dasm.editor;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.startsWith;

import dev.dasm.dialect.Dialect;
import dev.dasm.frontend.Grammar;
import dev.dasm.testing.Cli;
import dev.dasm.testing.Corpus;
import dev.dasm.testing.Processes;
import dev.dasm.toolchain.Dialects;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** ANTLR's TestRig runs from the packaged jar, on each grammar. */
class GrammarRigIT {
  @TempDir Path folder;

  static Stream<Arguments> grammars() {
    return Dialects.ALL.stream()
        .flatMap(
            dialect ->
                Stream.of(dialect.grammar(), dialect.syntax().preprocessor())
                    .filter(Objects::nonNull)
                    .map(grammar -> Arguments.of(nameOf(grammar), sampleFor(grammar, dialect))));
  }

  private static String nameOf(Grammar grammar) {
    return grammar.parser().apply(null).getGrammarFileName().replace(".g4", "");
  }

  /** A dialect's own grammar reads no directives, and its hello program has none. */
  private static Path sampleFor(Grammar grammar, Dialect dialect) {
    Path folder = Corpus.SAMPLES.resolve(dialect.name());
    boolean own = nameOf(grammar).equals(nameOf(dialect.grammar()));
    return folder.resolve((own ? "hello" : "collatz") + dialect.extensions().get(0));
  }

  @ParameterizedTest
  @MethodSource("grammars")
  void printsTokensAndATree(String grammar, Path sample) throws Exception {
    Cli.Outcome rig =
        Processes.java(
            folder,
            "-cp",
            Processes.JAR.toString(),
            "org.antlr.v4.gui.TestRig",
            "dev.dasm.grammar." + grammar,
            "program",
            "-tokens",
            "-tree",
            "-diagnostics",
            sample.toAbsolutePath().toString());
    assertThat(rig.err(), is(""));
    assertThat(rig.out(), allOf(startsWith("[@0,0:"), containsString("\n(program ")));
  }
}
