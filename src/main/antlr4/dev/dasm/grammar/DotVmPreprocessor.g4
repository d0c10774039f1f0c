// Dot-VM's preprocessor. It works line by line, and a macro may open a block that another closes,
// so blocks are matched after parsing. Spaces are tokens, since text without them is pasted.
grammar DotVmPreprocessor;

options { caseInsensitive = true; }

program : SHEBANG? line (NEWLINE line)* EOF ;

line : SPACE? (directive | code)? ;

directive
    : (INCLUDE | INCLUDE_RECURSIVE) text                # include      // #include "file"
    | DEFINE SPACE term (SPACE text)?                   # define       // #define NAME value
    | MACRO SPACE term SPACE?                           # macro        // #macro NAME
    | (IFDEF | IFNDEF) SPACE term SPACE?                # ifDefined    // #ifdef NAME
    | (IFIS | IFNIS | ELNIF) SPACE term (SPACE text)?   # ifIs         // #ifis NAME value
    | IF SPACE term (SPACE (relation | value)?)?        # ifRelation   // #if NAME eq value
    | ELIF SPACE term (SPACE (relation | value)?)?      # elif         // #elif NAME value
    | ERROR text                                        # error        // #error "message"
    | ELSE ignored                                      # else
    | ENDIF ignored                                     # endIf
    | ENDMACRO ignored                                  # endMacro
    | MACROGROUP ignored                                # group
    | ENDMACROGROUP ignored                             # endGroup
    | UNKNOWN_DIRECTIVE ignored                         # unknown
    ;

// def, ndef, eq VALUE or ne VALUE
relation : relationWord text ;

// Everywhere else these are ordinary words.
relationWord : DEF | NDEF | EQ | NE ;

// Text that does not start with a relation.
value : (WORD | STRING | expansion | OTHER | COMMA | CLOSE | directiveWord | SPACE) text ;

ignored : ~NEWLINE* ;

// A line for the assembler, in which macros are expanded.
code : piece text ;

text : (piece | directiveWord | SPACE)* ;

// Text without a space in it, such as a name that is pasted together.
term : piece+ ;

piece : atom | COMMA | CLOSE ;

atom : WORD | relationWord | STRING | expansion | OTHER ;

// #(NAME first, second)
expansion : OPEN SPACE? name argumentList CLOSE ;

name : WORD | relationWord | expansion ;

argumentList : argument (COMMA argument)* ;

argument : (atom | directiveWord | SPACE)* ;

// A macro's value or argument may itself be a directive.
directiveWord
    : INCLUDE | INCLUDE_RECURSIVE | DEFINE | MACRO | ENDMACRO | MACROGROUP | ENDMACROGROUP
    | IFDEF | IFNDEF | IFIS | IFNIS | IF | ELIF | ELNIF | ELSE | ENDIF | ERROR | UNKNOWN_DIRECTIVE
    ;

INCLUDE           : '#include' ;
INCLUDE_RECURSIVE : '#include_recursive' ;
DEFINE            : '#define' ;
MACRO             : '#macro' ;
ENDMACRO          : '#endmacro' ;
MACROGROUP        : '#macrogroup' ;
ENDMACROGROUP     : '#endmacrogroup' ;
IFDEF             : '#ifdef' ;
IFNDEF            : '#ifndef' ;
IFIS              : '#ifis' ;
IFNIS             : '#ifnis' ;
IF                : '#if' ;
ELIF              : '#elif' ;
ELNIF             : '#elnif' ;
ELSE              : '#else' ;
ENDIF             : '#endif' ;
ERROR             : '#error' ;
UNKNOWN_DIRECTIVE : '#' WORD ;
SHEBANG           : '#!' ~[\r\n]* ;
OPEN              : '#(' ;
CLOSE             : ')' ;
COMMA             : ',' ;
DEF               : 'def' ;
NDEF              : 'ndef' ;
EQ                : 'eq' ;
NE                : 'ne' ;
WORD              : [a-z0-9_.@-]+ ;
STRING            : '"' ('\\' ~[\r\n] | ~["\\\r\n])* '"' ;
NEWLINE           : '\r' '\n'? | '\n' ;
COMMENT           : ';' ~[\r\n]* -> channel(HIDDEN) ;
BYTE_ORDER_MARK   : '\uFEFF' -> skip ;
SPACE             : [ \t\f\u000B\u00A0\u202F]+ ;
OTHER             : . ;
