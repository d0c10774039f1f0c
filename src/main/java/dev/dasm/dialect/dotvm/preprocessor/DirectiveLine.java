package dev.dasm.dialect.dotvm.preprocessor;

import dev.dasm.dialect.dotvm.preprocessor.Directive.IfCondition;
import dev.dasm.dialect.dotvm.preprocessor.Line.Range;
import dev.dasm.dialect.dotvm.preprocessor.Line.Use;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import org.jspecify.annotations.Nullable;

/** One occurrence of a {@link Directive}, which gives its operands their values. */
final class DirectiveLine {
  private final Text text;
  private final int start;
  final @Nullable Expansion parameters;
  private final LineReader reader;
  private final Macros macros;
  private final ExpansionLimits limits;

  DirectiveLine(
      Text text,
      int start,
      @Nullable Expansion parameters,
      LineReader reader,
      Macros macros,
      ExpansionLimits limits) {
    this.text = text;
    this.start = start;
    this.parameters = parameters;
    this.reader = reader;
    this.macros = macros;
    this.limits = limits;
  }

  /** The keyword as it is written. */
  String word() {
    int end = start + 1;
    String line = text.text();
    while (end < line.length()
        && (Character.isLetterOrDigit(line.charAt(end)) || line.charAt(end) == '_')) {
      end++;
    }
    return line.substring(start, end);
  }

  Span span() {
    return text.span(start, start + word().length());
  }

  /** The line with another keyword. */
  Text respelled(String keyword) {
    Text.Builder line = new Text.Builder().append(Text.made(keyword + " ", span()));
    return line.append(text, start + word().length(), text.text().length()).build(text);
  }

  Text name(Range name) {
    return pasted(operand(name));
  }

  String message(Range range) {
    String message = operand(range).text();
    return isString(message) ? message.substring(1, message.length() - 1) : message;
  }

  String path(Range range) {
    Text operand = operand(range);
    String path = macros.expand(operand, reader.whole(operand), true).text();
    if (!isString(path)) {
      throw new Mistake(
          span(),
          "`" + word() + "` takes a file's name in double quotes",
          "write `" + word() + " \"file.dotvm\"`");
    }
    return path.substring(1, path.length() - 1);
  }

  Mistake syntaxError() {
    return reader.syntaxError(text);
  }

  boolean holds(IfCondition condition) {
    if (condition instanceof IfCondition.Defined defined) {
      return isDefined(defined.name()) == defined.wanted();
    } else if (condition instanceof IfCondition.Equal equal) {
      String value = pasted(operand(equal.value())).text();
      // An empty argument may have left a space in front.
      value = value.substring(Preprocessor.firstNonBlank(value));
      return macros.valueOf(name(equal.name())).equals(value) == equal.wanted();
    } else if (condition instanceof IfCondition.Refused refused) {
      throw new Mistake(span(), refused.message(), refused.help());
    } else if (condition instanceof IfCondition.Malformed) {
      throw syntaxError();
    }
    return true;
  }

  private boolean isDefined(Range name) {
    Use word = name.sole();
    if (parameters != null
        && word != null
        && !word.isExplicit()
        && Expansion.isParameter(word.word())) {
      return parameters.gives(word.word());
    }
    return macros.isDefined(name(name));
  }

  /** An operand with the parameters of the macro that it stands in replaced. */
  Text operand(Range range) {
    return parameters == null
        ? text.slice(range.start(), range.end())
        : parameters.substitute(text, range, limits);
  }

  /** An operand with each {@code #( )} expanded. */
  private Text pasted(Text operand) {
    return operand.text().contains("#(")
        ? macros.expand(operand, reader.whole(operand), false)
        : operand;
  }

  private static boolean isString(String operand) {
    return operand.length() > 1 && operand.startsWith("\"") && operand.endsWith("\"");
  }
}
