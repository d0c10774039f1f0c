package dev.dasm.options;

import dev.dasm.source.FileNames;
import dev.dasm.source.Spelling;
import dev.dasm.toolchain.SettingException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The words of a command, parsed. Whatever is wrong with them is a {@link SettingException}. No
 * library does this, since the original interpreters have {@code -r16} beside {@code -no-acc}.
 */
public final class Arguments {
  private final List<String> operands;
  private final List<String> programArguments;

  /** The values of each flag that was given, by its spelling. */
  private final Map<String, List<String>> given;

  private Arguments(
      List<String> operands, List<String> programArguments, Map<String, List<String>> given) {
    this.operands = operands;
    this.programArguments = programArguments;
    this.given = given;
  }

  /** Parses words. Options may stand anywhere before {@code --}. */
  public static Arguments parse(List<String> words, List<Flag> flags) {
    int end = words.contains("--") ? words.indexOf("--") : words.size();
    List<String> rest = List.copyOf(words.subList(Math.min(end + 1, words.size()), words.size()));
    List<String> operands = new ArrayList<>();
    Map<String, List<String>> given = new HashMap<>();
    for (Iterator<String> own = words.subList(0, end).iterator(); own.hasNext(); ) {
      String word = own.next();
      if (word.length() > 1 && word.startsWith("-")) {
        Flag flag = find(word, flags);
        List<String> values = given.getOrDefault(flag.spelling(), new ArrayList<>());
        values.add(valueOf(flag, word, own));
        given.put(flag.spelling(), values);
      } else {
        operands.add(word);
      }
    }
    return new Arguments(List.copyOf(operands), rest, given);
  }

  /** The value in {@code --name=value} or {@code -r16}, or else the next word if one is needed. */
  private static String valueOf(Flag flag, String word, Iterator<String> following) {
    String joined = word.substring(flag.spelling().length());
    if (!joined.isEmpty()) {
      if (flag.argument() == null) {
        throw new SettingException("`" + flag.spelling() + "` takes no value");
      }
      return flag.isLetter() ? joined : joined.substring(1);
    }
    if (flag.argument() == null || flag.optional()) {
      return "";
    }
    if (!following.hasNext()) {
      throw new SettingException("`" + flag.spelling() + "` needs a value: " + flag.usage());
    }
    return following.next();
  }

  private static Flag find(String word, List<Flag> flags) {
    String spelling = word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
    List<String> spellings = new ArrayList<>();
    for (Flag flag : flags) {
      if (flag.spelling().equals(spelling)) {
        return flag;
      }
      spellings.add(flag.spelling());
    }
    for (Flag flag : flags) {
      boolean missesDash = spellings.contains("-" + spelling);
      if (flag.isLetter() && word.startsWith(flag.spelling()) && !missesDash) {
        return flag;
      }
    }
    String nearest = Spelling.nearest(spelling, spellings);
    throw new SettingException(
        "unknown option `"
            + spelling
            + (nearest == null ? "`" : "`; did you mean `" + nearest + "`?"));
  }

  /** The words that are no options. */
  public List<String> operands() {
    return operands;
  }

  /** The words after {@code --}. */
  public List<String> programArguments() {
    return programArguments;
  }

  public boolean has(Flag flag) {
    return given.containsKey(flag.spelling());
  }

  /** Each value that a flag was given. One that was left out is empty. */
  public List<String> values(Flag flag) {
    return given.getOrDefault(flag.spelling(), List.of());
  }

  /** The last value of a flag that was given. */
  public String value(Flag flag) {
    List<String> values = values(flag);
    return values.get(values.size() - 1);
  }

  /** The value of a flag that was given, which must be one of its choices. */
  public String choice(Flag flag) {
    if (!flag.choices().contains(value(flag))) {
      throw invalid(flag, "one of " + String.join(", ", flag.choices()));
    }
    return value(flag);
  }

  /** The value of a flag that was given, as a whole number from 0 to {@code max}. */
  public long number(Flag flag, long max) {
    return inRange(flag, value(flag), 1, max, "a whole number");
  }

  /** The value of a flag that was given, as bytes with an optional K, M or G. */
  public long size(Flag flag) {
    String text = value(flag).toUpperCase(Locale.ROOT);
    int unit = text.isEmpty() ? 0 : "KMG".indexOf(text.charAt(text.length() - 1)) + 1;
    String digits = unit == 0 ? text : text.substring(0, text.length() - 1);
    return inRange(flag, digits, 1L << (10 * unit), Long.MAX_VALUE, "a size such as 4096 or 64M");
  }

  /** A word as a path. */
  public static Path path(String word) {
    try {
      return FileNames.path(word);
    } catch (InvalidPathException e) {
      throw new SettingException("`" + word + "` cannot be a path");
    }
  }

  /** The mistake of giving a flag a value that is not {@code wanted}. */
  public SettingException invalid(Flag flag, String wanted) {
    return new SettingException(
        "`" + flag.spelling() + "` takes " + wanted + ", not `" + value(flag) + "`");
  }

  private long inRange(Flag flag, String digits, long unit, long max, String wanted) {
    try {
      long value = Math.multiplyExact(Long.parseLong(digits), unit);
      if (value >= 0 && value <= max) {
        return value;
      }
    } catch (NumberFormatException | ArithmeticException e) {
      throw invalid(flag, wanted);
    }
    throw invalid(flag, wanted + (max == Long.MAX_VALUE ? " from 0" : " from 0 to " + max));
  }
}
