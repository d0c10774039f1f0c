package dev.dasm.dialect.dumdum;

import dev.dasm.flow.LinkedProgram;
import dev.dasm.ir.Definition;
import dev.dasm.ir.Instruction;
import dev.dasm.ir.Item;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import dev.dasm.source.Span;
import dev.dasm.source.Typography;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A program's variables by their offset, with how each is written, which an image does not keep.
 */
final class DumdumVariables {
  private final LinkedProgram program;
  private final TreeMap<Long, Variable> byOffset = new TreeMap<>();

  /** The offsets of the variables that a pointer names alone. It is filled at its first use. */
  private @Nullable TreeSet<Long> used;

  /** A definition, and the text of its value. */
  record Variable(Definition.Data definition, Span literal) {}

  DumdumVariables(LinkedProgram program) {
    this.program = program;
    long offset = 0;
    for (List<Item> unit : program.assembly().units()) {
      for (Item item : unit) {
        if (item instanceof Definition.Data data) {
          byOffset.put(offset, new Variable(data, literalAfter(data.span())));
          offset += data.bytes().length;
        }
      }
    }
  }

  private static Span literalAfter(Span name) {
    String text = name.file().text();
    int start = name.end();
    int end = name.file().endOfLine(start);
    while (start < end && (text.charAt(start) == ',' || Typography.isBlank(text.charAt(start)))) {
      start++;
    }
    int close = start + 1;
    while (close < end && text.charAt(close) != '"') {
      close += text.charAt(close) == '\\' ? 2 : 1;
    }
    return name.file().span(start, Math.min(close + 1, end));
  }

  Collection<Variable> all() {
    return byOffset.values();
  }

  /** Whether the variable at an offset is a string or a character. */
  boolean isText(long offset) {
    return startsWith(offset, '"') || startsWith(offset, '\'');
  }

  boolean isString(long offset) {
    return startsWith(offset, '"');
  }

  /** Whether the variable at an offset is a string that ends in a space, a colon or {@code =}. */
  boolean isCaption(long offset) {
    Variable variable = byOffset.get(offset);
    String text = variable == null ? "" : variable.literal.text();
    return text.endsWith(" \"") || text.endsWith(":\"") || text.endsWith("=\"");
  }

  private boolean startsWith(long offset, char quote) {
    Variable variable = byOffset.get(offset);
    return variable != null
        && variable.literal.file().text().charAt(variable.literal.start()) == quote;
  }

  /** Whether the variable at an offset is the last, and has fewer bytes than that. */
  boolean runsPastLast(long offset, long count) {
    Variable variable = byOffset.get(offset);
    return variable != null
        && offset == byOffset.lastKey()
        && count > variable.definition.bytes().length;
  }

  /** A variable in use that some bytes from an offset run into. One that marks an end is not. */
  Definition.@Nullable Data usedAfter(long offset, long count) {
    if (used == null) {
      used = new TreeSet<>();
      for (Instruction instruction : program.instructions()) {
        for (Operand operand : instruction.operands()) {
          if (operand instanceof Operand.Sum pointer
              && pointer.terms().size() == 1
              && pointer.terms().get(0) instanceof Operand.Place place
              && place.section() == Section.DATA
              && (instruction.opcode() == DumdumOpcode.MOV
                  || (place.size() > 1 && isString(place.offset())))) {
            used.add((long) place.offset());
          }
        }
      }
    }
    Long next = used.higher(offset);
    Variable variable = next == null || next - offset >= count ? null : byOffset.get(next);
    return variable == null ? null : variable.definition;
  }
}
