package dev.dasm.toolchain;

import dev.dasm.dialect.ImageCore;
import dev.dasm.engine.Instrument;
import dev.dasm.image.Image;
import dev.dasm.image.Symbol;
import dev.dasm.machine.Decoded;
import dev.dasm.machine.DirectOps;
import dev.dasm.machine.MicroOps;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import dev.dasm.source.Spelling;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A run of one routine instead of the whole program: it sets registers, pushes values and calls a
 * label, and it ends when that call returns.
 *
 * @param registers values by the names of {@code --dump-state}. In DarkVM they are the arguments
 * @param stack bottom first
 */
public record RoutineCall(
    String label, Map<String, @Nullable Object> registers, List<@Nullable Object> stack) {

  /**
   * Prepares a machine that has not run yet.
   *
   * @return the position at which the routine has returned
   * @throws SettingException if the program has no such routine, or the machine no such state
   */
  public int start(ImageCore core, Image image) {
    return start(core, image, new DirectOps(core));
  }

  /** As {@link #start(ImageCore, Image)}, through micro-ops that a tool watches. */
  public int start(ImageCore core, Image image, MicroOps m) {
    int routine = core.position(find(image));
    Inspector inspector = core.inspector();

    try {
      for (Map.Entry<String, @Nullable Object> register :
          named(inspector.parameters(routine)).entrySet()) {
        Probe probe = inspector.named(register.getKey(), routine);
        if (probe == null) {
          throw new SettingException(
              "the case sets `" + register.getKey() + "`, which this program does not have");
        }
        probe.writer().accept(m, unbox(register.getValue(), inspector));
      }
      for (Object value : stack) {
        inspector.push(m, unbox(value, inspector));
      }
      return inspector.callFromOutside(m, routine);
    } catch (Stop refused) {
      throw new SettingException("the case cannot call `" + label + "`: " + refused.reason());
    }
  }

  /** Ends the run, without a step, at the position that {@link #start} gave. */
  public static Instrument endingAt(int returned) {
    return (pc, instruction) -> pc == returned ? Decoded.stepless(pc, m -> m.halt(0)) : instruction;
  }

  private int find(Image image) {
    List<Symbol> found = image.labels(label);
    if (found.isEmpty()) {
      List<String> labels =
          image.symbols().stream()
              .filter(each -> each.kind() == Symbol.Kind.LABEL)
              .map(Symbol::name)
              .toList();
      String nearest = Spelling.nearest(label, labels);
      throw new SettingException(
          "the program has no routine `"
              + label
              + (nearest == null ? "`" : "`; it has `" + nearest + "`"));
    }
    return found.get(0).value();
  }

  /** The values by name. Parameters that the routine names otherwise take them in their order. */
  private Map<String, @Nullable Object> named(List<String> parameters) {
    if (parameters.size() != registers.size() || registers.keySet().containsAll(parameters)) {
      return registers;
    }
    Map<String, @Nullable Object> renamed = new LinkedHashMap<>();
    Iterator<String> names = parameters.iterator();
    registers.values().forEach(value -> renamed.put(names.next(), value));
    return renamed;
  }

  private static Tagged unbox(@Nullable Object value, Inspector inspector) {
    Tagged tagged = inspector.unbox(value);
    for (double real :
        new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN}) {
      if (tagged == null && StateJson.notFinite(real).equals(value)) {
        tagged = inspector.unbox(real);
      }
    }
    if (tagged == null) {
      throw Stop.fault("this language has no such value as " + StateJson.of(value));
    }
    return tagged;
  }
}
