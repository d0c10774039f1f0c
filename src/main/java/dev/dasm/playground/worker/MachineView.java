package dev.dasm.playground.worker;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.Expressions;
import dev.dasm.debug.LiveDisassembly;
import dev.dasm.debug.Lvalue;
import dev.dasm.debug.MemoryAccess;
import dev.dasm.dialect.ImageCore;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.page.ShownValues;
import dev.dasm.source.Excerpts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The data of the page's panels: the machine as it is, and what its last step changed. */
final class MachineView {
  private static final int SLOTS_SHOWN = 200;
  private static final int CALLS_SHOWN = 40;
  private static final int CODE_BEFORE = 12;
  private static final int CODE_AFTER = 40;
  private static final int MAX_TEXT_LENGTH = 200;

  /** After a long move, the memory panel shows what this many steps touched. */
  private static final int STEPS_RETRACED = 64;

  private final Debugger debugger;
  private final ImageCore core;
  private final Inspector inspector;
  private final ShownValues values;
  private final List<String> neverMarked;
  private final @Nullable MemoryPanel memory;

  /** DART alone has 260 registers, so only those that are named or have been set are shown. */
  private final Set<String> registersShown = new HashSet<>();

  private @Nullable Snapshot before;

  /** The step for which {@link #before} was taken, and whether the run had ended there. */
  private List<Object> retraced = List.of();

  private record Snapshot(
      int pc,
      long outputSize,
      Map<String, String> values,
      Map<Integer, String> slots,
      int depth,
      int[] calls) {}

  MachineView(Debugger debugger) {
    this.debugger = debugger;
    this.core = debugger.core();
    this.inspector = debugger.inspector();
    this.values = new ShownValues(debugger);
    this.memory = debugger.expressions().hasAddresses() ? new MemoryPanel(debugger) : null;
    registersShown.addAll(values.alwaysShown());
    this.neverMarked = values.neverMarked();
  }

  /** Runs the last steps again to see what they did. Returns the output's size before the last. */
  long retraceLastStep() {
    long now = core.steps();
    boolean ended = debugger.ending() != null;
    if (!retraced.equals(List.of(now, ended))) {
      forgetLastStep();
      retraced = List.of(now, ended);
      if (now > 0) {
        debugger.goTo(Math.max(0, now - (memory == null ? 1 : STEPS_RETRACED)));
      }
      while (core.steps() < now) {
        before = core.steps() == now - 1 ? snapshot() : null;
        List<MemoryAccess> touches = debugger.stepAndTell();
        if (memory != null) {
          memory.touch(touches);
        }
      }
      if (ended && debugger.ending() == null) {
        // This finds the fault or the limit again, and so takes no step.
        debugger.stepAndTell();
      }
    }
    return before == null ? debugger.outputSize() : before.outputSize;
  }

  void forgetLastStep() {
    before = null;
    retraced = List.of();
    if (memory != null) {
      memory.touch(List.of());
    }
  }

  void showMemoryAt(String address) {
    if (memory != null) {
      memory.showAt(address);
    }
  }

  /** The register, the slot or the cell that the user has clicked. */
  Lvalue place(Request request) {
    Expressions expressions = debugger.expressions();
    if (request.has("address")) {
      return new Lvalue(expressions.space().cell(request.number("address"), 1));
    }
    return expressions.find(
        request.has("slot") ? "stack[" + request.number("slot") + "]" : request.text("name"));
  }

  Map<String, @Nullable Object> toJson() {
    Snapshot now = snapshot();
    Snapshot then = before == null ? now : before;
    return Reply.of(
        "step", core.steps(),
        "furthest", debugger.furthest(),
        "next", instruction(core.pc()),
        "previous", before == null ? null : instruction(before.pc),
        "hasVariables", inspector.hasLocalVariables(),
        "registers", registers(now, then),
        "stack", stack(now, then),
        "calls", calls(now, then),
        "memory", memory == null ? null : memory.toJson(),
        "code", code());
  }

