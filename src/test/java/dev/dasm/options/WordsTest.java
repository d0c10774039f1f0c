package dev.dasm.options;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.is;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Splitting words as a shell does. */
class WordsTest {
  @Test
  void honoursQuotesAndEscapes() {
    assertThat(
        Words.split(" a\t'b \\c' \"d\\\"\\e\"f '' g\\ h\n", Span.NONE),
        is(List.of("a", "b \\c", "d\"\\ef", "", "g h")));
  }

  @Test
  void refusesAnOpenQuote() {
    assertThrows(Mistake.class, () -> Words.split("it's", Span.NONE));
  }
}
