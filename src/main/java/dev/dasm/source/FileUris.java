package dev.dasm.source;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Reads {@code file:} URIs as editors write them, which is more loosely than Java allows. */
public final class FileUris {
  private static final Pattern LOCALHOST = Pattern.compile("(?i)^file://localhost/");
  private static final Pattern NEEDS_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})|[^\\w%/:.~-]");

  private FileUris() {}

  /**
   * The path of a URI such as {@code file://localhost/a%20b/[1].dum}.
   *
   * @throws IllegalArgumentException if it names no file of this machine
   */
  public static Path path(String uri) {
    String local = LOCALHOST.matcher(uri).replaceFirst("file:///");
    String escaped =
        NEEDS_ESCAPE
            .matcher(local)
            .replaceAll(
                found ->
                    HexFormat.of()
                        .withPrefix("%")
                        .formatHex(found.group().getBytes(StandardCharsets.UTF_8)));
    return Path.of(URI.create(escaped));
  }
}
