package dev.dasm;

import dev.dasm.engine.Mode;
import dev.dasm.engine.jvm.JvmBackend;
import dev.dasm.machine.Limits;
import dev.dasm.machine.host.SystemHost;
import dev.dasm.toolchain.RunSettings;
import dev.dasm.toolchain.SettingException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How to run a program. Each option is that of the command line with the like name. Options never
 * change, and runs on several threads may share them, unless they name a stream.
 */
public final class RunOptions {
  private final RunSettings settings;
  private final Supplier<InputStream> input;
  private final @Nullable OutputStream output;
  private final @Nullable OutputStream errors;
  private final boolean lineBuffered;

  /** What runs the program. The result is the same with all. */
  public enum Engine {
    /** Interprets cold code and compiles hot code. */
    AUTO,
    /** Never compiles to JVM bytecode. */
    INTERPRETER,
    /** Compiles code at its first use. */
    JIT
  }

  private RunOptions(Builder builder) {
    this.settings = builder.settings();
    this.input = builder.input;
    this.output = builder.output;
    this.errors = builder.errors;
    this.lineBuffered = builder.lineBuffered;
  }

  /**
   * Starts from the defaults: no input, no limit on steps, time or output, the output kept for the
   * result, and the files under the JVM's working directory open to the program.
   */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from other settings, whose folders stay the same in any working directory. */
  @Internal
  public static Builder builder(RunSettings defaults) {
    return new Builder(defaults);
  }

  /** The settings inside. */
  @Internal
  public RunSettings settings() {
    return settings;
  }

  /** The streams of a run, which writes to the given ones unless it was told of others. */
  SystemHost.Streams streams(OutputStream keptOutput, OutputStream keptErrors) {
    return new SystemHost.Streams(
        input.get(),
        Objects.requireNonNullElse(output, keptOutput),
        Objects.requireNonNullElse(errors, keptErrors),
        lineBuffered);
  }

  /**
   * Gathers options, on one thread. A value out of range throws {@link IllegalArgumentException}.
   */
  public static final class Builder {
    private final List<Path> allowedFolders = new ArrayList<>();
    private Mode mode = modeOf(Engine.AUTO);
    private long maxSteps = Limits.NONE;
    private long maxOutput = Limits.NONE;
    private long maxFileBytes = Limits.MAX_FILE_BYTES;
    private long timeoutNanos = Limits.NONE;
    private OptionalInt memoryBytes = OptionalInt.empty();
    private List<String> arguments = List.of();
    private Path directory = Path.of("");
    private boolean files = true;
    private boolean ownFolder = true;
    private OptionalLong clock = OptionalLong.empty();
    private boolean virtualSleep;
    private boolean trace;
    private Supplier<InputStream> input = InputStream::nullInputStream;
    private @Nullable OutputStream output;
    private @Nullable OutputStream errors;
    private boolean lineBuffered;

    private Builder() {}

    private Builder(RunSettings defaults) {
      mode = defaults.mode();
      maxSteps = defaults.limits().steps();
      maxOutput = defaults.limits().outputBytes();
      maxFileBytes = defaults.limits().fileBytes();
      timeoutNanos = defaults.limits().timeoutNanos();
      memoryBytes = defaults.memoryBytes();
      arguments = defaults.arguments();
      directory = defaults.directory();
      for (Path folder : defaults.allowedFolders()) {
        allowedFolders.add(directory.resolve(folder).toAbsolutePath());
      }
      files = defaults.files();
      ownFolder = defaults.ownFolder();
      clock = defaults.clock();
      virtualSleep = defaults.virtualSleep();
      trace = defaults.trace();
    }

    /** Chooses the engine. */
    public Builder engine(Engine choice) {
      mode = modeOf(Objects.requireNonNull(choice));
      return this;
    }

    /** Stops the program when it would begin a step after this many. */
    public Builder maxSteps(long steps) {
      maxSteps = notNegative(steps, "step limit");
      return this;
    }

    /** Keeps this many bytes of output, and stops the program when it would write more. */
    public Builder maxOutput(long bytes) {
      maxOutput = notNegative(bytes, "output limit");
      return this;
    }

