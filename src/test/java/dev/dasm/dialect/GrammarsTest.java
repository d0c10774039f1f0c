package dev.dasm.dialect;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import dev.dasm.BuildOptions;
import dev.dasm.dialect.dotvm.preprocessor.Preprocessor;
import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Grammar;
import dev.dasm.grammar.DotVmPreprocessorLexer;
import dev.dasm.grammar.DotVmPreprocessorParser;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Encoding;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.testing.Corpus;
import dev.dasm.testing.RandomPrograms;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Builder;
import dev.dasm.toolchain.Dialects;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DiagnosticErrorListener;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.junit.jupiter.api.Test;

/** Each grammar by itself, from the rule {@code program}, as TestRig's -diagnostics runs it. */
class GrammarsTest {
  private static final Grammar PREPROCESSOR =
      new Grammar(DotVmPreprocessorLexer::new, DotVmPreprocessorParser::new);

  @Test
  void everyValidProgramParsesWithoutErrorOrAmbiguity() throws Exception {
    List<Path> files = new ArrayList<>(Corpus.sources(Corpus.CONFORMANCE));
    files.addAll(Corpus.sources(Corpus.SAMPLES));
    int valid = 0;
    for (Path file : files) {
      Dialect dialect = Corpus.dialectOf(file);
      BuildSettings settings = BuildOptions.builder().dialect(dialect.name()).build().settings();
      String text = new String(Corpus.bytes(file), Encoding.detect(Corpus.bytes(file)));
      if (text.contains("expect-exit: 65")
          || new Builder(settings).open(List.of(file)).executable() == null) {
        continue;
      }
      valid++;
      boolean preprocessed = dialect.name().equals("dotvm");
      parsesHoweverSaved(preprocessed ? PREPROCESSOR : dialect.grammar(), text, file);
      if (preprocessed) {
        StringBuilder expanded = new StringBuilder();
        BuildContext context =
            settings.context(SourceLoader.disk(Path.of("")), CrossReferences.IGNORED);
        new Preprocessor(context, line -> expanded.append(line.text()).append('\n'))
            .run(List.of(new SourceFile(file.toString(), text)));
        parsesHoweverSaved(dialect.grammar(), expanded.toString(), file);
      }
    }
    assertThat(valid, greaterThan(250));
  }

  @Test
  void randomProgramsDoToo() throws Exception {
    for (Dialect dialect : Dialects.ALL) {
      Grammar grammar = dialect.name().equals("dotvm") ? PREPROCESSOR : dialect.grammar();
      for (long seed = 0; seed < 10; seed++) {
        assertThat(reports(grammar, RandomPrograms.generate(dialect.name(), seed)), is(empty()));
      }
    }
  }

  @Test
  void oddButValidTextDoesToo() throws Exception {
    Map<String, String> odd =
        Map.of(
            "dumdum",
                "TAG GLOBAL\nTAG GLOBAL GLOBAL\nTAG a-b-2\nSET GLOBAL 5\nSET GLOBAL, x, -5,\nJMP a-b-2\nLEA RAX [-x - -1]",
            "dart", ":1\n:a:\nJMP 1:\nMOV *@R0,*a",
            "darkvm", "set 𝓍 1.printn 'a'@f #a end",
            "dtvm", "data data \"data\"\n1:\njmp 1\nadd,0,,1,");
    for (Map.Entry<String, String> text : odd.entrySet()) {
      assertThat(
          text.getKey(),
          reports(Dialects.named(text.getKey()).grammar(), text.getValue()),
          is(empty()));
    }
    assertThat(
        reports(PREPROCESSOR, "#ifdef A ; (\n#define B #endif\n#( #(C) a,, #(D))x\n#endif A"),
        is(empty()));
  }

  @Test
  void errorIsReported() throws Exception {
    assertThat(reports(PREPROCESSOR, "#(OPEN"), is(not(empty())));
  }

  private static void parsesHoweverSaved(Grammar grammar, String text, Path file) throws Exception {
    String plain = new SourceFile("", text).text().replaceFirst("^#!.*", "");
    for (String saved :
        List.of(text, "\uFEFF#!/usr/bin/env dasm\r" + plain.replace('\n', '\r').strip())) {
      assertThat(file.toString(), reports(grammar, saved), is(empty()));
    }
  }

  private static List<String> reports(Grammar grammar, String text) throws Exception {
    List<String> reports = new ArrayList<>();
    BaseErrorListener listener =
        new BaseErrorListener() {
          @Override
          public void syntaxError(
              Recognizer<?, ?> recognizer,
              Object symbol,
              int line,
              int column,
              String message,
              RecognitionException cause) {
            reports.add(line + ":" + column + " " + message);
          }
        };
    Lexer lexer = grammar.lexer().apply(CharStreams.fromString(text));
    lexer.removeErrorListeners();
    lexer.addErrorListener(listener);
    Parser parser = grammar.parser().apply(new CommonTokenStream(lexer));
    parser.removeErrorListeners();
    parser.addErrorListener(listener);
    parser.addErrorListener(new DiagnosticErrorListener());
    parser.getInterpreter().setPredictionMode(PredictionMode.LL_EXACT_AMBIG_DETECTION);
    parser.getClass().getMethod("program").invoke(parser);
    return reports;
  }
}
