package dev.dasm.frontend;

import java.util.function.Function;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.TokenStream;

/** How to make the lexer and the parser that ANTLR generated from a grammar. */
public record Grammar(Function<CharStream, Lexer> lexer, Function<TokenStream, Parser> parser) {}
