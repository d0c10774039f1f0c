package dev.dasm.cli;

import java.nio.file.Path;
import java.util.List;

/**
 * Loads the classes that users' runs will need, so that the launcher can save them in a class-data
 * archive. It is given the folder of the samples.
 */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] words) {
    // Enough steps for a loop to get hot and be compiled.
    Main.run(List.of("test", "--max-steps=200000", "--timeout=2", words[0]), Terminal.system());
    // A test that passes does not search for warnings, but each run does.
    Main.run(List.of("check", words[0]), Terminal.system());
    // A process of its own needs a little more than a test does.
    Main.main(new String[] {Path.of(words[0], "dtvm", "hello.dta").toString()});
  }
}
