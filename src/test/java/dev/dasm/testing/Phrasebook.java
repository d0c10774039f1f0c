package dev.dasm.testing;

import java.util.List;

/**
 * How one dialect says the few things that {@link StructuredPrograms} needs. In a phrase, {@code
 * {0}} and so on stand for its arguments, and {@code |} for a line end.
 *
 * @param variables four that a routine saves, the depth of recursion, and one for scratch
 * @param load sets {0} from the array's element {1}; like the next, empty if there are no arrays
 * @param skip makes the routine return past the instruction after its call; empty if it cannot
 */
record Phrasebook(
    List<String> variables,
    String start,
    String label,
    String enter,
    String leave,
    String ret,
    String constant,
    String arithmetic,
    String remainder,
    String jumpIfLess,
    String jump,
    String call,
    String load,
    String store,
    String print,
    String skip) {

  private static final Phrasebook DART =
      new Phrasebook(
          List.of("R0", "R1", "R2", "R3", "R4", "R5"),
          "ALLC @ARG0, 200",
          ": {0}:",
          ": {0}:|PUSH R1|PUSH R2|PUSH R3",
          "POP @R3|POP @R2|POP @R1",
          "RET",
          "MOV @{0}, {1}",
          "{2} @{0}, {1}",
          "MOD @{0}, {1}",
          "CMP {0}, {1}|JL {2}:",
          "JMP {0}:",
          "CALL {0}:",
          "ADD @{1}, ARG0|MOV @{0}, *{1}",
          "ADD @{1}, ARG0|MOV {1}, {0}",
          "PRINTD {0}",
          "MOV @R5, @CS0|ADD @R5, CSI|SUB @R5, 1|ADD R5, 5");

  private static final Phrasebook DARKVM =
      new Phrasebook(
          List.of("a", "b", "c", "d", "n", "t"),
          "@main set a 0 set b 0 set c 0 set d 0",
          "push false :{0} pop",
          "@{0}#a#b#c#d#n",
          "",
          "end",
          "set {0} {1}",
          "push {1} push {0} set {0} {2}",
          "push {0} push {1} set {0} mod",
          "push lt {0} {1} jmpt >{2} pop",
          "push true jmp >{0}",
          "call {0} b a d c n",
          "",
          "",
          "print {0}",
          "");

  private static final Phrasebook DOTVM =
      new Phrasebook(
          List.of("rax", "8405000", "8405008", "8405016", "8405024", "rcx"),
          ": main",
          ": {0}",
          ": {0}|push $8405000, $8405008|push $8405016",
          "pop 8405016|pop 8405008|pop 8405000",
          "jump ret",
          "mov {0}, {1}",
          "{2} ${0}, ${1}|pop {0}",
          "mod ${0}, ${1}|pop {0}",
          "ifeq lt, ${0}, ${1}|jump {2}",
          "jump {0}",
          "call {0}",
          "mul ${1}, {2}|push 8405100|add|pop reg|mov {0}, $$reg",
          "mul ${1}, {2}|push 8405104|add|pop reg|mov $reg, ${0}",
          "print ${0}",
          "");

  private static final Phrasebook DUMDUM =
      new Phrasebook(
          List.of("r0", "r1", "r2", "r3", "r4", "r5"),
          "TAG MAIN",
          "TAG {0}",
          "TAG {0}|PUSH RBP|MOV RBP RSP|PUSH r1|PUSH r2|PUSH r3",
          "MOV QWORD r1 [RBP]|POP r3|POP r2|MOV RSP RBP|POP RBP",
          "POP RIP",
          "MOV {0} {1}",
          "{2} {0} {1}",
          "MOV RAX {0}|DIV RAX {1}|MUL RAX {1}|SUB {0} RAX",
          "CMP {0} {1}|JL {2}",
          "JMP {0}",
          "CALL {0}",
          "MUL {1} {2}|MOV {3} {0} [RTP + {1}]",
          "MUL {1} {2}|MOV {3} [RTP + {1}] {0}",
          "MOV RAX {0}|CALL PRNUM",
          "POP RAX|ADD RAX 16|PUSH RAX");

  private static final Phrasebook DTVM =
      new Phrasebook(
          List.of("r0", "r1", "r2", "r3", "r4", "r5"),
          "",
          "{0}:",
          "{0}:|push r1|push r2|push r3",
          "pop r3|pop r2|pop r1",
          "ret",
          "cil {1} {0}",
          "{2} {1} {0}",
          "mod {1} {0}",
          "cmp {0} {1}|jlt {2}",
          "jmp {0}",
          "call {0}",
          "",
          "",
          "ofv {0}",
          "");

  static Phrasebook of(String dialect) {
    return switch (dialect) {
      case "dart" -> DART;
      case "darkvm" -> DARKVM;
      case "dotvm" -> DOTVM;
      case "dumdum" -> DUMDUM;
      case "dtvm" -> DTVM;
      default -> throw new IllegalArgumentException(dialect);
    };
  }
}
