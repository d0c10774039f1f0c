package dev.dasm.toolchain;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.Instrument;
import dev.dasm.ir.Effect;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.DirectOps;
import dev.dasm.machine.ForwardingOps;
import dev.dasm.machine.Memory;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.machine.inspection.ComparisonResult;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import dev.dasm.source.Excerpts;
import dev.dasm.source.TerminalText;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes the lines of {@code --trace}: the step's number, its place, its instruction, and what it
 * wrote, separated by tabs. For example: {@code 7 p.dta:4 pop r1 r1=5 stack=[3]}.
 */
final class StepTrace implements Instrument, Memory.Listener {
  private static final int STACK_VALUES_SHOWN = 4;
  private static final int ELEMENTS_SHOWN = 8;
  private static final int CHARACTERS_SHOWN = 40;

  private final ImageCore core;
  private final Code code;
  private final Instrument tool;
  private final Inspector inspector;
  private final @Nullable AddressSpace space;
  private final RegisterNames names;

  // What the running step has written.
  private final BitSet registers = new BitSet();
  private final List<MemoryWrite> stores = new ArrayList<>();
  private final Set<String> changes = new LinkedHashSet<>();
  private boolean isCallOrReturn;
  private int callee;

  private String head = "";
  private String stackBefore = "";
  private int stackSizeBefore;

  /** The listener of the tool, which must go on hearing. */
  private Memory.@Nullable Listener toolListener;

  /** One value of {@code count} elements, or else that many separate elements. */
  private record MemoryWrite(long address, long count, boolean isOneValue) {}

  /** Traces a machine that also runs under a tool's instrument. */
  StepTrace(ImageCore core, Code code, Instrument tool) {
    this.code = code;
    this.core = core;
    this.tool = tool;
    this.inspector = core.inspector();
    this.space = inspector.addresses();
    this.names = new RegisterNames(core);
  }

  /** Call this before each step. */
  void begin() {
    String place = TerminalText.escape(core.span(core.pc()).fileAndLine());
    head = (core.steps() + 1) + "\t" + place + "\t" + TerminalText.escape(core.describe(core.pc()));
    stackBefore = stack();
    stackSizeBefore = inspector.stackSize();
    registers.clear();
    stores.clear();
    changes.clear();
    isCallOrReturn = false;
    callee = -1;
  }

  /** The line of the step since {@link #begin}. A step that was stopped shows no changes. */
  String line() {
    String changed = TerminalText.escape(String.join(" ", changes));
    return head + (changed.isEmpty() ? "" : "\t" + changed) + "\n";
  }

  @Override
  public Decoded apply(int pc, Decoded instruction) {
    return tool.apply(
        pc,
        instruction.takesStep()
            ? ForwardingOps.wrap(instruction, meaning -> observed(meaning, pc))
            : instruction);
  }

  private Consumer<MicroOps> observed(Consumer<MicroOps> meaning, int pc) {
    return m -> {
      m.interpretOnly();
      Writes writes = new Writes(m, pc);
      if (space != null) {
        toolListener = space.memory().listener();
        space.memory().listen(this);
      }
      try {
        meaning.accept(writes);
      } finally {
        if (space != null) {
          space.memory().listen(toolListener);
        }
      }
      if (!writes.continues) {
        describeChanges(pc);
      }
    };
  }

  @Override
  public void accessed(long address, long count, boolean written) {
    int register = space == null || !written ? -1 : space.registerAt(address);
    MemoryWrite last = stores.isEmpty() ? null : stores.get(stores.size() - 1);
    if (register >= 0) {
      registers.set(register);
    } else if (written && last != null && last.address + last.count == address) {
      stores.set(stores.size() - 1, new MemoryWrite(last.address, last.count + count, false));
    } else if (written) {
      stores.add(new MemoryWrite(address, count, false));
    }
    if (toolListener != null) {
      toolListener.accessed(address, count, written);
    }
  }

  @Override
  public void allocated(long address, long count) {
    if (toolListener != null) {
      toolListener.allocated(address, count);
    }
  }

