package dev.dasm.wasm;

import dev.dasm.RunOptions;
import dev.dasm.engine.Mode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The methods of the JDK that dasm uses and TeaVM 0.16 lacks. */
public final class JdkPatches {
  /** A browser does not tell its heap's size. This much suits a phone. */
  private static final long ASSUMED_HEAP_BYTES = 512L << 20;

  private static final String HORIZONTAL_SPACE =
      "\\x20\\t\\xA0\\u1680\\u180E\\u2000-\\u200A\\u202F\\u205F\\u3000";

  private JdkPatches() {}

  /** The JIT writes JVM classes, so it must be out of TeaVM's reach. */
  @Patch(value = RunOptions.Builder.class, isStatic = true)
  public static Mode modeOf(RunOptions.Engine engine) {
    return Mode.INTERPRETER;
  }

  /** Rewrites the horizontal space and the line end, which TeaVM's patterns do not know. */
  public static String portablePattern(String pattern) {
    StringBuilder portable = new StringBuilder();
    int classDepth = 0;
    for (int at = 0; at < pattern.length(); ) {
      int end = Math.min(pattern.length(), at + (pattern.charAt(at) == '\\' ? 2 : 1));
      if (pattern.startsWith("\\Q", at)) {
        end = pattern.indexOf("\\E", at) < 0 ? pattern.length() : pattern.indexOf("\\E", at) + 2;
      }
      String token = pattern.substring(at, end);
      classDepth += token.equals("[") ? 1 : token.equals("]") && classDepth > 0 ? -1 : 0;
      portable.append(
          switch (token) {
            case "\\h" -> classDepth > 0 ? HORIZONTAL_SPACE : "[" + HORIZONTAL_SPACE + "]";
            case "\\R" -> "(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])";
            default -> token;
          });
      at = end;
    }
    return portable.toString();
  }

  @Patch(Runtime.class)
  public static long maxMemory(Runtime runtime) {
    return ASSUMED_HEAP_BYTES;
  }

  @Patch(String.class)
  public static Stream<String> lines(String text) {
    String unix = text.replace("\r\n", "\n").replace('\r', '\n');
    List<String> lines = new ArrayList<>();
    for (int start = 0; start < unix.length(); ) {
      int end = unix.indexOf('\n', start);
      end = end < 0 ? unix.length() : end;
      lines.add(unix.substring(start, end));
      start = end + 1;
    }
    return lines.stream();
  }

  /** A match of no characters at the start makes no empty first part, as from Java 8 on. */
  @Patch(String.class)
  public static String[] split(String text, String regex, int limit) {
    List<String> parts = new ArrayList<>();
    Matcher matcher = Pattern.compile(regex).matcher(text);
    int start = 0;
    while ((limit <= 0 || parts.size() < limit - 1) && matcher.find()) {
      if (matcher.end() > 0) {
        parts.add(text.substring(start, matcher.start()));
        start = matcher.end();
      }
    }
    parts.add(text.substring(start));
    while (limit == 0 && start > 0 && !parts.isEmpty() && parts.get(parts.size() - 1).isEmpty()) {
      parts.remove(parts.size() - 1);
    }
    return parts.toArray(new String[0]);
  }

  @Patch(String.class)
  public static String[] split(String text, String regex) {
    return split(text, regex, 0);
  }

  @Patch(value = Character.class, isStatic = true)
  public static String toString(int codePoint) {
    return new String(Character.toChars(codePoint));
  }

  @Patch(Matcher.class)
  public static Stream<MatchResult> results(Matcher matcher) {
    List<MatchResult> results = new ArrayList<>();
    while (matcher.find()) {
      results.add(matcher.toMatchResult());
    }
    return results.stream();
  }

  @Patch(Matcher.class)
  public static String replaceAll(Matcher matcher, Function<MatchResult, String> replacer) {
    StringBuffer text = new StringBuffer();
    matcher.reset();
    while (matcher.find()) {
      matcher.appendReplacement(text, replacer.apply(matcher));
    }
    return matcher.appendTail(text).toString();
  }

  @Patch(value = Arrays.class, isStatic = true)
  public static int compareUnsigned(
      byte[] left, int leftFrom, int leftTo, byte[] right, int rightFrom, int rightTo) {
    for (int i = leftFrom, j = rightFrom; i < leftTo && j < rightTo; i++, j++) {
      if (left[i] != right[j]) {
        return (left[i] & 0xFF) - (right[j] & 0xFF);
      }
    }
    return (leftTo - leftFrom) - (rightTo - rightFrom);
  }

  /** A copy, which protects the original as well. */
  @Patch(value = Collections.class, isStatic = true)
  public static <K, V> SortedMap<K, V> unmodifiableSortedMap(SortedMap<K, V> map) {
    return new TreeMap<>(map);
  }

  @Patch(value = Collections.class, isStatic = true)
  public static <K, V> NavigableMap<K, V> emptyNavigableMap() {
    return new TreeMap<>();
  }

  @Patch(value = Stream.class, isStatic = true)
  public static <T> Stream<T> ofNullable(@Nullable T value) {
    return value == null ? Stream.empty() : Stream.of(value);
  }

  @Patch(value = Charset.class, isStatic = true)
  public static Charset forName(String name) {
    return switch (name) {
      case "UTF-8" -> StandardCharsets.UTF_8;
      case Windows1252.NAME -> new Windows1252();
      default -> throw new UnsupportedCharsetException(name);
    };
  }

  @Patch(TimeUnit.class)
  public static long convert(TimeUnit unit, Duration duration) {
    boolean fits = duration.getSeconds() < Long.MAX_VALUE / 1_000_000_000;
    return fits ? unit.convert(duration.toNanos(), TimeUnit.NANOSECONDS) : Long.MAX_VALUE;
  }
}
