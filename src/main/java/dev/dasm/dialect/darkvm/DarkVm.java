package dev.dasm.dialect.darkvm;

import dev.dasm.assembler.Advisor;
import dev.dasm.assembler.Code;
import dev.dasm.dialect.Description;
import dev.dasm.dialect.Dialect;
import dev.dasm.dialect.ImageCore;
import dev.dasm.dialect.Notation;
import dev.dasm.flow.LinkedProgram;
import dev.dasm.flow.Warnings;
import dev.dasm.frontend.BuildContext;
import dev.dasm.frontend.Grammar;
import dev.dasm.grammar.DarkVmLexer;
import dev.dasm.grammar.DarkVmParser;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.InstructionSet;
import dev.dasm.machine.Launch;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import dev.dasm.syntax.Syntax;
import java.util.List;

/** DarkVM: prefix expressions over one stack of dynamically typed values, with nested scopes. */
public final class DarkVm extends Dialect {
  /** The quirk under which {@code div} and {@code mod} divide the top by the value under it. */
  public static final String TOP_FIRST_DIV = "top-first-div";

  /** The quirk under which a relative jump counts from the last token of its operand. */
  public static final String LATE_RJMP = "late-rjmp";

  public DarkVm() {
    super(
        new Description("darkvm", "DarkVM", "--", ".dark")
            .signature("(?i)^(@main|printn|peek|jmp[tf]|rjmp[tf]?)\\b|^-!|^@\\S+\\s+#")
            .quirks(TOP_FIRST_DIV, LATE_RJMP));
  }

  @Override
  public Grammar grammar() {
    return new Grammar(DarkVmLexer::new, DarkVmParser::new);
  }

  @Override
  public InstructionSet instructions() {
    return DarkVmOpcode.TABLE;
  }

  @Override
  public Syntax syntax() {
    return new DarkVmSyntax(this);
  }

  @Override
  public Assembly lower(List<SourceFile> files, BuildContext context) {
    return new DarkVmLowering(files, context).lower();
  }

  @Override
  public Warnings warnings(LinkedProgram program, Diagnostics diagnostics) {
    return new DarkVmWarnings(new DarkVmSemantics(program), diagnostics);
  }

  @Override
  protected Advisor advisor() {
    return new DarkVmMistakes();
  }

  @Override
  public void verify(Code code) {
    new DarkVmLayout(code).verify(code);
  }

  @Override
  public Notation notation(Code code) {
    return new DarkVmNotation(code);
  }

  @Override
  public ImageCore load(Code code, Launch launch) {
    return new DarkVmCore(this, code, new DarkVmLayout(code), launch);
  }
}
