package dev.dasm.debug.explain;

import dev.dasm.dialect.ImageCore;
import dev.dasm.image.Symbol;
import dev.dasm.machine.Stop;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.RegisterNames;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The traced steps of a replay, and the program's names for the places in them. */
final class Evidence {
  private static final int MAX_SEARCHED = 100_000;

  final ImageCore core;
  final RegisterNames names;
  final Tracer tracer;
  final List<TracedStep> steps;
  final @Nullable AddressSpace space;

  /** The position where the program starts. */
  final int entry;

  /** What stopped the replay, if it did not reach its last step. */
  final @Nullable Stop stop;

  final Replayer replayer;

  private final Executable program;
  private final Map<Integer, String> labels = new HashMap<>();
  private @Nullable Set<Integer> routines;

  Evidence(
      Replayer replayer, ImageCore core, RegisterNames names, Tracer tracer, @Nullable Stop stop) {
    this.replayer = replayer;
    this.program = replayer.program;
    this.core = core;
    this.names = names;
    this.tracer = tracer;
    this.steps = tracer.steps;
    this.space = core.inspector().addresses();
    this.stop = stop;
    this.entry = core.position(program.image().entry());
    for (Symbol symbol : program.image().symbols()) {
      if (symbol.kind() == Symbol.Kind.LABEL) {
        labels.putIfAbsent(core.position(symbol.value()), "`" + symbol.name() + "`");
      }
    }
  }

  /** The place of a step. A call from outside answers to the start of its routine. */
  Span span(TracedStep step) {
    return core.span(step.isOutside() ? step.target : step.pc);
  }

  /** Such as {@code line 7}, with the file if that is not the file of {@code from}. */
  String line(TracedStep step, TracedStep from) {
    Span span = span(step);
    return span.file().equals(span(from).file()) ? "line " + span.line() : span.fileAndLine();
  }

  /** The label at a position, in backquotes, or null. */
  @Nullable String label(int pc) {
    return labels.get(pc);
  }

  /** The name of the routine that a step calls. */
  String callee(TracedStep call) {
    return labels.getOrDefault(call.target, "the routine");
  }

  /** The positions of the program's instructions, or none if there are too many to search. */
  int[] positions() {
    int size = program.code().size();
    return IntStream.range(0, size > MAX_SEARCHED ? 0 : size).map(core::position).toArray();
  }

  /** Whether some instruction of the program calls a position. */
  boolean isRoutine(int pc) {
    if (routines == null) {
      routines = new HashSet<>();
      for (int position : positions()) {
        routines.add(DryRun.of(core, position, true).callee);
      }
    }
    return routines.contains(pc);
  }

  /** The register or the variable of an access, in backquotes, or null if it has no name. */
  @Nullable String name(Access access) {
    if (access.isRegister()) {
      return name((int) access.index, access.step.pc);
    }
    if (space != null && isAddressable(access) && space.dataAddress() >= 0) {
      long offset = access.index - space.dataAddress();
      for (Symbol symbol : program.image().symbols()) {
        if (symbol.kind() == Symbol.Kind.DATA
            && offset >= symbol.value()
            && offset < symbol.value() + symbol.size()) {
          return "`" + symbol.name() + "`";
        }
      }
    }
    return null;
  }

  /** The name of a register at a position, in backquotes, or null. */
  @Nullable String name(int register, int pc) {
    String name = names.name(register, pc);
    return name == null ? null : "`" + name + "`";
  }

  /** Whether the instruction of a step spells out the name of an access's register. */
  boolean mentions(TracedStep step, Access access) {
    String name = access.isRegister() ? names.name((int) access.index, access.step.pc) : null;
    return name != null && names.isWrittenAt(name, step.pc);
  }

  /** Whether an access is to the memory that the guest's pointers lead to. */
  boolean isAddressable(Access access) {
    return space != null && space.memory().equals(access.memory);
  }

  /** Whether a write is to the register that moves the stack. */
  boolean isStackPointer(Access write) {
    return write.isRegister()
        && write.step.stackGrowth() != 0
        && write.valueSources().stream().anyMatch(write::isSamePlace);
  }

  /** Whether a write pushes a value, or a read sees a pushed one. */
  boolean isPushed(Access access) {
    if (access.isRegister()) {
      return false;
    }
    if (space == null || !isAddressable(access)) {
      return true;
    }
    TracedStep writing = access.writer == null ? access.step : access.writer.step;
    // An instruction may pop two values and push one.
    return space.isStack(access.index) && writing.stackGrowth() != 0;
  }

  /** Whether a write is computed from the old value of its place, perhaps by way of the stack. */
  boolean dependsOnItself(Access write) {
    Deque<Access> pending = new ArrayDeque<>(write.valueSources());
    for (int budget = TracedStep.MASK_BITS; !pending.isEmpty() && budget > 0; budget--) {
      Access read = pending.remove();
      if (read.isSamePlace(write)) {
        return true;
      }
      if (read.writer != null && isPushed(read)) {
        pending.addAll(read.writer.valueSources());
      }
    }
    return false;
  }

  /** Such as {@code `RBX`}, {@code the value on the stack} or {@code the value at address 4096}. */
  String place(Access access) {
    String name = name(access);
    if (name != null) {
      return name;
    }
    if (access.isRegister()) {
      return "the value";
    }
    return isPushed(access) ? "the value on the stack" : "the value at address " + access.index;
  }

  /** The note for a store that goes through a register, rather than into it. */
  String storeThrough(Access pointer) {
    return "this writes to the address that "
        + place(pointer)
        + " holds, and not to "
        + place(pointer);
  }

  /** How often the instruction of a step has run, up to and with that step. */
  int timesRun(TracedStep step) {
    int times = 0;
    for (int i = 0; i <= step.number; i++) {
      times += steps.get(i).pc == step.pc ? 1 : 0;
    }
    return times;
  }
}
