package dev.dasm.flow;

import dev.dasm.ir.Instruction;
import dev.dasm.ir.Operand;
import dev.dasm.source.BuildLimits;
import dev.dasm.source.Diagnostic;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A dialect's own warnings, and its words for those that all dialects share. */
public abstract class Warnings {
  protected static final String COMPARES_ADDRESS =
      "this compares the address of the string, not its text";

  protected final LinkedProgram program;
  final Semantics semantics;
  final Vocabulary words;
  private final Diagnostics diagnostics;

  /** The lines that have a warning. A second on one line is nearly always the same mistake. */
  private final Set<String> lines = new HashSet<>();

  /**
   * How a dialect writes some instructions, each in backticks.
   *
   * @param compare the instruction that sets the flag
   * @param entry what marks the start of a program, or null if it starts at its first line
   */
  public record Vocabulary(
      String call, String ret, String halt, String compare, @Nullable String entry) {}

  protected Warnings(Semantics semantics, Vocabulary words, Diagnostics diagnostics) {
    this.program = semantics.program;
    this.semantics = semantics;
    this.words = words;
    this.diagnostics = diagnostics;
  }

  /** Looks at each instruction in turn, with the machine as it is before that runs. */
  protected abstract void inspect(Instruction instruction, AbstractMachine m);

  /** Reports what needed all instructions to be seen first. */
  protected void finish() {}

  /** The warning for an address that is printed in decimal, multiplied, or the like. */
  protected Diagnostic addressAsNumber(Content address, Span use) {
    return addressAsNumber(address, use, "load the value that is at the address first");
  }

  protected static Diagnostic addressAsNumber(Content address, Span use, String help) {
    String what = address.is(Content.STRING) ? "the address of a string" : "an address";
    return noting(
        warning(use, "this uses " + what + " as a number", help),
        address.source(),
        "the address comes from here");
  }

  /** The help for a result that nothing reads. */
  protected String unusedResultHelp(Instruction instruction) {
    return "the first operand is the one that changes; use it later, or remove this line";
  }

  /** The help for a copy whose operands may be exchanged. */
  protected String unusedCopyHelp() {
    return "the destination comes first: are the operands in the right order, and is this the right register?";
  }

  /** The warning for a copy that nothing reads, if that is a mistake here. Most are harmless. */
  protected @Nullable Diagnostic unusedCopy(int index) {
    return null;
  }

  /** Whether a label is a plain place, which code can fall into, rather than a block. */
  protected boolean hasPlainLabels() {
    return true;
  }

  public final void report(Diagnostic warning) {
    List<Span> chain = warning.span().chain();
    if (!isFull() && lines.add(chain.get(chain.size() - 1).fileAndLine())) {
      diagnostics.report(warning);
    }
  }

  public final void warn(Span span, String message, String help) {
    report(warning(span, message, help));
  }

  public static Diagnostic warning(Span span, String message, String help) {
    return Diagnostic.warning(span, message).withHelp(help);
  }

  /** Adds a note, unless its place is unknown or on the warning's own line. */
  public static Diagnostic noting(Diagnostic warning, Span place, String remark) {
    boolean sameLine =
        place.file().equals(warning.span().file()) && place.line() == warning.span().line();
    return sameLine || place.start() == place.end() ? warning : warning.withNote(place, remark);
  }

  public static Diagnostic unreachable(Span span, String help) {
    return warning(span, "this code is unreachable", help);
  }

  /** Warns if an address that is read or written is a number too small to be one. */
  protected final void checkAddress(Content address, Span use, String help) {
    if (address.is(Content.UNSET)) {
      warn(use, "this address comes from a register that is never set before, so it is 0", help);
    } else if (address.is(Content.CHARACTERS)) {
      report(
          noting(
              warning(
                  address.source(),
                  "this yields the first characters of the text, not its address",
                  help),
              use,
              "they are used as an address here"));
    } else if (address.is(Content.SMALL)) {
      report(
          noting(
              warning(use, "this uses a number as an address", help),
              address.source(),
              "the number comes from here"));
    }
  }

  /** Warns if a literal fits neither as a signed nor as an unsigned number of that many bytes. */
  protected final void checkWidth(Operand literal, long bytes, String place) {
    if (bytes > 0 && bytes < Long.BYTES && literal instanceof Operand.Int number) {
      long limit = 1L << (bytes * Byte.SIZE);
      if (number.value() < -limit / 2 || number.value() >= limit) {
        warn(
            literal.span(),
            "%s does not fit in %s, so only its low bits are kept"
                .formatted(literal.span().text(), place),
            "that holds %d to %d; use a wider one".formatted(-limit / 2, limit - 1));
      }
    }
  }

  /** Warns of {@code \033} in a string, where the only numeric escape is {@code \0}. */
  protected final void checkOctalEscape(Span literal, String help) {
    String text = literal.text();
    for (int at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at + 2)) {
      if (text.startsWith("0", at + 1) && isOctal(text, at + 2) && isOctal(text, at + 3)) {
        warn(
            new Span(literal.file(), literal.start() + at, literal.start() + at + 4, null),
            "there are no octal escapes: this is a NUL, followed by `%s`"
                .formatted(text.substring(at + 2, at + 4)),
            help);
        return;
      }
    }
  }

  private static boolean isOctal(String text, int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '7';
  }

  final boolean foundAny() {
    return !lines.isEmpty();
  }

  /** Whether no more warnings are taken, so that none is worth a search. */
  final boolean isFull() {
    return lines.size() >= BuildLimits.MAX_ERRORS;
  }
}
