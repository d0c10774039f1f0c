package dev.dasm.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.text.StringSubstitutor;

/** Fills in an HTML file whose gaps are comments such as <code>/*{{title}}*&#47;</code>. */
public final class PageTemplate {
  private static final List<String> SHARED_STYLES = List.of("page/look.css", "page/panels.css");

  private PageTemplate() {}

  /**
   * A page with the shared styles and panels in it. Paths are those of {@link #text}.
   *
   * @param styles the page's own
   * @param parts the markup for each other gap
   */
  public static String fill(String template, List<String> styles, Map<String, String> parts) {
    Map<String, String> all = new HashMap<>(parts);
    all.put("styles", joined(SHARED_STYLES) + joined(styles));
    all.put("panels", text("page/panels.html"));
    return new StringSubstitutor(all, "/*{{", "}}*/")
        .setDisableSubstitutionInValues(true)
        .replace(text(template));
  }

  public static String joined(List<String> paths) {
    return paths.stream().map(PageTemplate::text).collect(Collectors.joining("\n"));
  }

  /** A resource, by its path from {@code dev/dasm}. */
  public static String text(String path) {
    return new String(bytes(path), StandardCharsets.UTF_8);
  }

  public static byte[] bytes(String path) {
    try (InputStream in = PageTemplate.class.getResourceAsStream("/dev/dasm/" + path)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] gzip(byte[] content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(bytes)) {
      zip.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
