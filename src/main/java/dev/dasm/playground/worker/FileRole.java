package dev.dasm.playground.worker;

import dev.dasm.dialect.Dialect;
import dev.dasm.source.Mistake;
import dev.dasm.source.SourceFile;
import dev.dasm.toolchain.Recogniser;
import org.jspecify.annotations.Nullable;

/** What a file is to the other files of a page. */
public enum FileRole {
  /** It can be run. */
  PROGRAM,
  /** It is built together with each program of its language. */
  LINKED,
  /** It is only there to be included, or read by a program. */
  SUPPORT;

  /** The role of a file that joins a program in some language, or joins none. */
  public static FileRole likely(SourceFile file, @Nullable Dialect language) {
    Dialect own;
    try {
      own = Recogniser.recognise(file);
    } catch (Mistake unclear) {
      return SUPPORT;
    }
    if (!own.equals(language) || !own.linksFiles()) {
      return PROGRAM;
    }
    return Recogniser.hasEntryPoint(own, file) ? PROGRAM : LINKED;
  }
}