    /** Stops the program when it would write more than this to files. The default is 1 GiB. */
    public Builder maxFileBytes(long bytes) {
      maxFileBytes = notNegative(bytes, "file limit");
      return this;
    }

    /** Stops the program after this much real time. */
    public Builder timeout(Duration limit) {
      if (limit.isNegative() || limit.isZero()) {
        throw new SettingException("the time limit must be more than 0");
      }
      timeoutNanos = TimeUnit.NANOSECONDS.convert(limit);
      return this;
    }

    /** The guest's memory, from 16 MiB to 1 GiB. The default is 64 MiB, and 16 for DART. */
    public Builder memory(long bytes) {
      if (bytes < Limits.MIN_MEMORY_BYTES || bytes > Limits.MAX_MEMORY_BYTES) {
        throw new SettingException("the memory must be from 16M to 1G");
      }
      memoryBytes = OptionalInt.of((int) bytes);
      return this;
    }

    /** The program's own arguments. */
    public Builder arguments(List<String> words) {
      arguments = List.copyOf(words);
      return this;
    }

    /** Where the program's paths start, and where it may change files. */
    public Builder workingDirectory(Path folder) {
      directory = Objects.requireNonNull(folder);
      return this;
    }

    /** Lets the program read, write and delete under another folder. */
    public Builder allowFolder(Path folder) {
      allowedFolders.add(folder);
      return this;
    }

    /** Keeps the program from reading the folder of its source, which it otherwise may. */
    public Builder hideSourceFolder() {
      ownFolder = false;
      return this;
    }

    /** Refuses every access to a file. */
    public Builder noFiles() {
      files = false;
      return this;
    }

    /** Fixes the time that the program sees, in seconds since 1970. */
    public Builder clock(long seconds) {
      clock = OptionalLong.of(notNegative(seconds, "time"));
      return this;
    }

    /** Makes sleeping return at once. */
    public Builder virtualSleep() {
      virtualSleep = true;
      return this;
    }

    /** Writes a line for each step to the program's standard error. */
    public Builder trace() {
      trace = true;
      return this;
    }

    /** Gives each run this text as its standard input. */
    public Builder input(String text) {
      return input(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Gives each run these bytes as its standard input. */
    public Builder input(byte[] bytes) {
      byte[] copy = bytes.clone();
      input = () -> new ByteArrayInputStream(copy);
      return this;
    }

    /** Reads standard input from a stream, which is not closed. */
    public Builder input(InputStream stream) {
      Objects.requireNonNull(stream);
      input = () -> stream;
      return this;
    }

    /** Sends standard output to a stream, which is not closed, instead of keeping it. */
    public Builder output(OutputStream stream) {
      output = Objects.requireNonNull(stream);
      return this;
    }

    /** Sends standard error to a stream, which is not closed, instead of keeping it. */
    public Builder errorOutput(OutputStream stream) {
      errors = Objects.requireNonNull(stream);
      return this;
    }

    /** Whether to pass output on at each line end, as for a person at a terminal. */
    public Builder lineBuffered(boolean eachLine) {
      lineBuffered = eachLine;
      return this;
    }

    /** The options as they are now. */
    public RunOptions build() {
      return new RunOptions(this);
    }

    /** The playground's build replaces this method, to leave the JIT out. */
    private static Mode modeOf(Engine engine) {
      if (engine == Engine.INTERPRETER) {
        return Mode.INTERPRETER;
      }
      return engine == Engine.JIT ? Mode.eager(new JvmBackend()) : Mode.tiered(new JvmBackend());
    }

    private RunSettings settings() {
      return new RunSettings(
          mode,
          new Limits(maxSteps, maxOutput, timeoutNanos, maxFileBytes),
          memoryBytes,
          arguments,
          directory,
          List.copyOf(allowedFolders),
          files,
          ownFolder,
          clock,
          virtualSleep,
          trace);
    }

    private static long notNegative(long value, String what) {
      if (value < 0) {
        throw new SettingException("the " + what + " cannot be negative");
      }
      return value;
    }
  }
}
