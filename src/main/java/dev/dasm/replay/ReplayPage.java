package dev.dasm.replay;

import dev.dasm.page.PageTemplate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.commons.text.StringEscapeUtils;

/**
 * The page that plays a recording: one file, with its styles, its script and its data inside. The
 * data is in Base64, and the script makes only text of it, so a program cannot reach the markup.
 */
public final class ReplayPage {
  /** The script's modules, each after those that it imports. */
  private static final List<String> MODULES =
      List.of(
          "page/dom.js",
          "page/panels.js",
          "replay/recording.js",
          "replay/source.js",
          "replay/state.js",
          "replay/timeline.js",
          "replay/player.js");

  private ReplayPage() {}

  public static String of(Recording recording) {
    String path = recording.ending().program().image().files().get(0).name();
    return PageTemplate.fill(
        "replay/replay.html",
        List.of("replay/replay.css", "replay/source.css"),
        Map.of(
            "title", StringEscapeUtils.escapeHtml4(path.replaceFirst("(?s).*[/\\\\]", "")),
            "script", script(),
            "recording", Base64.getEncoder().encodeToString(recording.compressed())));
  }

  /** The modules as one, which needs no imports. */
  private static String script() {
    return PageTemplate.joined(MODULES).replaceAll("(?m)^import [^;]*;\\R|^export ", "");
  }
}
