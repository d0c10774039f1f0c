package dev.dasm.dialect.dotvm.preprocessor;

import dev.dasm.dialect.dotvm.preprocessor.Line.Range;
import dev.dasm.dialect.dotvm.preprocessor.Line.Use;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import java.util.List;

/**
 * One use of a macro, which gives {@code ARG_n}, {@code NUM_ARGS} and the other parameters their
 * values.
 *
 * @param id what tells this use from all others
 */
record Expansion(Macro macro, List<Text> arguments, long id) {
  /** How each {@code MACRO_ID} starts. */
  static final String ID_MARK = "@m";

  private static final String ARGUMENT = "ARG_";

  /** Whether a word is {@code ARG_n}, given or not. */
  static boolean isArgument(String word) {
    if (!word.startsWith(ARGUMENT) || word.length() == ARGUMENT.length()) {
      return false;
    }
    for (int i = ARGUMENT.length(); i < word.length(); i++) {
      if (word.charAt(i) < '0' || word.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  /** Whether a word is one of those that an expansion replaces. */
  static boolean isParameter(String word) {
    return isArgument(word)
        || word.equals("NUM_ARGS")
        || word.equals("MACRO_INDEX")
        || word.equals("MACRO_ID");
  }

  /** Whether a range of a body may have a parameter in it. */
  static boolean mayChange(Range range) {
    for (Use use : range.uses()) {
      if (use.isExplicit() || isParameter(use.word())) {
        return true;
      }
    }
    return false;
  }

  /** Whether a parameter has a value here. */
  boolean gives(String parameter) {
    return !isArgument(parameter) || number(parameter) <= arguments.size();
  }

  /** A range of a line of the body, with this expansion's parameters replaced and nothing else. */
  Text substitute(Text line, Range range, ExpansionLimits limits) {
    Text.Builder out = new Text.Builder();
    int copied = substitute(line, range, range.start(), out, limits);
    return out.append(line, copied, range.end()).build(line);
  }

  /** Appends up to the last parameter in a range, and returns how far the line is copied. */
  private int substitute(
      Text line, Range range, int from, Text.Builder out, ExpansionLimits limits) {
    int copied = from;
    for (Use use : range.uses()) {
      if (isParameter(use.word()) && use.arguments().isEmpty()) {
        Text value = value(use.word(), line.span(use.start(), use.end()));
        limits.work(value);
        out.append(line, copied, use.start()).append(value);
        limits.checkLength(out.length(), line);
        copied = use.end();
      } else if (use.name() != null) {
        copied = substitute(line, use.name(), copied, out, limits);
        for (Range argument : use.arguments()) {
          copied = substitute(line, argument, copied, out, limits);
        }
      }
    }
    return copied;
  }

  private Text value(String parameter, Span span) {
    if (!gives(parameter)) {
      throw new Mistake(
          span,
          "`%s` is missing: `%s` was given %d %s"
              .formatted(
                  parameter,
                  macro.name(),
                  arguments.size(),
                  arguments.size() == 1 ? "argument" : "arguments"),
          "pass it, as in `#(" + macro.name() + " a, b)`, or test for it with `#ifdef`");
    }
    return switch (parameter) {
      case "NUM_ARGS" -> Text.made(arguments.size(), span);
      case "MACRO_INDEX" -> Text.made(macro.index(), span);
      // The closing mark keeps text pasted after one id from spelling another.
      case "MACRO_ID" -> Text.made(ID_MARK + id + "@", span);
      default ->
          number(parameter) == 0
              ? Text.made(macro.name(), span)
              : arguments
                  .get(number(parameter) - 1)
                  .from(new Span.Origin("it is used as `" + parameter + "` here", span));
    };
  }

  private static int number(String argument) {
    boolean huge = argument.length() > ARGUMENT.length() + 9;
    return huge ? Integer.MAX_VALUE : Integer.parseInt(argument.substring(ARGUMENT.length()));
  }
}
