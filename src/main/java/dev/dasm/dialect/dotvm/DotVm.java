package dev.dasm.dialect.dotvm;

import dev.dasm.assembler.Advisor;
import dev.dasm.assembler.Code;
import dev.dasm.dialect.BuildContext;
import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.ImageCore;
import dev.dasm.dialect.Notation;
import dev.dasm.dialect.Syntax;
import dev.dasm.dialect.dotvm.preprocessor.Preprocessor;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Warnings;
import dev.dasm.frontend.Escapes;
import dev.dasm.frontend.Grammar;
import dev.dasm.grammar.DotVmLexer;
import dev.dasm.grammar.DotVmParser;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.InstructionSet;
import dev.dasm.machine.Launch;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Dot-VM: a stack machine whose registers are addresses, with a preprocessor. */
public final class DotVm implements Dialect {
  /** The option under which a program must end through a system call. */
  public static final String NO_AUTO_EXIT = "no-auto-exit";

  static final Escapes ESCAPES = Preprocessor.ESCAPES;

  @Override
  public String name() {
    return "dotvm";
  }

  @Override
  public String title() {
    return "Dot-VM";
  }

  @Override
  public List<String> extensions() {
    return List.of(".dotvm", ".vm");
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
  public Set<String> options() {
    return Set.of(NO_AUTO_EXIT, Preprocessor.MAX_MACRO_ARGS);
  }

  @Override
  public String entryLine() {
    return ": main";
  }

  @Override
  public boolean linksFiles() {
    return true;
  }

  @Override
  public Pattern signature() {
    return Pattern.compile("(?i)^(ifeq|jump|syscall|movn)\\b|^#[a-z(]|^:\\s*main\\s*(;|$)|[ ,]\\$");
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
  public Advisor advisor() {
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
