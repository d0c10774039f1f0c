package dev.dasm.dialect.dotvm.preprocessor;

import dev.dasm.dialect.dotvm.preprocessor.Line.Range;
import org.jspecify.annotations.Nullable;

/** A parsed directive. Its operands are ranges of its line, in which nothing is replaced yet. */
sealed interface Directive extends Line {
  /** {@code #include "file"}, or {@code #include_recursive}, which reads a file every time. */
  record Include(Range path, boolean everyTime) implements Directive {}

  /** {@code #define NAME value}. */
  record Define(Range name, Range value) implements Directive {}

  /** {@code #macro NAME}. The name is null if the line is malformed. */
  record StartMacro(@Nullable Range name) implements Directive {}

  /** {@code #ifdef}, {@code #ifndef}, {@code #ifis}, {@code #ifnis} and {@code #if}. */
  record If(IfCondition condition) implements Directive {}

  /** {@code #elif} and {@code #elnif}. */
  record ElseIf(IfCondition condition) implements Directive {}

  /** {@code #else}, whose condition holds unless more text follows it. */
  record Else(IfCondition condition) implements Directive {}

  /** {@code #error "message"}. */
  record Fail(Range message) implements Directive {}

  /** The directives without operands. */
  enum WithoutOperands implements Directive {
    END_IF,
    END_MACRO,
    START_GROUP,
    END_GROUP,
    /** A word such as {@code #pragma}. */
    UNKNOWN,
    /** A line that does not parse, and neither opens nor continues a block. */
    MALFORMED
  }

  /** The test of a branch. A faulty one is an error only if the test is made. */
  sealed interface IfCondition {
    /** Holds if the name is a macro; with {@code wanted} false, if it is not. */
    record Defined(Range name, boolean wanted) implements IfCondition {}

    /** Holds if the macro's value is this text; with {@code wanted} false, if it is not. */
    record Equal(Range name, Range value, boolean wanted) implements IfCondition {}

    /** The test of {@code #else}. */
    record Always() implements IfCondition {}

    /** The line parses, but is no test. */
    record Refused(String message, String help) implements IfCondition {}

    /** The line does not parse. */
    record Malformed() implements IfCondition {}
  }
}
