package dev.dasm.playground;

import dev.dasm.page.PageTemplate;
import dev.dasm.toolchain.StateJson;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The playground as one file. Its parts are in Base64 and compressed, and {@code start.js} unpacks
 * them. The files that it opens on are only ever data.
 */
public final class PlaygroundPage {
  private static final Pattern OWN_IMPORT = Pattern.compile("from \"(\\.[^\"]+)\"");

  private PlaygroundPage() {}

  /** False in a jar that was built with {@code -Dquick}. */
  public static boolean isBuilt() {
    return PlaygroundPage.class.getResource("dasm.wasm") != null;
  }

  /** The page that opens on an exercise, or on a sample if there is none. */
  public static String of(@Nullable Exercise exercise) {
    Map<String, String> scripts = new TreeMap<>();
    addScript("playground/main.js", scripts);
    Map<String, @Nullable Object> own = new LinkedHashMap<>();
    own.put("scripts", scripts);
    own.put("worker", PageTemplate.text("playground/worker.js"));
    own.put("exercise", exercise == null ? null : exercise.toJson());
    return PageTemplate.fill(
        "playground/playground.html",
        List.of(
            "playground/playground.css",
            "playground/editor.css",
            "playground/panes.css",
            "playground/dialogs.css"),
        Map.of(
            "script", PageTemplate.text("playground/start.js"),
            "own", packed(StateJson.of(own).getBytes(StandardCharsets.UTF_8)),
            "bundled", packed(PageTemplate.bytes("playground/bundled.json")),
            "wasm", packed(PageTemplate.bytes("playground/dasm.wasm"))));
  }

  /** Adds a module of ours and those that it imports, by their paths. */
  private static void addScript(String path, Map<String, String> scripts) {
    if (!scripts.containsKey(path)) {
      String text = PageTemplate.text(path);
      scripts.put(path, text);
      for (Matcher found = OWN_IMPORT.matcher(text); found.find(); ) {
        addScript(URI.create(path).resolve(found.group(1)).getPath(), scripts);
      }
    }
  }

  private static String packed(byte[] bytes) {
    return Base64.getEncoder().encodeToString(PageTemplate.gzip(bytes));
  }
}
