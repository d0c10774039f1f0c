package dev.dasm;

import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.DialectFlag;
import dev.dasm.dialect.dotvm.DotVm;
import dev.dasm.dialect.dotvm.preprocessor.Preprocessor;
import dev.dasm.dialect.dtvm.Dtvm;
import dev.dasm.toolchain.BuildSettings;
import dev.dasm.toolchain.Dialects;
import dev.dasm.toolchain.SettingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How to build a program. Each option is that of the command line with the like name. Options never
 * change, so threads may share them.
 */
public final class BuildOptions {

  private final BuildSettings settings;

  private BuildOptions(BuildSettings settings) {
    this.settings = settings;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from other settings, whose folders stay the same in any working directory. */
  @Internal
  public static Builder builder(BuildSettings defaults) {
    Builder builder = new Builder();
    builder.dialect = defaults.dialect();
    builder.options.putAll(defaults.options());
    builder.defines.putAll(defaults.defines());
    for (Path folder : defaults.includeFolders()) {
      builder.includeFolder(defaults.directory().resolve(folder).toAbsolutePath());
    }
    return builder.workingDirectory(defaults.directory());
  }

  /** The settings inside. */
  @Internal
  public BuildSettings settings() {
    return settings;
  }

  /**
   * Gathers options, on one thread. A value out of range throws {@link IllegalArgumentException}.
   */
  public static final class Builder {
    private final SortedMap<String, String> options = new TreeMap<>();
    private final Map<String, String> defines = new LinkedHashMap<>();
    private final List<Path> includeFolders = new ArrayList<>();
    private @Nullable Dialect dialect;
    private Path directory = Path.of("");

    private Builder() {}

    /** The language by its name, such as {@code dtvm}. The default is to recognise it. */
    public Builder dialect(String name) {
      dialect = Dialects.named(name);
      if (dialect == null) {
        throw new SettingException(
            "unknown dialect `" + name + "`; there are " + String.join(", ", Dialects.names()));
      }
      return this;
    }

    /** Takes the other reading of a disputed instruction. */
    public Builder quirk(String name) {
      if (!Dialects.quirks().contains(name)) {
        throw new SettingException(
            "unknown quirk `" + name + "`; there are " + String.join(", ", Dialects.quirks()));
      }
      return set(name, "");
    }

    /** Where relative paths start. The default is the JVM's working directory. */
    public Builder workingDirectory(Path folder) {
      directory = Objects.requireNonNull(folder);
      return this;
    }

    /** Dot-VM: defines a macro. */
    public Builder define(String name, String value) {
      if (!name.matches("[a-zA-Z0-9_.@-]+") || value.contains("\n") || value.contains("\r")) {
        throw new SettingException("a macro needs a name of label characters, and one line");
      }
      defines.put(name, value);
      return this;
    }

    /** Dot-VM: adds a folder in which to look for includes. */
    public Builder includeFolder(Path folder) {
      includeFolders.add(folder);
      return this;
    }

    /** Dot-VM: how many arguments a macro may be given. The default is 16. */
    public Builder maxMacroArguments(int count) {
      return number(Preprocessor.MAX_MACRO_ARGS, count);
    }

    /** Dot-VM: makes it a fault to end other than through a system call. */
    public Builder noAutoExit() {
      return set(DotVm.NO_AUTO_EXIT, "");
    }

    /** DTVM: how many registers there are, from 1 to 1,024. The default is 8. */
    public Builder registers(int count) {
      return number(Dtvm.REGISTERS, count);
    }

    /** DTVM: the label to start at. */
    public Builder entry(String label) {
      return set(Dtvm.ENTRY, label);
    }

    /** The options as they are now. */
    public BuildOptions build() {
      return new BuildOptions(
          new BuildSettings(
              dialect,
              Collections.unmodifiableSortedMap(new TreeMap<>(options)),
              Collections.unmodifiableMap(new LinkedHashMap<>(defines)),
              List.copyOf(includeFolders),
              directory));
    }

    /** Sets a dialect's option that takes a number, by its key. */
    @Internal
    public Builder number(String key, int value) {
      DialectFlag flag = Objects.requireNonNull(Dialects.flag(key));
      DialectFlag.Bounds bounds = Objects.requireNonNull(flag.bounds());
      if (value < bounds.min() || value > bounds.max()) {
        throw new SettingException(bounds.refusal());
      }
      return set(key, Integer.toString(value));
    }

    /** Sets a dialect's option by its key. */
    @Internal
    public Builder set(String key, String value) {
      options.put(key, value);
      return this;
    }
  }
}
