package dev.dasm.frontend;

import dev.dasm.ir.Operand;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.text.translate.CharSequenceTranslator;
import org.apache.commons.text.translate.LookupTranslator;

/** A dialect's backslash escapes, in both directions. */
public final class Escapes {
  private static final String LETTERS = "abefnrtv0";
  private static final String MEANINGS = "\u0007\b\u001B\f\n\r\t\u000B\0";

  private final String allowed;

  /** Allows a backslash before each of some characters, with the meaning that C gives it. */
  public Escapes(String allowed) {
    this.allowed = allowed;
  }

  /**
   * The text between the quotes of a literal.
   *
   * @throws Mistake if it has an unknown escape
   */
  private String unquote(String literal, Span span) {
    String body = literal.substring(1, literal.length() - 1);
    if (body.indexOf('\\') < 0) {
      return body;
    }
    for (int at = body.indexOf('\\'); at >= 0; at = body.indexOf('\\', at + 2)) {
      if (allowed.indexOf(body.charAt(at + 1)) < 0) {
        throw unknown(body, at, span);
      }
    }
    return Translators.of(allowed).reading.translate(body);
  }

  /** The UTF-8 bytes of a string literal, and a zero after them. */
  public byte[] terminated(String literal, Span span) {
    return (unquote(literal, span) + '\0').getBytes(StandardCharsets.UTF_8);
  }

  /** A string literal. */
  public Operand.Text string(String literal, Span span) {
    return new Operand.Text(terminated(literal, span), span);
  }

  /** A character literal. */
  public Operand.Char character(String literal, Span span) {
    String text = unquote(literal, span);
    if (text.length() != 1 || text.charAt(0) > Byte.MAX_VALUE) {
      throw new Mistake(
          span,
          "single quotes hold exactly one ASCII character",
          "write a string in double quotes");
    }
    return new Operand.Char(text.charAt(0), span);
  }

  /** The literal that reads back as a text. */
  public String quote(String text, char quote) {
    return quote + Translators.of(allowed).writing.translate(text) + quote;
  }

  private Mistake unknown(String body, int at, Span span) {
    String escape = body.substring(at, body.offsetByCodePoints(at, 2));
    int start = Math.min(span.start() + 1 + at, span.end());
    int end = Math.min(start + escape.length(), span.end());
    return new Mistake(
        new Span(span.file(), start, end, span.origin()),
        "unknown escape `" + escape + "`",
        "the escapes are \\" + String.join(" \\", allowed.split("")));
  }

  /** A class of its own, so that a program without escapes loads no translator. */
  private record Translators(CharSequenceTranslator reading, CharSequenceTranslator writing) {
    private static final Map<String, Translators> KNOWN = new HashMap<>();

    static synchronized Translators of(String allowed) {
      Translators translators = KNOWN.get(allowed);
      if (translators == null) {
        Map<CharSequence, CharSequence> reading = new HashMap<>();
        Map<CharSequence, CharSequence> writing = new HashMap<>();
        for (int i = 0; i < allowed.length(); i++) {
          char c = allowed.charAt(i);
          int letter = LETTERS.indexOf(c);
          String meaning = String.valueOf(letter < 0 ? c : MEANINGS.charAt(letter));
          reading.put("\\" + c, meaning);
          writing.put(meaning, "\\" + c);
        }
        translators = new Translators(new LookupTranslator(reading), new LookupTranslator(writing));
        KNOWN.put(allowed, translators);
      }
      return translators;
    }
  }
}
