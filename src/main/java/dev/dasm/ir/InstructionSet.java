package dev.dasm.ir;

import dev.dasm.source.Diagnostic;
import dev.dasm.source.Mistake;
import dev.dasm.source.Span;
import dev.dasm.source.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A dialect's opcode table, with the look-ups and checks that it drives. */
public final class InstructionSet {
  private final List<Opcode> opcodes;
  private final String separator;
  private final Map<String, Opcode> byMnemonic = new HashMap<>();
  private final Map<String, Opcode> aliases = new TreeMap<>();

  /**
   * Makes a table.
   *
   * @param separator what stands between two operands in the dialect's usual style
   */
  public InstructionSet(Opcode[] opcodes, String separator, Map<String, Opcode> aliases) {
    this.opcodes = List.of(opcodes);
    this.separator = separator;
    this.aliases.putAll(aliases);
    byMnemonic.putAll(aliases);
    for (Opcode opcode : opcodes) {
      if (opcode.isWritten()) {
        byMnemonic.put(opcode.mnemonic().toLowerCase(Locale.ROOT), opcode);
      }
    }
  }

  /** Every opcode, indexed by its number. */
  public List<Opcode> opcodes() {
    return opcodes;
  }

  /** Other spellings, in lower case. */
  public Map<String, Opcode> aliases() {
    return Collections.unmodifiableMap(aliases);
  }

  public String separator() {
    return separator;
  }

  /** The opcode with a mnemonic, in any letter case. */
  public @Nullable Opcode find(String mnemonic) {
    return byMnemonic.get(mnemonic.toLowerCase(Locale.ROOT));
  }

  /**
   * As {@link #find}.
   *
   * @param keywords what else a statement may start with
   * @throws Mistake if there is none
   */
  public Opcode require(String mnemonic, Span span, String... keywords) {
    Opcode opcode = find(mnemonic);
    if (opcode != null) {
      return opcode;
    }
    List<String> known = new ArrayList<>(mnemonics());
    known.addAll(List.of(keywords));
    throw new Mistake(
        Diagnostic.error(span, "unknown instruction `" + mnemonic + "`")
            .withHelp("the instructions are " + String.join(" ", known))
            .suggesting(Spelling.nearestMnemonic(mnemonic, known)));
  }

  /** Those that a program's author may write, without their other spellings. */
  public List<String> mnemonics() {
    return opcodes.stream().filter(Opcode::isWritten).map(Opcode::mnemonic).toList();
  }

  /**
   * Returns an instruction whose operands fit one of its forms.
   *
   * @throws Mistake if they fit none
   */
  public Instruction check(Instruction instruction) {
    Opcode opcode = instruction.opcode();
    List<Operand> operands = instruction.operands();
    Form closest = null;
    int furthest = -1;
    for (Form form : opcode.forms()) {
      if (form.takes(operands.size())) {
        int misfit = form.firstMisfit(operands);
        if (misfit < 0) {
          return instruction;
        }
        if (misfit > furthest) {
          closest = form;
          furthest = misfit;
        }
      }
    }
    if (closest == null) {
      throw wrongCount(opcode, operands.size(), instruction.span());
    }
    throw new Mistake(
        operands.get(furthest).span(),
        "`" + opcode.mnemonic() + "` needs " + closest.shape(furthest).description() + " here",
        advice(
            opcode, opcode.forms().stream().filter(form -> form.takes(operands.size())).toList()));
  }

  /** The mistake of giving an instruction a number of operands that it does not take. */
  public Mistake wrongCount(Opcode opcode, int given, Span span) {
    String counts =
        opcode.forms().stream()
            .map(form -> form.shapes().size() + (form.repeats() ? " or more" : ""))
            .distinct()
            .collect(Collectors.joining(" or "));
    String wanted =
        switch (counts) {
          case "0" -> "no operands";
          case "1" -> "1 operand";
          default -> counts + " operands";
        };
    return new Mistake(
        span, "`" + opcode.mnemonic() + "` takes " + wanted + ", but has " + given, advice(opcode));
  }

  /** Each way to write an instruction, such as {@code ADD dest, value}. */
  public List<String> usage(Opcode opcode) {
    return usage(opcode, opcode.forms());
  }

  private List<String> usage(Opcode opcode, List<Form> forms) {
    List<String> lines = new ArrayList<>();
    for (Form form : forms) {
      String operands =
          form.shapes().stream().map(Shape::placeholder).collect(Collectors.joining(separator));
      lines.add((opcode.mnemonic() + " " + operands).strip() + (form.repeats() ? "..." : ""));
    }
    return lines;
  }

  /** How to write an instruction, as the help of a diagnostic. */
  public String advice(Opcode opcode) {
    return advice(opcode, opcode.forms());
  }

  private String advice(Opcode opcode, List<Form> forms) {
    return "write `" + String.join("` or `", usage(opcode, forms)) + "`";
  }
}
