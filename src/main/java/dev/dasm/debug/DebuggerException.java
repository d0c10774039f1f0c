package dev.dasm.debug;

import dev.dasm.source.Spelling;
import java.util.List;
import java.util.regex.Pattern;

/** A command that the debugger cannot do, with a message for the user. The session goes on. */
public final class DebuggerException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final Pattern CALCULATION = Pattern.compile("\\w\\s*([+*/%]|-[\\s\\d])");

  public DebuggerException(String message) {
    super(message, null, false, false);
  }

  /** Some words name no value, perhaps because they are a calculation such as {@code r0 + 1}. */
  static DebuggerException unknownValue(String text, List<String> known) {
    return CALCULATION.matcher(text).find()
        ? new DebuggerException("the debugger cannot calculate `" + text + "`; name one value")
        : unknown("register or variable", text, known);
  }

  /** There is no such thing, though one of the known ones may have been meant. */
  public static DebuggerException unknown(String what, String name, List<String> known) {
    String nearest = Spelling.nearest(name, known);
    String hint = nearest == null ? "" : "; did you mean `" + nearest + "`?";
    return new DebuggerException("there is no " + what + " `" + name + "`" + hint);
  }
}
