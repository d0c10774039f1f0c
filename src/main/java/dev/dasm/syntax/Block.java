package dev.dasm.syntax;

/** A stretch of a file that is indented and folded as one, between two lexemes. */
public record Block(Lexeme opener, Lexeme closer) {}
