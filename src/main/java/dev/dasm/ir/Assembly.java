package dev.dasm.ir;

import dev.dasm.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A whole program, lowered and ready to be assembled.
 *
 * @param files every file that was read, the first source first
 * @param units the items of each linked file; names are private to a unit unless they are global
 * @param entry where the program starts, or null for its first instruction
 * @param variables the name of each {@link Operand.Register}, if the program chooses them
 * @param aliases the text of each name that means the same all through the program, as {@code n}
 *     does after {@code #define n rax}
 */
public record Assembly(
    List<SourceFile> files,
    List<List<Item>> units,
    Definition.@Nullable Label entry,
    List<String> variables,
    Naming naming,
    Map<String, String> aliases) {

  /** A program in a language without macros. */
  public Assembly(
      List<SourceFile> files,
      List<List<Item>> units,
      Definition.@Nullable Label entry,
      List<String> variables,
      Naming naming) {
    this(files, units, entry, variables, naming, Map.of());
  }

  /** The instructions of all units, in order. */
  public List<Instruction> instructions() {
    List<Instruction> instructions = new ArrayList<>();
    for (List<Item> unit : units) {
      for (Item item : unit) {
        if (item instanceof Instruction instruction) {
          instructions.add(instruction);
        }
      }
    }
    return instructions;
  }

  /**
   * A dialect's rules for names, and its words for them.
   *
   * @param sharedNames whether labels and data have one name space
   * @param repeatableLabels whether a second label of one name is only a warning
   */
  public record Naming(
      String labelNoun,
      String dataNoun,
      boolean ignoresCase,
      boolean sharedNames,
      boolean repeatableLabels) {
    /** Labels and strings, each defined once, in their own letter case. */
    public static final Naming PLAIN = new Naming("label", "string", false, false, false);

    public String noun(@Nullable Section section) {
      if (section == null) {
        return "name";
      }
      return section == Section.CODE ? labelNoun : dataNoun;
    }
  }
}
