package dev.dasm.grade.cases;

import dev.dasm.grade.Json;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import dev.dasm.toolchain.RoutineCall;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a {@code NAME.call} file. */
final class CallFile {
  private static final String EXAMPLE =
      "write it as in {\"label\": \"square\", \"registers\": {\"r0\": 7}, \"stack\": [1, 2]}";

  private CallFile() {}

  /**
   * The call that a text describes.
   *
   * @throws Mistake if it is malformed
   */
  static RoutineCall read(String text, Span span) {
    Map<?, ?> keys = Json.object(text, span);
    for (Object key : keys.keySet()) {
      if (!Set.of("label", "registers", "stack").contains(key)) {
        throw new Mistake(span, "a call has no key `" + key + "`", EXAMPLE);
      }
    }
    if (!(keys.get("label") instanceof String label) || label.isBlank()) {
      throw new Mistake(span, "a call needs a `label`, as a string", EXAMPLE);
    }
    if (!(Objects.requireNonNullElse(keys.get("registers"), Map.of()) instanceof Map<?, ?> named)) {
      throw new Mistake(span, "`registers` must be an object", EXAMPLE);
    }
    if (!(Objects.requireNonNullElse(keys.get("stack"), List.of()) instanceof List<?> values)) {
      throw new Mistake(span, "`stack` must be an array", EXAMPLE);
    }
    Map<String, @Nullable Object> registers = new LinkedHashMap<>();
    named.forEach((name, value) -> registers.put(name.toString(), single(value, span)));
    List<@Nullable Object> stack = new ArrayList<>();
    values.forEach(value -> stack.add(single(value, span)));
    return new RoutineCall(label, registers, stack);
  }

  private static @Nullable Object single(@Nullable Object value, Span span) {
    if (value instanceof Map<?, ?> || value instanceof List<?>) {
      throw new Mistake(span, "a register or a stack slot holds one value", EXAMPLE);
    }
    return value;
  }
}
