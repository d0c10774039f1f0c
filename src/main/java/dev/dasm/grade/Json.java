package dev.dasm.grade;

import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import com.google.gson.ToNumberPolicy;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import dev.dasm.toolchain.StateJson;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads and writes JSON, and compares a final state with the expected one. */
public final class Json {
  /** More than fit in a line of a mark. A stack may have millions. */
  private static final int MAX_VALUES_SHOWN = 200;

  private Json() {}

  /** Something that writes one value. */
  public interface Document {
    void writeTo(JsonWriter json) throws IOException;
  }

  /** The text of a document, indented. */
  public static String write(Document document) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      document.writeTo(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /**
   * A text as maps, lists and plain values, or null if it is anything but strict JSON. A key that
   * stands twice in one object is refused too, since one of its values would be lost.
   */
  public static @Nullable Object parse(String text) {
    try (JsonReader json = new JsonReader(new StringReader(text))) {
      json.setStrictness(Strictness.STRICT);
      Object value = read(json);
      return json.peek() == JsonToken.END_DOCUMENT ? value : null;
    } catch (IOException | JsonParseException e) {
      return null;
    }
  }

  private static @Nullable Object read(JsonReader json) throws IOException {
    switch (json.peek()) {
      case BEGIN_OBJECT -> {
        Map<String, @Nullable Object> keys = new LinkedHashMap<>();
        for (json.beginObject(); json.hasNext(); ) {
          String key = json.nextName();
          if (keys.containsKey(key)) {
            throw new JsonParseException("repeated key");
          }
          keys.put(key, read(json));
        }
        json.endObject();
        return keys;
      }
      case BEGIN_ARRAY -> {
        List<@Nullable Object> values = new ArrayList<>();
        for (json.beginArray(); json.hasNext(); ) {
          values.add(read(json));
        }
        json.endArray();
        return values;
      }
      case NUMBER -> {
        // This keeps 64-bit integers exact, and 2 apart from 2.0.
        return ToNumberPolicy.LONG_OR_DOUBLE.readNumber(json);
      }
      case BOOLEAN -> {
        return json.nextBoolean();
      }
      case STRING -> {
        return json.nextString();
      }
      default -> {
        json.nextNull();
        return null;
      }
    }
  }

  /**
   * The object that stands at a place in a file.
   *
   * @throws Mistake if it is none
   */
  public static Map<?, ?> object(String text, Span span) {
    if (parse(text) instanceof Map<?, ?> keys) {
      return keys;
    }
    throw new Mistake(
        span, "this is not a JSON object", "write it as in {\"stack\": [1, 2]}, each key once");
  }

  /** How a state lacks the expected keys, or null if it has them. Other keys do not matter. */
  public static @Nullable String difference(Map<?, ?> expected, Map<?, ?> state) {
    return difference("", expected, state);
  }

  private static @Nullable String difference(String prefix, Map<?, ?> expected, Map<?, ?> state) {
    for (Map.Entry<?, ?> entry : expected.entrySet()) {
      String key = prefix + entry.getKey();
      Object wanted = entry.getValue();
      Object actual = state.get(entry.getKey());
      boolean present = state.containsKey(entry.getKey());
      if (wanted instanceof Map<?, ?> keys && actual instanceof Map<?, ?> values) {
        String difference = difference(key + ".", keys, values);
        if (difference != null) {
          return difference;
        }
      } else if (!present || !same(wanted, actual)) {
        return "`%s` differs in the final state\nexpected: %s\n  actual: %s"
            .formatted(key, show(wanted), present ? show(actual) : "no such key");
      }
    }
    return null;
  }

  private static boolean same(@Nullable Object wanted, @Nullable Object actual) {
    if (actual instanceof List<?> values) {
      return wanted instanceof List<?> list
          && list.size() == values.size()
          && IntStream.range(0, list.size()).allMatch(i -> same(list.get(i), values.get(i)));
    }
    // A float that is not finite is written as a string.
    return Objects.equals(wanted, actual) || StateJson.of(wanted).equals(StateJson.of(actual));
  }

  private static String show(@Nullable Object value) {
    return StateJson.of(
        value instanceof List<?> list
            ? list.subList(0, Math.min(list.size(), MAX_VALUES_SHOWN))
            : value);
  }
}
