package dev.dasm.dialect.dart;

import dev.dasm.assembler.Advisor;
import dev.dasm.assembler.Code;
import dev.dasm.dialect.Description;
import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.ImageCore;
import dev.dasm.dialect.Notation;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Warnings;
import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Escapes;
import dev.dasm.frontend.Grammar;
import dev.dasm.grammar.DartLexer;
import dev.dasm.grammar.DartParser;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.InstructionSet;
import dev.dasm.machine.Launch;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import dev.dasm.syntax.Syntax;
import java.util.List;

/** DART: a machine whose registers, stacks and code are all cells of one unprotected RAM. */
public final class Dart extends Dialect {
  static final String COMMENT = ";";
  static final Escapes ESCAPES = new Escapes("ntvr0\\\"'");

  public Dart() {
    super(
        new Description("dart", "DART", COMMENT, ".dart1", ".dart")
            .signature("(?i)^(printd|printc|allc|mult)\\b|^\\w+\\s+@[a-z]+\\d*\\s*,|^:.*:")
            .defaultMemoryBytes(16 << 20));
  }

  @Override
  public Grammar grammar() {
    return new Grammar(DartLexer::new, DartParser::new);
  }

  @Override
  public InstructionSet instructions() {
    return DartOpcode.TABLE;
  }

  @Override
  public int maxArguments() {
    // The first cell of the bank is the program's path.
    return DartBank.XARG.size - 1;
  }

  @Override
  public Syntax syntax() {
    return new DartSyntax(this);
  }

  @Override
  public Assembly lower(List<SourceFile> files, BuildContext context) {
    return new DartLowering(files, context).lower();
  }

  @Override
  public Warnings warnings(LinkedProgram program, Diagnostics diagnostics) {
    return new DartWarnings(new DartSemantics(program), diagnostics);
  }

  @Override
  protected Advisor advisor() {
    return new DartMistakes();
  }

  @Override
  public Notation notation(Code code) {
    return new DartNotation(code);
  }

  @Override
  public ImageCore load(Code code, Launch launch) {
    return new DartCore(this, code, launch);
  }
}