  @Override
  public void freed(long address) {
    if (toolListener != null) {
      toolListener.freed(address);
    }
  }

  private void describeChanges(int pc) {
    for (int at = registers.nextSetBit(0); at >= 0; at = registers.nextSetBit(at + 1)) {
      for (Probe probe : names.changedBy(at, pc)) {
        describe(probe, pc);
      }
    }
    for (String parameter : callee < 0 ? List.<String>of() : inspector.parameters(callee)) {
      describe(inspector.named(parameter, callee), callee);
    }
    int index = core.instructionIndex(pc);
    ComparisonResult compared = inspector.lastComparison();
    // Some languages have no name for their flag.
    if (changes.isEmpty()
        && compared != null
        && index >= 0
        && code.get(index).opcode().effect() == Effect.COMPARE) {
      changes.add("compared=" + compared);
    }
    String stack = stack();
    boolean stackChanged = inspector.stackSize() != stackSizeBefore || !stack.equals(stackBefore);
    // The stores of a push, a call or a return are the machine's own bookkeeping.
    if (space != null && !isCallOrReturn) {
      for (MemoryWrite store : stores) {
        boolean isPush =
            space.isStack(store.address)
                ? inspector.stackSize() != stackSizeBefore
                : inspector.stackSize() > stackSizeBefore;
        if (!isPush) {
          changes.add("[" + store.address + "]=" + content(space, store));
        }
      }
    }
    if (stackChanged) {
      changes.add("stack=" + stack);
    }
  }

  private void describe(@Nullable Probe probe, int pc) {
    if (probe != null) {
      Tagged value = probe.reader().read(new DirectOps(core), pc);
      if (value.tag().constant() != Probe.ABSENT) {
        changes.add(probe.name() + "=" + show(inspector.box(value)));
      }
    }
  }

  private static String content(AddressSpace space, MemoryWrite store) {
    if (store.isOneValue) {
      return Long.toString(space.memory().read(store.address, (int) store.count));
    }
    List<String> elements = new ArrayList<>();
    for (int i = 0; i < Math.min(store.count, ELEMENTS_SHOWN); i++) {
      elements.add(Long.toString(space.peek(store.address + i)));
    }
    return String.join(",", elements) + (store.count > ELEMENTS_SHOWN ? ",..." : "");
  }

  /** The top values, bottom first. */
  private String stack() {
    int size = inspector.stackSize();
    List<String> values = new ArrayList<>(size > STACK_VALUES_SHOWN ? List.of("...") : List.of());
    for (int index = Math.max(0, size - STACK_VALUES_SHOWN); index < size; index++) {
      values.add(show(inspector.stackValue(index)));
    }
    return "[" + String.join(",", values) + "]";
  }

  private static String show(@Nullable Object value) {
    if (value instanceof String text) {
      return '"' + Excerpts.start(text, CHARACTERS_SHOWN).replace("\t", "\\t") + '"';
    }
    if (value instanceof Double real && !Double.isFinite(real)) {
      return StateJson.notFinite(real);
    }
    return value == null ? "void" : value.toString();
  }

  private final class Writes extends ForwardingOps {
    private final int pc;
    private boolean continues;

    Writes(MicroOps m, int pc) {
      super(m);
      this.pc = pc;
    }

    @Override
    public void set(int register, Value value) {
      registers.set(register);
      super.set(register, value);
    }

    @Override
    public void store(Memory memory, Value address, int width, Value value) {
      if (space != null && memory.equals(space.memory())) {
        stores.add(new MemoryWrite(actual(address), width, true));
      }
      super.store(memory, address, width, value);
    }

    @Override
    public void call(Value target) {
      isCallOrReturn = true;
      callee = (int) actual(target);
      super.call(target);
    }

    @Override
    public void returnTo(Value target) {
      isCallOrReturn = true;
      super.returnTo(target);
    }

    @Override
    public void continueWith(Consumer<MicroOps> rest) {
      continues = true;
      super.continueWith(observed(rest, pc));
    }
  }
}
