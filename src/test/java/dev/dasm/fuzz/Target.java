package dev.dasm.fuzz;

import dev.dasm.toolchain.Dialects;

/** Jazzer's entry point, for the front ends and the image reader. {@code .ci/fuzz} runs it. */
public final class Target {
  private static String chosen = "image";

  private Target() {}

  /** Takes the target's name: a dialect's, {@code preprocessor} or {@code image}. */
  public static void fuzzerInitialize(String[] arguments) {
    chosen = arguments[0];
  }

  /** Prints the names of all targets. */
  public static void main(String[] arguments) {
    System.out.println(String.join(" ", Dialects.names()) + " preprocessor image");
  }

  public static void fuzzerTestOneInput(byte[] input) {
    run(chosen, input);
  }

  static void run(String target, byte[] input) {
    switch (target) {
      case "image" -> Survival.image(input);
      case "preprocessor" -> Survival.preprocess(input);
      default -> Survival.source(target, input);
    }
  }
}