  private Snapshot snapshot() {
    Map<String, String> shown = new LinkedHashMap<>();
    values.registers().forEach((name, value) -> shown.put(name, ShownValues.show(value)));
    shown.putAll(values.others());
    Map<Integer, String> slots = new LinkedHashMap<>();
    int depth = inspector.stackSize();
    for (int index = depth - 1; index >= Math.max(0, depth - SLOTS_SHOWN); index--) {
      slots.put(index, values.slot(inspector.stackValue(index)));
    }
    return new Snapshot(
        core.pc(), debugger.outputSize(), shown, slots, depth, inspector.callSites());
  }

  private List<Object> registers(Snapshot now, Snapshot then) {
    boolean variables = inspector.hasLocalVariables();
    // A return brings the caller's variables back into view, which is no change to them.
    boolean returned = variables && now.calls.length < then.calls.length;
    Set<String> others = values.others().keySet();
    List<Object> rows = new ArrayList<>();
    now.values.forEach(
        (name, value) -> {
          boolean changed =
              !returned && !neverMarked.contains(name) && !value.equals(then.values.get(name));
          if (variables || changed || !value.equals("0")) {
            registersShown.add(name);
          }
          if (registersShown.contains(name)) {
            rows.add(
                Reply.of(
                    "name",
                    name,
                    "value",
                    value,
                    "changed",
                    changed,
                    "isOther",
                    others.contains(name)));
          }
        });
    return rows;
  }

  private static Object stack(Snapshot now, Snapshot then) {
    List<Object> rows = new ArrayList<>();
    now.slots.forEach(
        (index, value) -> {
          boolean changed =
              index >= then.depth || !value.equals(then.slots.getOrDefault(index, value));
          rows.add(Reply.of("index", index, "value", value, "changed", changed));
        });
    return Reply.of("depth", now.depth, "rows", rows);
  }

  private Object calls(Snapshot now, Snapshot then) {
    List<Object> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(now.calls.length, CALLS_SHOWN); i++) {
      Map<String, @Nullable Object> row = instruction(now.calls[i]);
      row.put("changed", i == 0 && now.calls.length > then.calls.length);
      rows.add(row);
    }
    boolean hasOneFile = debugger.program().image().files().size() == 1;
    return Reply.of("depth", now.calls.length, "rows", rows, "hasOneFile", hasOneFile);
  }

  private List<Object> code() {
    List<Object> rows = new ArrayList<>();
    boolean afterLabel = false;
    for (int pc : debugger.disassembly().around(core.pc(), CODE_BEFORE, CODE_AFTER)) {
      if (isWorthListing(pc)) {
        boolean isLabel = isLabelLine(pc);
        Map<String, @Nullable Object> row = instruction(pc);
        row.put("label", isLabel || afterLabel ? null : debugger.source().labelAt(pc));
        row.put("isLabel", isLabel);
        row.put("isRewritten", !core.isAsBuilt(pc));
        rows.add(row);
        afterLabel = isLabel;
      }
    }
    return rows;
  }

  /** In some languages a label is an instruction, though it has no mnemonic to write. */
  private boolean isLabelLine(int pc) {
    int index = core.instructionIndex(pc);
    return index >= 0 && !debugger.program().code().get(index).opcode().isWritten();
  }

  /** DART can run any memory, but mostly what lies around its code is data or zeros. */
  private boolean isWorthListing(int pc) {
    LiveDisassembly code = debugger.disassembly();
    if (pc == core.pc() || !code.lacksSource(pc)) {
      return true;
    }
    long[] cells = debugger.expressions().peek(pc, code.stride());
    return code.lacksSource(core.pc()) && Arrays.stream(cells).anyMatch(cell -> cell != 0);
  }

  /** An instruction with the line where it is written, and then each line that brought it in. */
  private Map<String, @Nullable Object> instruction(int pc) {
    return Reply.of(
        "pc", pc,
        "text", Excerpts.start(core.describe(pc), MAX_TEXT_LENGTH),
        "places",
            core.span(pc).chain().stream()
                .filter(span -> span.start() < span.end() && core.instructionIndex(pc) >= 0)
                .map(Reply::place)
                .distinct()
                .toList());
  }
}
