package dev.dasm.editor;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.dasm.dialect.Dialect;
import dev.dasm.grammar.DotVmPreprocessorLexer;
import dev.dasm.ir.InstructionSet;
import dev.dasm.ir.Opcode;
import dev.dasm.syntax.Lexeme.Role;
import dev.dasm.syntax.Term;
import dev.dasm.toolchain.Dialects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the word lists and the file types under {@code editors/} equal to the dialects' own. */
class EditorFilesTest {
  /** Those that belong to other languages too. */
  private static final List<String> SHARED_EXTENSIONS = List.of(".dart", ".vm");

  @ParameterizedTest
  @MethodSource("dev.dasm.toolchain.Dialects#names")
  void textMateHasTheWordsOfTheTables(String name) throws IOException {
    Dialect dialect = Dialects.named(name);
    JsonObject rules =
        JsonParser.parseString(read("vscode/syntaxes/" + name + ".tmLanguage.json"))
            .getAsJsonObject()
            .getAsJsonObject("repository");
    assertThat(alternatives(rules, "instruction"), is(mnemonics(dialect)));
    assertThat(alternatives(rules, "directive"), is(terms(dialect, Role.DIRECTIVE)));
    assertThat(alternatives(rules, "keyword"), is(terms(dialect, Role.KEYWORD)));
    for (Term term : dialect.syntax().terms()) {
      if (term.role() == Role.REGISTER || term.role() == Role.BUILT_IN_MACRO) {
        String rule = term.role() == Role.REGISTER ? "register" : "macro";
        assertThat(
            term.word(),
            term.word().matches(rules.getAsJsonObject(rule).get("match").getAsString()),
            is(true));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.dasm.toolchain.Dialects#names")
  void vimHasTheWordsOfTheTables(String name) throws IOException {
    Dialect dialect = Dialects.named(name);
    String syntax = read("neovim/syntax/dasm-" + name + ".vim");
    assertThat(keywords(syntax, "dasmInstruction"), is(mnemonics(dialect)));
    assertThat(keywords(syntax, "dasmDirective"), is(terms(dialect, Role.DIRECTIVE)));
    assertThat(keywords(syntax, "dasmKeyword"), is(terms(dialect, Role.KEYWORD)));
    if (syntax.contains("keyword dasmRegister")) {
      assertThat(keywords(syntax, "dasmRegister"), is(terms(dialect, Role.REGISTER)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"vscode/package.json", "neovim/ftdetect/dasm.vim", "intellij/template.json"})
  void claimsEachExtensionThatIsOursAlone(String file) throws IOException {
    Set<String> ours =
        words(
            Dialects.ALL.stream()
                .flatMap(dialect -> dialect.extensions().stream())
                .filter(each -> !SHARED_EXTENSIONS.contains(each)));
    assertThat(words(found("[\"*](\\.\\w+)[\", ]", read(file))), is(ours));
  }

  @Test
  void hasHelpForEachDirectiveOfThePreprocessor() {
    Stream<String> literals =
        IntStream.rangeClosed(1, DotVmPreprocessorLexer.VOCABULARY.getMaxTokenType())
            .mapToObj(DotVmPreprocessorLexer.VOCABULARY::getDisplayName)
            .flatMap(literal -> found("'(#\\w+)'", literal));
    assertThat(terms(Dialects.named("dotvm"), Role.DIRECTIVE), is(words(literals)));
  }

  private static Set<String> mnemonics(Dialect dialect) {
    InstructionSet set = dialect.instructions();
    return words(
        Stream.concat(
            set.opcodes().stream().filter(Opcode::isWritten).map(Opcode::mnemonic),
            set.aliases().keySet().stream()));
  }

  private static Set<String> terms(Dialect dialect, Role role) {
    return words(
        dialect.syntax().terms().stream().filter(term -> term.role() == role).map(Term::word));
  }

  private static Set<String> alternatives(JsonObject rules, String rule) {
    String match = rules.has(rule) ? rules.getAsJsonObject(rule).get("match").getAsString() : "";
    return words(found("\\(\\?i:([^)]*)\\)", match).flatMap(list -> Stream.of(list.split("\\|"))));
  }

  private static Set<String> keywords(String syntax, String group) {
    return words(
        found("syntax keyword " + group + " (?:contained )?(.*)", syntax)
            .flatMap(list -> Stream.of(list.split(" "))));
  }

  private static Stream<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
  }

  private static Set<String> words(Stream<String> words) {
    return words
        .map(word -> word.toLowerCase(Locale.ROOT))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String read(String file) throws IOException {
    return Files.readString(Path.of("editors", file));
  }
}
