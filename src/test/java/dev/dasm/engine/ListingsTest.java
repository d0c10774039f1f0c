package dev.dasm.engine;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;

import dev.dasm.Dasm;
import dev.dasm.engine.jvm.BytecodeListing;
import dev.dasm.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the engine makes of one loop in each dialect. {@code -Dgolden.update} rewrites the files.
 */
class ListingsTest {
  private static final Path FOLDER = Path.of("src/test/resources/listings");

  @ParameterizedTest
  @ValueSource(
      strings = {"squares.dart1", "squares.dark", "squares.dotvm", "squares.dum", "squares.dta"})
  void theRegions(String file) throws IOException {
    Cli.Outcome outcome = Cli.run(FOLDER, "run", "--engine=interpreter", "--dump-regions", file);
    check(file + ".regions.txt", outcome.err());
  }

  @Test
  void theBytecode() throws Exception {
    BytecodeListing listing = new BytecodeListing();
    Runs.machine(Dasm.open(FOLDER.resolve("squares.dum")).executable(), Mode.tiered(listing))
        .engine()
        .run(Long.MAX_VALUE);
    check("squares.dum.bytecode.txt", listing.text());
  }

  @Test
  void theEnginePageQuotesTheListings() throws IOException {
    String all =
        Files.readString(FOLDER.resolve("squares.dum"))
            + Files.readString(FOLDER.resolve("squares.dum.regions.txt"))
            + Files.readString(FOLDER.resolve("squares.dum.bytecode.txt"));
    List<String> quotes =
        Pattern.compile("(?s)```text\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/engine.md")))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(quotes, hasSize(3));
    quotes.forEach(quote -> assertThat(all, containsString(quote)));
  }

  private static void check(String golden, String actual) throws IOException {
    if (Boolean.getBoolean("golden.update")) {
      Files.writeString(FOLDER.resolve(golden), actual);
    }
    assertThat(actual, equalTo(Files.readString(FOLDER.resolve(golden))));
  }
}
