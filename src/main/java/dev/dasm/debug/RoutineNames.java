package dev.dasm.debug;

import dev.dasm.assembler.Code;
import dev.dasm.dialect.ImageCore;
import dev.dasm.ir.Operand;
import dev.dasm.ir.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Names the routine that a position is in: the label that was called, not the nearest one. */
final class RoutineNames {
  private final Code code;
  private final ImageCore core;
  private final SourceIndex source;

  /** Instructions whose address the program stores, as in {@code MOV @R0, F:}. */
  private final NavigableSet<Integer> stored = new TreeSet<>();

  RoutineNames(Code code, ImageCore core, SourceIndex source) {
    this.code = code;
    this.core = core;
    this.source = source;
    for (int index = 0; index < code.size(); index++) {
      List<Operand> operands = code.get(index).operands();
      if (operands.size() > 1
          && operands.get(1) instanceof Operand.Place label
          && label.section() == Section.CODE) {
        stored.add(label.offset());
      }
    }
  }

  /** The newest calls, each with the name of its routine. */
  List<CallFrame> frames(int most) {
    int[] sites = core.inspector().callSites();
    List<CallFrame> frames = new ArrayList<>();
    for (int number = 0; number <= sites.length && number < most; number++) {
      int pc = number == 0 ? core.pc() : sites[number - 1];
      frames.add(
          new CallFrame(
              number, pc, number < sites.length ? calledFrom(sites[number], pc) : outermost()));
    }
    return frames;
  }

  /** The routine that the program starts in. */
  private @Nullable String outermost() {
    return labelOf(code.image().entry(), "");
  }

  /** The routine that the call at {@code site} went to, which has now come to {@code pc}. */
  private @Nullable String calledFrom(int site, int pc) {
    List<Operand> operands =
        core.isAsBuilt(site) ? code.get(core.instructionIndex(site)).operands() : List.of();
    if (!operands.isEmpty() && operands.get(0) instanceof Operand.Place label) {
      return labelOf(label.offset(), core.span(site).text());
    }
    // The target of a call through a pointer is not kept, so this is the likeliest one.
    Integer above = stored.floor(core.instructionIndex(pc));
    return above == null ? source.labelAbove(pc) : labelOf(above, "");
  }

  /** Of several labels at one instruction, the one that a call names, or else the first. */
  private @Nullable String labelOf(int index, String call) {
    List<String> labels = source.labelsAt(index);
    if (labels.isEmpty()) {
      return source.labelAbove(core.position(index));
    }
    List<String> words = List.of(call.split("[\\s,:]+"));
    return labels.stream().filter(words::contains).findFirst().orElse(labels.get(0));
  }
}
