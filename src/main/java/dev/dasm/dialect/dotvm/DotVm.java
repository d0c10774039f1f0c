package dev.dasm.dialect.dotvm;

import dev.dasm.assembler.Advisor;
import dev.dasm.assembler.Code;
import dev.dasm.dialect.Description;
import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.DialectFlag;
import dev.dasm.dialect.ImageCore;
import dev.dasm.dialect.Notation;
import dev.dasm.dialect.dotvm.preprocessor.Preprocessor;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Warnings;
import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Escapes;
import dev.dasm.frontend.Grammar;
import dev.dasm.grammar.DotVmLexer;
import dev.dasm.grammar.DotVmParser;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.InstructionSet;
import dev.dasm.machine.Launch;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import dev.dasm.syntax.Syntax;
import java.util.List;

/** Dot-VM: a stack machine whose registers are addresses, with a preprocessor. */
public final class DotVm extends Dialect {
  /** The option under which a program must end through a system call. */
  public static final String NO_AUTO_EXIT = "no-auto-exit";

  static final String COMMENT = Preprocessor.COMMENT;
  static final Escapes ESCAPES = Preprocessor.ESCAPES;

  public DotVm() {
    super(
        new Description("dotvm", "Dot-VM", COMMENT, ".dotvm", ".vm")
            .signature("(?i)^(ifeq|jump|syscall|movn)\\b|^#[a-z(]|^:\\s*main\\s*(;|$)|[ ,]\\$")
            .linksFilesFrom(": main")
            .flags(
                DialectFlag.number(
                    Preprocessor.MAX_MACRO_ARGS,
                    "--max-macro-args",
                    "the arguments that a macro may take (16)",
                    new DialectFlag.Bounds(
                        0, Integer.MAX_VALUE, "the number of macro arguments cannot be negative")),
                DialectFlag.plain(
                    NO_AUTO_EXIT, "--no-auto-exit", "the program must end through a system call")));
  }

  @Override
  public Grammar grammar() {
    return new Grammar(DotVmLexer::new, DotVmParser::new);
  }

  @Override
  public InstructionSet instructions() {
    return DotVmOpcode.TABLE;
  }

  @Override
  public Syntax syntax() {
    return new DotVmSyntax(this);
  }

  @Override
  public Assembly lower(List<SourceFile> files, BuildContext context) {
    return new DotVmLowering(files, context).lower();
  }

  @Override
  public Warnings warnings(LinkedProgram program, Diagnostics diagnostics) {
    return new DotVmWarnings(new DotVmSemantics(program), diagnostics);
  }

  @Override
  protected Advisor advisor() {
    return new DotVmMistakes();
  }

  @Override
  public Notation notation(Code code) {
    return new DotVmNotation(code);
  }

  @Override
  public ImageCore load(Code code, Launch launch) {
    return new DotVmCore(this, code, launch);
  }
}
