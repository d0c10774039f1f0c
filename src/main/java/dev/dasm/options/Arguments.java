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
import java.util.Objects;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;

/** The words of a command, parsed. Whatever is wrong with them is a {@link SettingException}. */
public final class Arguments {
  private final List<String> operands;
  private final List<String> programArguments;

  /** The values of each flag that was given, by its name. */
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
    List<String> own = words.subList(0, end);
    for (String word : own) {
      if (isOption(word)) {
        return withOptions(spelledOut(own, flags), flags, rest);
      }
    }
    // The commonest run has no options, and so need not load their parser.
    return new Arguments(List.copyOf(own), rest, Map.of());
  }

  private static Arguments withOptions(List<String> words, List<Flag> flags, List<String> rest) {
    Options options = new Options();
    for (Flag flag : flags) {
      options.addOption(new Option(null, flag.name(), flag.argument() != null, flag.help()));
    }
    try {
      CommandLine line =
          DefaultParser.builder()
              .setAllowPartialMatching(false)
              .setStripLeadingAndTrailingQuotes(false)
              .get()
              .parse(options, words.toArray(new String[0]));
      Map<String, List<String>> given = new HashMap<>();
      for (Option option : line.getOptions()) {
        given.putIfAbsent(option.getLongOpt(), new ArrayList<>());
        Objects.requireNonNull(given.get(option.getLongOpt())).add(option.getValue(""));
      }
      return new Arguments(line.getArgList(), rest, given);
    } catch (ParseException e) {
      throw new SettingException(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Rewrites each option as {@code --name} or {@code --name=value}. The original interpreters'
   * forms, {@code -r16} beside {@code -no-acc}, are more than the parser can tell apart.
   */
  private static List<String> spelledOut(List<String> words, List<Flag> flags) {
    List<String> result = new ArrayList<>();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (!isOption(word)) {
        result.add(word);
        continue;
      }
      Flag flag = find(word, flags);
      String value = word.substring(flag.spelling().length());
      boolean joined = !value.isEmpty();
      value = joined && !flag.isLetter() ? value.substring(1) : value;
      if (flag.argument() == null && joined) {
        throw new SettingException("`" + flag.spelling() + "` takes no value");
      }
      if (flag.argument() != null && !joined && !flag.optional()) {
        if (!rest.hasNext()) {
          throw new SettingException("`" + flag.spelling() + "` needs a value: " + flag.usage());
        }
        value = rest.next();
      }
      result.add("--" + flag.name() + (flag.argument() == null ? "" : "=" + value));
    }
    return result;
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

  private static boolean isOption(String word) {
    return word.length() > 1 && word.startsWith("-");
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
    return given.containsKey(flag.name());
  }

  /** Each value that a flag was given. One that was left out is empty. */
  public List<String> values(Flag flag) {
    return given.getOrDefault(flag.name(), List.of());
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

  /** Words that give some of the flags again, for a command that runs in any other folder. */
  public List<String> respell(List<Flag> flags, Path directory) {
    List<String> words = new ArrayList<>();
    for (Flag flag : flags) {
      for (String value : values(flag)) {
        words.add(flag.spelling());
        if (flag.takesPath()) {
          words.add(FileNames.name(directory.resolve(path(value)).toAbsolutePath()));
        } else if (flag.argument() != null) {
          words.add(value);
        }
      }
    }
    return words;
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
