package dev.dasm.dialect.darkvm;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.darkvm.DarkVmLayout.Scope;
import dev.dasm.ir.Operand;
import dev.dasm.machine.Core;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Relation;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.TaggedStack;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** DarkVM's state. A name means the variable of a label's newest call. */
final class DarkVmInspector implements Inspector {
  private final Core core;
  private final Code code;
  private final DarkVmLayout layout;
  private final DarkVmStrings strings;
  private final TaggedStack stack;
  private final DarkVmFrames frames;

  DarkVmInspector(
      Core core,
      Code code,
      DarkVmLayout layout,
      DarkVmStrings strings,
      TaggedStack stack,
      DarkVmFrames frames) {
    this.core = core;
    this.code = code;
    this.layout = layout;
    this.strings = strings;
    this.stack = stack;
    this.frames = frames;
  }

  @Override
  public Map<String, @Nullable Object> registerValues() {
    // A jump may end the program from inside calls, which hide the outermost variables.
    return variables(core.pc(), core.pc() < code.size() ? 0 : Integer.MAX_VALUE);
  }

  @Override
  public boolean hasStrings() {
    return true;
  }

  @Override
  public boolean hasLocalVariables() {
    return true;
  }

  @Override
  public Map<String, @Nullable Object> frameValues(int frame) {
    return frame == 0 ? registerValues() : variables(callSites()[frame - 1], frame);
  }

  /** The variables of the label at a position, as they will be after some calls have returned. */
  private Map<String, @Nullable Object> variables(int pc, int calls) {
    Map<Integer, Integer> saved = frames.savedBy(calls, this::calleeAt);
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (Map.Entry<Integer, Integer> variable : scopeAt(pc).slots.entrySet()) {
      Integer word = saved.get(variable.getValue());
      Tagged value =
          word == null
              ? Tagged.at(core.registers(), DarkVmCore.register(variable.getValue()))
              : Tagged.at(frames.words.array(), word);
      if (value.tag().constant() != DarkVmType.UNSET.ordinal()) {
        values.put(layout.name(variable.getKey()), box(value));
      }
    }
    return values;
  }

  @Override
  public Map<String, @Nullable Object> otherValues() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("result", box(Tagged.at(core.registers(), DarkVmCore.RESULT)));
    return values;
  }

  @Override
  public int stackSize() {
    return stack.size();
  }

  @Override
  public @Nullable Object stackValue(int index) {
    return box(stack.peek(index));
  }

  @Override
  public int[] callSites() {
    return frames.sites();
  }

  private Scope calleeAt(int site) {
    return layout.owner(((Operand.Place) code.get(site).operand(0)).offset());
  }

  /** At the end of the program, the variables to see are those of the body that it started in. */
  private Scope scopeAt(int pc) {
    return layout.owner(pc < code.size() ? pc : code.image().entry());
  }

  @Override
  public @Nullable Probe named(String name, int pc) {
    return namedInFrame(name, pc, 0);
  }

  @Override
  public @Nullable Probe namedInFrame(String name, int pc, int frame) {
    int variable = layout.names.indexOf(name);
    List<Integer> slots = scopeAt(pc).lookUp(variable);
    // A name that cannot be seen from here means that of the first label to have it.
    for (int index = 0; variable >= 0 && slots.isEmpty() && index < code.size(); index++) {
      slots = scopeAt(index).lookUp(variable);
    }
    if (slots.isEmpty()) {
      return name.equals("result") ? Probe.ofTagged(name, DarkVmCore.RESULT) : null;
    }
    Map<Integer, Integer> saved = frames.savedBy(frame, this::calleeAt);
    List<Probe> candidates = new ArrayList<>();
    for (int slot : slots) {
      Integer word = saved.get(slot);
      candidates.add(
          word == null
              ? Probe.ofTagged(name, DarkVmCore.register(slot))
              : Probe.ofWords(name, frames.words, Value.of(word)));
    }
    return new Probe(
        name,
        (m, at) -> {
          Tagged value = holder(m, candidates).reader().read(m, at);
          return m.branch(isUnset(value.tag())) ? Probe.NO_VALUE : value;
        },
        (m, value) -> holder(m, candidates).writer().accept(m, value));
  }

  /** The innermost variable of a name that has a value, or else the innermost. */
  private static Probe holder(MicroOps m, List<Probe> candidates) {
    for (Probe candidate : candidates) {
      if (!m.branch(isUnset(candidate.reader().read(m, 0).tag()))) {
        return candidate;
      }
    }
    return candidates.get(0);
  }

  private static Relation isUnset(Value tag) {
    return tag.is(DarkVmType.UNSET.ordinal());
  }

  /** {@code peek} and {@code pop} are the values that they would yield. Nothing is removed. */
  @Override
  public @Nullable Probe operand(String text) {
    boolean peeks = text.equalsIgnoreCase("peek");
    if (!peeks && !text.equalsIgnoreCase("pop")) {
      return null;
    }
    Tagged ofEmptyStack = peeks ? DarkVmType.VOID.with(Value.ZERO) : Probe.NO_VALUE;
    return new Probe(
        text,
        (m, pc) -> stack.isEmpty(m) ? ofEmptyStack : stack.top(m),
        (m, value) -> {
          stack.pop(m);
          stack.push(m, value);
        });
  }

  @Override
  public Probe slot(int index) {
    return Probe.ofSlot(stack, index);
  }

  @Override
  public void push(MicroOps m, Tagged value) {
    stack.push(m, value);
  }

  @Override
  public int callFromOutside(MicroOps m, int routine) {
    Scope callee = layout.owner(routine);
    // The caller has put the arguments in the routine's variables already.
    List<Tagged> values =
        callee.slots.values().stream()
            .map(slot -> Tagged.get(m, DarkVmCore.register(slot)))
            .toList();
    frames.call(m, callee, values, OUTSIDE + 1);
    return OUTSIDE + 1;
  }

  @Override
  public List<String> parameters(int routine) {
    Scope callee = layout.owner(routine);
    return callee.slots.keySet().stream().limit(callee.parameterCount).map(layout::name).toList();
  }

  @Override
  public Value depth(MicroOps m) {
    return m.get(frames.words.depthRegister());
  }

  @Override
  public @Nullable Object box(Tagged value) {
    long bits = value.bits().constant();
    return switch (DarkVmType.ofTag(value.tag().constant())) {
      case UNSET, VOID -> null;
      case INT -> (Object) bits;
      case FLOAT -> (Object) Double.longBitsToDouble(bits);
      case BOOLEAN -> (Object) (bits != 0);
      case STRING -> strings.peek(bits);
    };
  }

  @Override
  public Tagged unbox(@Nullable Object value) {
    if (value instanceof Long integer) {
      return DarkVmType.INT.with(Value.of(integer));
    }
    if (value instanceof Double real) {
      return DarkVmType.FLOAT.with(Value.ofDouble(real));
    }
    if (value instanceof Boolean truth) {
      return DarkVmType.BOOLEAN.with(Value.of(truth ? 1 : 0));
    }
    return value instanceof String text
        ? DarkVmType.STRING.with(Value.of(strings.add(text.getBytes(StandardCharsets.UTF_8))))
        : DarkVmType.VOID.with(Value.ZERO);
  }

  @Override
  public Saved save() {
    return strings.save();
  }
}
