package dev.dasm.grade.intake;

import dev.dasm.toolchain.Dialects;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the name of a student's file says about it. */
public final class SourceNames {
  /** What Canvas and browsers add to a name that is taken: {@code a-1.dta}, {@code a (1).dta}. */
  private static final Pattern NUMBER = Pattern.compile("(?:-\\d{1,4}| ?\\(\\d{1,4}\\))(?=\\.|$)");

  private static final Pattern DOCUMENT =
      Pattern.compile(
          "(?is)(?:readme|licen[cs]e|makefile).*"
              + "|.*\\.(?:md|html?|rtf|pdf|docx?|odt|pages|png|jpe?g|csv|json|xml|ya?ml|sh|bat|py|c|java)");

  private static final Pattern OTHER_ARCHIVE =
      Pattern.compile("(?is).*\\.(?:rar|7z|tar|tgz|gz|bz2|xz)");

  private SourceNames() {}

  /** Whether a file is named as a source, perhaps with the {@code .txt} that Notepad adds. */
  public static boolean isSource(String name) {
    String lower = withoutTxt(name).toLowerCase(Locale.ROOT);
    return Dialects.ofFile(lower) != null || lower.endsWith(".asm") || lower.endsWith(".s");
  }

  /** Whether a file is named as something that is never a program, whatever it holds. */
  public static boolean isDocument(String name) {
    return DOCUMENT.matcher(name).matches() || isOtherArchive(name);
  }

  /** Whether a file is an archive that dasm does not open. */
  public static boolean isOtherArchive(String name) {
    return OTHER_ARCHIVE.matcher(name).matches();
  }

  /** {@code a.dta} for {@code a.dta.txt}. Other names stay as they are. */
  public static String withoutTxt(String name) {
    String rest = name.substring(0, Math.max(0, name.length() - ".txt".length()));
    return name.equalsIgnoreCase(rest + ".txt") && rest.contains(".") ? rest : name;
  }

  /** {@code a.dta} for {@code a-1.dta}, {@code a (1).dta} or {@code a (1)-2.dta}. */
  public static String withoutNumber(String name) {
    Matcher number = NUMBER.matcher(name);
    return number.find() && number.start() > 0
        ? name.substring(0, number.start()) + name.substring(number.end())
        : name;
  }

  /**
   * Whether a file is the one that {@code wanted} names, but for letter case and added suffixes.
   */
  public static boolean isVersionOf(String name, String wanted) {
    String shorter = withoutTxt(name);
    String previous = name;
    while (!previous.equalsIgnoreCase(wanted) && !shorter.equalsIgnoreCase(wanted)) {
      previous = shorter;
      shorter = withoutNumber(shorter);
      if (shorter.equals(previous)) {
        return false;
      }
    }
    return true;
  }

  /** A name without its extension. */
  public static String stem(String name) {
    String plain = withoutTxt(name);
    return plain.lastIndexOf('.') > 0 ? plain.substring(0, plain.lastIndexOf('.')) : plain;
  }
}
