package dev.dasm.toolchain;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists and a machine's values as JSON, as for {@code --dump-state}. */
public final class StateJson {
  private StateJson() {}

  public static String of(@Nullable Object state) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      write(state, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return withoutControls(text.toString());
  }

  /** The word for a float that JSON has no number for. */
  public static String notFinite(double real) {
    return Double.isNaN(real) ? "nan" : real > 0 ? "inf" : "-inf";
  }

  /** JSON lets the controls from DEL on stand as they are, and a terminal may obey them. */
  private static String withoutControls(String json) {
    StringBuilder safe = new StringBuilder(json.length());
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (Character.isISOControl(c)) {
        safe.append("\\u%04x".formatted((int) c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  private static void write(@Nullable Object value, JsonWriter json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.beginObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        write(entry.getValue(), json.name(entry.getKey().toString()));
      }
      json.endObject();
    } else if (value instanceof List<?> list) {
      json.beginArray();
      for (Object element : list) {
        write(element, json);
      }
      json.endArray();
    } else if (value instanceof Double real && !Double.isFinite(real)) {
      json.value(notFinite(real));
    } else if (value instanceof Number number) {
      json.value(number);
    } else if (value instanceof Boolean truth) {
      json.value(truth);
    } else {
      json.value((String) value);
    }
  }
}
