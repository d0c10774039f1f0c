package dev.dasm.grade;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How differing outputs are shown. */
class DiffTest {
  @Test
  void showsTheLinesThatDifferAmongThoseThatDoNot() {
    assertThat(
        Diff.lines("a\nb\nc\nd\ne\nf\ng\nh\n", "a\nb\nc\nD \ne\nf\ng\nh\n"),
        is(
            """
            the output differs at line 4 (- expected, + actual)
              "b\\n"
              "c\\n"
            - "d\\n"
            + "D \\n"
              "e\\n"
              "f\\n"
              ..."""));
  }

  @Test
  void showsThePartOfALongLineThatDiffers() {
    String same = "x".repeat(5000);
    assertThat(Diff.lines(same + "a", same + "b"), endsWith("xb\""));
  }

  @Test
  void showsBytesThatAreNoText() {
    assertThat(SafeText.line(Diff.text(new byte[] {'a', -1, 27})), is("a\\xff<U+001B>"));
  }

  @Test
  void namesADifferenceThatCannotBeSeen() {
    String note = "only blanks or invisible characters differ: ";
    assertThat(
        Diff.lines("42\n", "42 \n"),
        containsString(note + "column 3 has a space in place of a line end"));
    assertThat(
        Diff.lines("42\n", "42"), containsString("the end of the output in place of a line end"));
    assertThat(
        Diff.first("a b", "a\u00A0b"), allOf(containsString(note), endsWith("\"a<U+00A0>b\"")));
    assertThat(Diff.lines("42\n", "43 \n"), not(containsString(note)));
  }

  @Test
  void inventsNoLineHoweverLongTheTexts() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      List<String> expected =
          IntStream.range(0, 1 + random.nextInt(1500)).mapToObj(i -> i + "\n").toList();
      List<String> actual = new ArrayList<>(expected);
      Set<String> changed = new HashSet<>();
      for (int edit = 0; edit < 1 + round % 3 && !actual.isEmpty(); edit++) {
        int at = random.nextInt(actual.size());
        if (random.nextBoolean() && expected.contains(actual.get(at))) {
          changed.add("- \"" + SafeText.line(actual.remove(at)) + '"');
        } else {
          actual.add(at, "new" + edit + "\n");
          changed.add("+ \"new" + edit + "\\n\"");
        }
      }
      String shown = Diff.lines(String.join("", expected), String.join("", actual));
      assertThat(
          shown.lines().filter(row -> row.matches("[-+] .*")).collect(Collectors.toSet()),
          is(changed));
    }
  }

  @Test
  void showsOnlyTheFirstOfDifferencesFarApart() {
    String same = "same\n".repeat(100_000);
    assertThat(
        Diff.lines("a\n" + same + "a\n", "b\n" + same + "b\n"),
        is("line 1 of the output differs\nexpected: \"a\\n\"\n  actual: \"b\\n\""));
  }
}
