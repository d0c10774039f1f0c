package dev.dasm.testing;

import dev.dasm.BuildException;
import dev.dasm.BuildOptions;
import dev.dasm.Dasm;
import dev.dasm.Program;
import dev.dasm.toolchain.Dialects;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ArbitrarySupplier;

/**
 * Makes programs that build. Most loop for ever through branches, calls and the stack, and now and
 * then do something rare: change a type, point at a register, patch code, or fault.
 */
public final class RandomPrograms {
  private RandomPrograms() {}

  /** The name of each dialect, for a property. */
  public static final class AnyDialect implements ArbitrarySupplier<String> {
    @Override
    public Arbitrary<String> get() {
      return Arbitraries.of(Dialects.names());
    }
  }

  /** Seeds that are spread evenly, where jqwik's own longs favour small ones. */
  public static final class AnySeed implements ArbitrarySupplier<Long> {
    @Override
    public Arbitrary<Long> get() {
      return Arbitraries.randomValue(Random::nextLong);
    }
  }

  /** A program, built. */
  public static Program build(String dialect, long seed) throws BuildException {
    BuildOptions options = BuildOptions.builder().dialect(dialect).build();
    return Dasm.build("random", generate(dialect, seed), options);
  }

  /** The text of a program. One seed always gives the same. */
  public static String generate(String dialect, long seed) {
    Random random = new Random(seed);
    ProgramWriter writer =
        switch (dialect) {
          case "dart" -> new RandomDart(random);
          case "darkvm" -> new RandomDarkVm(random);
          case "dotvm" -> new RandomDotVm(random);
          case "dumdum" -> new RandomDumdum(random);
          case "dtvm" -> new RandomDtvm(random);
          default -> throw new IllegalArgumentException(dialect);
        };
    return writer.program();
  }
}
