package dev.dasm.debug;

import dev.dasm.source.Spelling;
import java.util.List;

/** A command that the debugger cannot do, with a message for the user. The session goes on. */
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
