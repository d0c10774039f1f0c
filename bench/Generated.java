import java.util.function.IntFunction;

/** Programs that are too long to keep as files. */
final class Generated {
  private Generated() {}

  /** A program of about {@code lines} lines, with a label and a jump in every ten. */
  static String longProgram(String kind, int lines) {
    int groups = lines / 10;
    return switch (kind) {
      case "dart" -> repeat(groups, i -> ": l%1$d:\nJE l%1$d:\n" + "ADD @R1, %1$d\n".repeat(8));
      case "darkvm" -> repeat(groups, i -> "@l%1$d #n\nend\n" + "call l%1$d lt n %1$d\n".repeat(8));
      case "dotvm" ->
          ": main\n" + repeat(groups, i -> ": l%1$d\njump l%1$d\n" + "add $rax, %1$d\n".repeat(8));
      case "dumdum" ->
          "TAG MAIN\n" + repeat(groups, i -> "TAG l%1$d\nJE l%1$d\n" + "ADD RAX %1$d\n".repeat(8));
      case "dtvm" -> repeat(groups, i -> "l%1$d:\njeq l%1$d\n" + "cil %1$d 3\n".repeat(8));
      default ->
          "#macro TEN\n: #(MACRO_ID)\njump #(MACRO_ID)\n"
              + "add $rax, ARG_1\n".repeat(8)
              + "#endmacro\n: main\n"
              + repeat(groups, i -> "#(TEN %d)\n");
    };
  }

  /** DUMDUM: a loop whose body is 5,000 instructions. */
  static String longLoop() {
    return "TAG MAIN\nMOV r9 200000\nTAG again\n"
        + repeat(1000, i -> "ADD RAX %d\nXOR RBX RAX\nPUSH RBX\nADD RCX RBX\nPOP RDX\n")
        + "SUB r9 1\nCMP r9 0\nJG again\nCALL PRNUM\n";
  }

  /** DTVM: a loop that calls 200 different routines. */
  static String manyRoutines() {
    return "cil 700000 7\nagain:\n"
        + repeat(200, i -> "call f%d\n")
        + "dec 7\ncmpz 7\njgt again\nofv 0\nonl\nhalt\n"
        + repeat(200, i -> "f%1$d:\ncil %1$d 1\nadd 1 0\nmul 0 2\ninc 2\nret\n");
  }

  /** DART: a loop that rewrites one of its own operands each time round. */
  static String selfPatching() {
    return """
        MOV @R2, patched:
        ADD @R2, 7
        : again:
        MOV R2, R0
        : patched:
        XOR @R1, 0
        ADD @R0, 1
        CMP R0, 3000001
        JL again:
        PRINTD R1
        """;
  }

  /** DART: compiles, calls and frees 100,000 routines. */
  static String compiling() {
    return """
        : again:
        COMPILE @R2, "ADD @R1, 2"
        CALL R2
        FREE R2
        ADD @R0, 1
        CMP R0, 100000
        JL again:
        PRINTD R1
        """;
  }

  /** Prints the numbers from 1 to 10,000,000, a line each. */
  static String printing(String kind) {
    return switch (kind) {
      case "dart" -> ": a:\nADD @R0, 1\nPRINTD R0\nPRINT \"\\n\"\nCMP R0, 10000000\nJL a:\n";
      case "darkvm" -> "push 0 push 1 push add printn peek push lt peek 10000000 jmpf 17 pop jmp 2";
      case "dotvm" ->
          ": main\nadd $rax, 1\npop rax\nprint $rax, \"\\n\"\nifeq lt, $rax, 10000000\njump main\n";
      case "dumdum" -> "TAG MAIN\nADD RAX 1\nCALL PRNUM\nCMP RAX 10000000\nJL MAIN\n";
      case "dtvm" -> "cil 10000000 1\na:\ninc 0\nofv 0\nonl\ncmp 0 1\njlt a\n";
      default -> "for i = 1, 10000000 do io.write(i, '\\n') end";
    };
  }

  private static String repeat(int times, IntFunction<String> format) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < times; i++) {
      text.append(format.apply(i).formatted(i));
    }
    return text.toString();
  }

  /** 8 MB of words, in 125,000 lines. */
  static String text() {
    return "the quick brown fox jumps over the lazy dog, and then runs away\n".repeat(125_000);
  }

  /** 2,000,000 lines of one integer each. */
  static String numbers() {
    StringBuilder text = new StringBuilder();
    for (long i = 0; i < 2_000_000; i++) {
      text.append(i * 7919 % 1_000_000).append('\n');
    }
    return text.toString();
  }

  /** {@code rules.dum} with ten copies of its routines, all of which its loop calls. */
  static String tenfold(String rules) {
    int routines = rules.indexOf("TAG f_clamp");
    int main = rules.indexOf("TAG f_main");
    int calls = rules.indexOf("    MOV RAX r1", main);
    int end = rules.indexOf("    ADD r1 1", calls);
    return rules.substring(0, routines)
        + tenCopies(rules.substring(routines, main))
        + rules.substring(main, calls)
        + tenCopies(rules.substring(calls, end))
        + rules.substring(end);
  }

  /** Each copy has labels of its own. */
  private static String tenCopies(String code) {
    StringBuilder text = new StringBuilder();
    for (int copy = 0; copy < 10; copy++) {
      text.append(code.replaceAll("\\w+_\\w+", "$0_" + copy));
    }
    return text.toString();
  }
}
