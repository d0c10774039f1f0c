package dev.dasm.playground.worker;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON object that the page sends. A key that is absent reads as empty, zero or false. */
record Request(Map<?, ?> keys) {
  static Request of(@Nullable Object json) {
    return new Request(json instanceof Map<?, ?> keys ? keys : Map.of());
  }

  boolean has(String key) {
    return keys.get(key) != null;
  }

  String text(String key) {
    return keys.get(key) instanceof String text ? text : "";
  }

  long number(String key) {
    return keys.get(key) instanceof Number number ? number.longValue() : 0;
  }

  boolean flag(String key) {
    return keys.get(key) instanceof Boolean truth && truth;
  }

  Request object(String key) {
    return of(keys.get(key));
  }

  List<Request> objects(String key) {
    return keys.get(key) instanceof List<?> list
        ? list.stream().map(Request::of).toList()
        : List.of();
  }
}
