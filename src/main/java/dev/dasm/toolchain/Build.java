package dev.dasm.toolchain;

import dev.dasm.ir.Assembly;
import dev.dasm.source.Diagnostic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a build.
 *
 * @param executable null if there is an error among the diagnostics
 * @param assembly the program as far as it could be lowered, errors or not. Only a {@link
 *     Builder#checking} builder keeps it, and only if the build was not abandoned.
 */
public record Build(
    @Nullable Executable executable, List<Diagnostic> diagnostics, @Nullable Assembly assembly) {
  public Build(@Nullable Executable executable, List<Diagnostic> diagnostics) {
    this(executable, diagnostics, null);
  }

  public static Build failed(Diagnostic error) {
    return new Build(null, List.of(error));
  }
}
