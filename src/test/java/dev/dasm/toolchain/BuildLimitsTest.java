package dev.dasm.toolchain;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.is;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.dasm.BuildOptions;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.CrossReferences;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Encoding;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.source.SourceLoader;
import dev.dasm.testing.NoFiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The limits of a build, each on both sides. */
class BuildLimitsTest {
  private static List<String> errors(String name, String text, int maxBytes) {
    SourceLoader loader = new NoFiles(maxBytes);
    Builder builder =
        new Builder(BuildOptions.builder().build().settings(), loader, CrossReferences.IGNORED);
    return builder.build(List.of(new SourceFile(name, text)), null).diagnostics().stream()
        .map(Diagnostic::message)
        .toList();
  }

  private static List<String> errors(String name, String text) {
    return errors(name, text, BuildLimits.MAX_SOURCE_BYTES);
  }

  static List<Arguments> nestings() {
    return List.of(
        nesting("p.dark", n -> "push " + "eq ".repeat(n - 1) + "1 ".repeat(n)),
        nesting("p.dark", n -> "push\n" + "eq\n".repeat(n - 1) + "1\n".repeat(n)),
        nesting("p.dark", n -> repeat(n, i -> "@l" + i + " ") + "end ".repeat(n)),
        nesting("p.dotvm", n -> ": main\npush " + "$".repeat(n) + "rax"),
        nesting(
            "p.dotvm",
            n -> "#define I ARG_1\n: main\npush " + "#(I ".repeat(n) + "1" + ")".repeat(n)),
        nesting(
            "p.dotvm",
            n ->
                "#define M0 nop\n"
                    + repeat(n - 1, i -> "#define M" + (i + 1) + " M" + i + "\n")
                    + ": main\nM"
                    + (n - 1)));
  }

  private static Arguments nesting(String name, IntFunction<String> program) {
    return arguments(name, program);
  }

  private static String repeat(int times, IntFunction<String> text) {
    return IntStream.range(0, times).mapToObj(text).collect(Collectors.joining());
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("nestings")
  void nestingStopsAtTheLimit(String name, IntFunction<String> program) {
    assertThat(errors(name, program.apply(BuildLimits.MAX_NESTING)), is(empty()));
    assertThat(
        errors(name, program.apply(BuildLimits.MAX_NESTING + 1)),
        contains(containsString("limit of 256")));
    assertThat(errors(name, program.apply(5000)), contains(containsString("limit of 256")));
  }

  @Test
  void nestedNamesInNestedMacrosDoNotMultiply() {
    String program = "#define A " + "#(".repeat(200) + "A" + ")".repeat(200) + "\n: main\nA";
    assertThat(errors("p.dotvm", program), contains(containsString("limit of 256")));
  }

  @Test
  void sourceSize() {
    byte[] blanks = new byte[BuildLimits.MAX_SOURCE_BYTES + 1];
    Arrays.fill(blanks, (byte) ' ');
    assertThat(
        assertThrows(Mistake.class, () -> Encoding.decode("p", blanks)).getMessage(),
        containsString("64 MiB"));
    byte[] largest = Arrays.copyOf(blanks, BuildLimits.MAX_SOURCE_BYTES);
    assertThat(Encoding.decode("p", largest).text().length(), is(largest.length));
  }

  @Test
  void instructions() {
    // DarkVM's front end is the quickest, and the limit is counted in what all five share.
    String longest = "1\n".repeat(BuildLimits.MAX_INSTRUCTIONS);
    assertThat(errors("p.dark", longest), is(empty()));
    assertThat(errors("p.dark", longest + "1"), contains(containsString("2,000,000 instructions")));
  }

  @Test
  void expandedLines() {
    assertThat(errors("p.dotvm", ": main\n" + "nop\n".repeat(99), 3200), is(empty()));
    assertThat(
        errors("p.dotvm", ": main\n" + "nop\n".repeat(100), 3200),
        contains(containsString("limit of 100 lines")));
  }

  @Test
  void expandedBytes() {
    String program = "#define S \"%s\"\n: main\nprint S,S";
    int fitting = (3201 - ": mainprint \"\",\"\"".length()) / 2;
    assertThat(errors("p.dotvm", program.formatted("a".repeat(fitting)), 3201), is(empty()));
    assertThat(
        errors("p.dotvm", program.formatted("a".repeat(fitting)), 3200),
        contains(containsString("limit of 3200 bytes")));
  }

  @Test
  void expansionThatYieldsNothing() {
    IntFunction<String> doubling =
        n ->
            "#define M0\n"
                + repeat(n, i -> "#macro M" + (i + 1) + "\nM" + i + "\nM" + i + "\n#endmacro\n")
                + ": main\nM"
                + n;
    assertThat(errors("p.dotvm", doubling.apply(5), 3200), is(empty()));
    assertThat(
        errors("p.dotvm", doubling.apply(60), 3200),
        contains(containsString("more text than the limit")));
  }

  @Test
  void macrosThatDoubleInLineAreRefused() {
    String doubling =
        "#define M0 1\n"
            + repeat(40, i -> "#define M" + (i + 1) + " M" + i + ",M" + i + "\n")
            + ": main\npush M";
    assertThat(errors("p.dotvm", doubling + 11), is(empty()));
    assertThat(
        errors("p.dotvm", doubling + 40, 1 << 20), contains(containsString("limit of 1 MiB")));
  }

  @Test
  void largeExpansionIsRefusedOnlyPastTheLimit() {
    String doubling =
        "#define M0 nop\n"
            + repeat(17, i -> "#macro M" + (i + 1) + "\nM" + i + "\nM" + i + "\n#endmacro\n")
            + ": main\nM17";
    int lines = (1 << 17) + 1;
    assertThat(errors("p.dotvm", doubling, 32 * lines), is(empty()));
    assertThat(
        errors("p.dotvm", doubling, 32 * lines - 1),
        contains(containsString("limit of 131,072 lines")));
  }

  @Test
  void errorsOfOneBuild() {
    assertThat(errors("p.dta", "wrong\n".repeat(99)), hasSize(99));
    assertThat(errors("p.dta", "wrong\n".repeat(101)), hasSize(BuildLimits.MAX_ERRORS));
    assertThat(
        errors("p.dta", repeat(101, i -> "jmp l" + i + "\n")), hasSize(BuildLimits.MAX_ERRORS));
  }
}
