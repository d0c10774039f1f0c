package dev.dasm;

import dev.dasm.source.Diagnostic;
import dev.dasm.toolchain.Ending;
import dev.dasm.toolchain.StateJson;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended, and the machine as it was left. A value of the guest's is a {@link Long}, a
 * {@link Double}, a {@link Boolean}, a {@link String}, or null for void. A result keeps its
 * machine's memory, so hold on to what you need of it rather than to thousands of results.
 */
public final class Result {
  private final Ending ending;
  private final byte[] output;
  private final byte[] errors;

  /** Why a run ended. */
  public enum Outcome {
    /** The program ended by itself, with any status. */
    ENDED,
    /** It did something that its machine forbids. */
    FAULT,
    /** It reached a limit on steps, time or output. */
    LIMIT,
    /** Its thread was interrupted. */
    INTERRUPTED,
    /** The stream that it writes to failed. */
    OUTPUT_FAILED
  }

  Result(Ending ending, byte[] output, byte[] errors) {
    this.ending = ending;
    this.output = output;
    this.errors = errors;
  }

  /** Why the run ended. */
  public Outcome outcome() {
    if (ending.stop() == null) {
      return Outcome.ENDED;
    }
    return switch (ending.stop().kind()) {
      case FAULT -> Outcome.FAULT;
      case LIMIT -> Outcome.LIMIT;
      case INTERRUPTED -> Outcome.INTERRUPTED;
      case OUTPUT_CLOSED, OUTPUT_FAILED -> Outcome.OUTPUT_FAILED;
    };
  }

  /** The status that {@code dasm run} would exit with. */
  public int exitStatus() {
    return ending.status();
  }

  /** How many steps were completed. */
  public long steps() {
    return ending.steps();
  }

  /** What stopped the run and where, unless the program ended by itself. */
  public Optional<Problem> problem() {
    Diagnostic diagnostic = ending.diagnostic();
    return diagnostic == null ? Optional.empty() : Optional.of(new Problem(diagnostic));
  }

  /** Standard output as UTF-8 text. It is empty if it was sent to a stream. */
  public String output() {
    return new String(output, StandardCharsets.UTF_8);
  }

  /** The bytes of {@link #output}. */
  public byte[] outputBytes() {
    return output.clone();
  }

  /** Standard error as UTF-8 text. It is empty if it was sent to a stream. */
  public String errorOutput() {
    return new String(errors, StandardCharsets.UTF_8);
  }

  /** The registers, or DarkVM's variables, by name. */
  public Map<String, @Nullable Object> registers() {
    return ending.registers();
  }

  /** The stack, bottom first. */
  public List<@Nullable Object> stack() {
    return ending.stack();
  }

  /** The final state as {@code --dump-state} writes it. */
  public String stateJson() {
    return StateJson.of(ending.state());
  }

  /** The ending inside. */
  @Internal
  public Ending ending() {
    return ending;
  }
}
