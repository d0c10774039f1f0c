package dev.dasm.debug;

import dev.dasm.source.Spelling;
import java.util.List;

/** Says why the debugger cannot do what the user asked. The session goes on. */
public final class DebuggerException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public DebuggerException(String message) {
    super(message, null, false, false);
  }

  /** There is no such thing, though one of the known ones may have been meant. */
  public static DebuggerException unknown(String what, String name, List<String> known) {
    String nearest = Spelling.nearest(name, known);
    String hint = nearest == null ? "" : "; did you mean `" + nearest + "`?";
    return new DebuggerException("there is no " + what + " `" + name + "`" + hint);
  }
}
