package dev.dasm.testing;

import com.google.gson.Gson;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Runs many command lines in one JVM, for the browser tests. It reads a JSON array of {@link
 * Command}, and prints one of {@link Cli.Outcome}.
 */
public final class CliBatch {
  private CliBatch() {}

  private record Command(String folder, String input, String[] words) {}

  public static void main(String[] args) {
    Gson json = new Gson();
    Command[] commands =
        json.fromJson(new InputStreamReader(System.in, StandardCharsets.UTF_8), Command[].class);
    Object[] outcomes =
        Arrays.stream(commands)
            .map(each -> Cli.runWithInput(Path.of(each.folder), each.input, each.words))
            .toArray();
    System.out.writeBytes(json.toJson(outcomes).getBytes(StandardCharsets.UTF_8));
    System.out.flush();
  }
}
