package dev.dasm.dialect;

import dev.dasm.assembler.Advisor;
import dev.dasm.assembler.Code;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Warnings;
import dev.dasm.frontend.Grammar;
import dev.dasm.image.Image;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.InstructionSet;
import dev.dasm.machine.Launch;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One language: its grammar, its opcode table, its lowering and its core. Instances are shared. */
public interface Dialect {
  /** The name for {@code --dialect} and in images. */
  String name();

  /** The name as its author writes it. */
  String title();

  /** File extensions with their dot, the usual one first. */
  List<String> extensions();

  Grammar grammar();

  InstructionSet instructions();

  /** The disputed instructions that {@code --quirk} can give their other reading. */
  default List<String> quirks() {
    return List.of();
  }

  /** The keys of {@link Image#options} that mean something to it, its quirks included. */
  default Set<String> options() {
    return Set.copyOf(quirks());
  }

  /** Whether a program may have several source files. */
  default boolean linksFiles() {
    return false;
  }

  /** The line that marks where a program starts, or null if a program builds without one. */
  default @Nullable String entryLine() {
    return null;
  }

  default int defaultMemoryBytes() {
    return 64 << 20;
  }

  /** How many arguments a program may be given. */
  default int maxArguments() {
    return Integer.MAX_VALUE;
  }

  /** What starts a comment that runs to the end of its line. */
  default String lineComment() {
    return ";";
  }

  /** Matches a line that is typical of this language and of no other, to recognise it by. */
  Pattern signature();

  /** How its text reads, for editors. Neither a build nor a run asks for it. */
  default Syntax syntax() {
    return new Syntax(this, List.of());
  }

  /** Parses and lowers a program. Mistakes are reported, and the rest is lowered all the same. */
  Assembly lower(List<SourceFile> files, BuildContext context);

  /** Its part in the search for what is legal but almost surely wrong. */
  Warnings warnings(LinkedProgram program, Diagnostics diagnostics);

  /** Its words for a mistake with a name. Only a build that has one asks. */
  Advisor advisor();

  /**
   * Checks what the opcode table cannot about an image from a file.
   *
   * @throws DamagedImageException if no build makes such an image
   */
  default void verify(Code code) {}

  Notation notation(Code code);

  /**
   * Makes a machine with the program loaded.
   *
   * @throws Stop if the program does not fit its memory
   */
  ImageCore load(Code code, Launch launch);
}
