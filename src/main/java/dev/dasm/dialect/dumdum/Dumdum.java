package dev.dasm.dialect.dumdum;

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
import dev.dasm.grammar.DumdumLexer;
import dev.dasm.grammar.DumdumParser;
import dev.dasm.ir.Assembly;
import dev.dasm.ir.InstructionSet;
import dev.dasm.machine.Launch;
import dev.dasm.source.Diagnostics;
import dev.dasm.source.SourceFile;
import dev.dasm.syntax.Syntax;
import java.util.List;

/** DUMDUM: a small cousin of Intel's x86 assembly, with a stack that grows upward. */
public final class Dumdum extends Dialect {
  /** The quirk under which {@code CMP a b} sets the flags for b - a. */
  public static final String REVERSED_CMP = "reversed-cmp";

  static final String COMMENT = ";";
  static final Escapes ESCAPES = new Escapes("nrbet0\\\"'");

  public Dumdum() {
    super(
        new Description("dumdum", "DUMDUM", COMMENT, ".dum", ".stru")
            .signature("(?i)^(tag|lea)\\s|^pop\\s+rip\\b|^call\\s+prnum\\b|^mov\\s.*\\[")
            .quirks(REVERSED_CMP)
            .linksFilesFrom("TAG MAIN"));
  }

  @Override
  public Grammar grammar() {
    return new Grammar(DumdumLexer::new, DumdumParser::new);
  }

  @Override
  public InstructionSet instructions() {
    return DumdumOpcode.TABLE;
  }

  @Override
  public Syntax syntax() {
    return new DumdumSyntax(this);
  }

  @Override
  public Assembly lower(List<SourceFile> files, BuildContext context) {
    return new DumdumLowering(files, context).lower();
  }

  @Override
  public Warnings warnings(LinkedProgram program, Diagnostics diagnostics) {
    return new DumdumWarnings(new DumdumSemantics(program), diagnostics);
  }

  @Override
  protected Advisor advisor() {
    return new DumdumMistakes();
  }

  @Override
  public Notation notation(Code code) {
    return new DumdumNotation(code);
  }

  @Override
  public ImageCore load(Code code, Launch launch) {
    return new DumdumCore(this, code, launch);
  }
}
