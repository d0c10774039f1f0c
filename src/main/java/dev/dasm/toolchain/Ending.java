package dev.dasm.toolchain;

import dev.dasm.dialect.ImageCore;
import dev.dasm.machine.Stop;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended.
 *
 * @param core the machine as it was left, or null if the program could not be loaded
 * @param stop what stopped it, or null if the program ended by itself
 * @param rerun how to repeat the run, or null if it was not recorded
 */
public record Ending(
    Executable program,
    @Nullable ImageCore core,
    int status,
    @Nullable Stop stop,
    @Nullable Rerun rerun) {
  /** Whether it was recorded, and either was stopped or gave a system call a bad argument. */
  public boolean isWorthReplaying() {
    return rerun != null && core != null && (stop != null || rerun.recording().sawBadArgument());
  }

  public long steps() {
    return core == null ? 0 : core.steps();
  }

  public Map<String, @Nullable Object> registers() {
    return core == null ? Map.of() : core.inspector().registerValues();
  }

  public List<@Nullable Object> stack() {
    return core == null ? List.of() : core.inspector().stackValues();
  }

  /** What stopped the run, where, and which calls led there. */
  public @Nullable Diagnostic diagnostic() {
    if (stop == null) {
      return null;
    }
    Span span = core == null ? program.image().files().get(0).top() : core.span(core.pc());
    Diagnostic error =
        (stop.category() == Stop.Category.JAVA_HEAP
                ? Diagnostic.outOfHeap(span, stop.reason())
                : Diagnostic.error(span, stop.reason()))
            .withHelp(stop.help());
    try {
      return core == null ? error : CallStack.addTo(error, core);
    } catch (OutOfMemoryError e) {
      // The heap may be what stopped the run, and the error matters more than its notes.
      return error;
    }
  }

  /** The keys of {@code --dump-state}, as maps, lists and an {@link Inspector}'s values. */
  public Map<String, @Nullable Object> state() {
    Map<String, @Nullable Object> state = new LinkedHashMap<>();
    state.put("dialect", program.dialect().name());
    state.put("exit", (long) status);
    state.put("steps", steps());
    state.put("registers", registers());
    state.put("stack", stack());
    state.putAll(core == null ? Map.of() : core.inspector().otherValues());
    return state;
  }
}
