package dev.dasm.dialect;

import dev.dasm.assembler.Advisor;
import dev.dasm.assembler.Assembler;
import dev.dasm.assembler.Code;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Warnings;
import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.FrontEnd;
import dev.dasm.image.Image;
import dev.dasm.ir.Assembly;
import dev.dasm.machine.Launch;
import dev.dasm.source.Diagnostics;
import dev.dasm.syntax.Syntax;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One language: its grammar, its opcode table, its lowering and its core. Instances are shared. The
 * parts are made by methods, so that a run loads the classes of no other language.
 */
public abstract class Dialect implements FrontEnd {
  private final Description facts;

  protected Dialect(Description facts) {
    this.facts = facts;
  }

  /** The name for {@code --dialect} and in images. */
  public final String name() {
    return facts.name;
  }

  /** The name as its author writes it. */
  public final String title() {
    return facts.title;
  }

  /** File extensions with their dot, the usual one first. */
  public final List<String> extensions() {
    return facts.extensions;
  }

  /** What starts a comment that runs to the end of its line. */
  public final String lineComment() {
    return facts.lineComment;
  }

  /** Matches a line that is typical of this language and of no other, to recognise it by. */
  public final Pattern signature() {
    return Pattern.compile(facts.signature);
  }

  /** The disputed instructions that {@code --quirk} can switch to their other meaning. */
  public final List<String> quirks() {
    return facts.quirks;
  }

  public final List<DialectFlag> flags() {
    return facts.flags;
  }

  /** The keys of {@link Image#options} that it knows: those of its quirks and its flags. */
  public final Set<String> options() {
    Set<String> keys = new HashSet<>(quirks());
    for (DialectFlag flag : flags()) {
      keys.add(flag.key());
    }
    return keys;
  }

  /** Whether a program may have several source files. */
  public final boolean linksFiles() {
    return facts.linksFiles;
  }

  /** The line that marks where a program starts, or null if a program builds without one. */
  public final @Nullable String entryLine() {
    return facts.entryLine;
  }

  public final int defaultMemoryBytes() {
    return facts.defaultMemoryBytes;
  }

  /** How many arguments a program may be given. */
  public int maxArguments() {
    return Integer.MAX_VALUE;
  }

  /** Its tokens' roles and its style, for editors. Neither a build nor a run asks for it. */
  public abstract Syntax syntax();

  /** Its messages for undefined and duplicate names. Only a build that has one asks. */
  protected abstract Advisor advisor();

  /** Assembles a lowered program. Null if the build has had an error, which was reported. */
  public final @Nullable Image assemble(Assembly assembly, BuildContext context) {
    Diagnostics diagnostics = context.diagnostics();
    try {
      Image image =
          Assembler.assemble(
              assembly,
              name(),
              context.options(),
              this::advisor,
              diagnostics,
              context.references());
      return diagnostics.hasErrors() ? null : image;
    } catch (Diagnostics.Abandoned e) {
      return null;
    }
  }

  /** Its part in the search for what is legal but almost surely wrong. */
  public abstract Warnings warnings(LinkedProgram program, Diagnostics diagnostics);

  /**
   * Checks an image from a file for what the opcode table cannot say.
   *
   * @throws DamagedImageException if no build makes such an image
   */
  public void verify(Code code) {}

  public abstract Notation notation(Code code);

  /**
   * Makes a machine with the program loaded.
   *
   * @throws Stop if the program does not fit its memory
   */
  public abstract ImageCore load(Code code, Launch launch);
}
