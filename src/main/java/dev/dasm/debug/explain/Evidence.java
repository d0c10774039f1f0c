package dev.dasm.debug.explain;

import dev.dasm.dialect.ImageCore;
import dev.dasm.image.Symbol;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.machine.Stop;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.source.Span;
import dev.dasm.toolchain.Executable;
import dev.dasm.toolchain.RegisterNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The traced steps of a replay, and the program's names for the places in them. */
final class Evidence {
  final ImageCore core;
  final RegisterNames names;
  final Tracer tracer;
  final List<TracedStep> steps;
  final @Nullable AddressSpace space;

  /** The position where the program starts. */
  final int entry;

  /** What stopped the replay, if it did not reach its last step. */
  final @Nullable Stop stop;

  private final Executable program;
  private final Map<Integer, String> labels = new HashMap<>();
  private @Nullable Set<Integer> routines;

  Evidence(
      Executable program, ImageCore core, RegisterNames names, Tracer tracer, @Nullable Stop stop) {
    this.program = program;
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

  Span span(TracedStep step) {
    return core.span(step.pc);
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

  /** Whether some instruction of the program calls a position. */
  boolean isRoutine(int pc) {
    if (routines == null) {
      routines = new HashSet<>();
      for (int index = 0; index < program.code().size(); index++) {
        Instruction instruction = program.code().get(index);
        if (instruction.opcode().mnemonic().equalsIgnoreCase("call")
            && instruction.operand(0) instanceof Operand.Place place
            && place.section() == Section.CODE) {
          routines.add(core.position(place.offset()));
        }
      }
    }
    return routines.contains(pc);
  }

  /** The register or the variable of an access, in backquotes, or null if it has no name. */
  @Nullable String name(Access access) {
    if (access.isRegister()) {
      String name = names.name((int) access.index, access.step.pc);
      return name == null ? null : "`" + name + "`";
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

  /** Whether the instruction of a step spells out the name of an access's register. */
  boolean mentions(TracedStep step, Access access) {
    String name = access.isRegister() ? names.name((int) access.index, access.step.pc) : null;
    return name != null && names.isWrittenAt(name, step.pc);
  }

  /** Whether an access is to the memory that the guest's pointers lead to. */
  boolean isAddressable(Access access) {
    return space != null && space.memory().equals(access.memory);
  }

  /** Whether a write to a register is the one that moves the stack. */
  boolean isStackPointer(Access write) {
    return write.step.stackGrowth() != 0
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
    return writing.stackGrowth() > 0 || (space.isStack(access.index) && writing.stackGrowth() < 0);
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

  /** How often the instruction of a step has run, up to and with that step. */
  int timesRun(TracedStep step) {
    int times = 0;
    for (int i = 0; i <= step.number; i++) {
      times += steps.get(i).pc == step.pc ? 1 : 0;
    }
    return times;
  }
}
