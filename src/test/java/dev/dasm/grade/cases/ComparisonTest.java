package dev.dasm.grade.cases;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.is;

import dev.dasm.grade.course.Classroom;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --compare} and {@code --tolerance}. */
class ComparisonTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | TOKENS  |       | 1 2 3               | 1\\n2\t 3
          false | TOKENS  |       | 1 2 3               | 1 23
          false | TOKENS  |       | 1 2                 | 1 2 3
          false | TOKENS  |       | 42                  | 42.0
          false | TOKENS  |       | yes                 | Yes
          true  | TOKENS  | 0.001 | pi=3.14159, done    | pi=3.1416, done
          false | TOKENS  | 0.001 | pi=3.14159          | e=3.14159
          true  | TOKENS  | 1e-6  | 2000000             | 2.000001e+06
          false | TOKENS  | 1e-6  | 2000000             | 2000003
          true  | NUMBERS |       | 42                  | Enter a number: The result is 42.0.
          true  | NUMBERS |       | Sum: 42             | Enter n1 and n2: 42
          true  | NUMBERS |       | 42                  | sum42
          true  | NUMBERS |       | 1 10 5              | ---1-10...5
          false | NUMBERS |       | 42                  | -42
          false | NUMBERS |       | 42                  | result:-42
          false | NUMBERS |       | 42                  | x-42 y
          false | NUMBERS |       | 5                   | x1.5
          false | NUMBERS |       | 42                  | 41 42
          false | NUMBERS |       | 42                  | no idea
          false | NUMBERS |       | F10                 | F9
          false | NUMBERS |       | 9007199254740993    | 9007199254740992
          true  | NUMBERS | 0.01  | 0 100               | -0.01 101
          false | NUMBERS | 0.01  | 0                   | 0.011
          true  | NUMBERS | 1     | inf NaN             | info: inf nan
          false | NUMBERS | 1     | inf                 | -inf
          false | NUMBERS | 1     | 1                   | 1e999999999999
          """)
  void decides(
      boolean passes, Comparison.Unit unit, BigDecimal tolerance, String answer, String output) {
    assertThat(
        difference(unit, tolerance, answer, output.replace("\\n", "\n")) == null, is(passes));
  }

  @Test
  void namesTheFirstPartThatDiffers() {
    assertThat(
        difference(Comparison.Unit.NUMBERS, null, "1 2 3", "a 1\nb 2 c 4"),
        is("number 3 of the output differs, in line 2\nexpected: \"3\"\n  actual: \"4\""));
    assertThat(
        difference(Comparison.Unit.TOKENS, null, "a b", "a"), endsWith("actual: no more words"));
  }

  @Test
  void warnsOfAnAnswerThatNothingCanFail(@TempDir Path folder) throws IOException {
    Classroom room = new Classroom(folder);
    room.write("cases/1.ans", "prime", "class/a.dta", "onl");
    assertThat(room.grade("--compare=numbers").err(), containsString("the case `1` has no number"));
  }

  private static String difference(
      Comparison.Unit unit, BigDecimal tolerance, String answer, String output) {
    Comparison comparison = new Comparison(unit, tolerance);
    return comparison.difference(
        comparison.canonical(answer.getBytes(StandardCharsets.UTF_8)),
        output.getBytes(StandardCharsets.UTF_8));
  }
}
