package dev.dasm.frontend;

import dev.dasm.ir.Assembly;
import dev.dasm.ir.InstructionSet;
import dev.dasm.source.SourceFile;
import java.util.List;

/** The part of a dialect that reads text. */
public interface FrontEnd {
  Grammar grammar();

  InstructionSet instructions();

  /**
   * Parses and lowers a program. Mistakes are reported, and the rest is lowered all the same.
   *
   * @throws Diagnostics.Abandoned after an error that leaves nothing worth reading
   */
  Assembly lower(List<SourceFile> files, BuildContext context);
}
