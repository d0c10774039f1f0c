package dev.dasm.testing;

import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Makes programs as a simple compiler would: many routines with frames, counted loops, arrays, and
 * recursion that is shallow, deep or mutual. Some routines end in a jump to another, and some
 * change their return address. The main routine loops for ever.
 */
public final class StructuredPrograms {
  private static final int ARRAY_HALF = 32;

  private final String dialect;
  private final Phrasebook says;
  private final Random random;
  private final StringBuilder text = new StringBuilder();
  private final int routines;
  private final String depth;
  private final String scratch;
  private int labels;

  private StructuredPrograms(String dialect, long seed) {
    this.dialect = dialect;
    this.says = Phrasebook.of(dialect);
    this.random = new Random(seed);
    this.routines = 2 + random.nextInt(chance(3) ? 40 : 8);
    this.depth = says.variables().get(4);
    this.scratch = says.variables().get(5);
  }

  /** The text of a program. One seed always gives the same. */
  public static String generate(String dialect, long seed) {
    String text = new StructuredPrograms(dialect, seed).program();
    return dialect.equals("darkvm") ? RandomDarkVm.resolveLabels(text + "end\n") : text;
  }

  private String program() {
    say(says.start());
    say(says.label(), "again");
    say(says.constant(), depth, 1 + random.nextInt(5));
    block(0, -1);
    call("routine0");
    if (chance(3)) {
      say(says.constant(), depth, 10 + random.nextInt(1500));
      call("dive0");
    }
    say(says.print(), variable());
    say(says.jump(), "again");
    for (int routine = 0; routine < routines; routine++) {
      say(says.enter(), "routine" + routine);
      block(chance(2) ? 0 : 2, routine);
      end(routine);
    }
    int divers = 1 + random.nextInt(3);
    for (int diver = 0; diver < divers; diver++) {
      say(says.enter(), "dive" + diver);
      work();
      recurse("dive" + (diver + 1) % divers);
      work();
      end(routines);
    }
    return text.toString();
  }

  private void end(int routine) {
    say(says.leave());
    if (chance(8)) {
      String plain = newLabel();
      say(says.jumpIfLess(), variable(), variable(), plain);
      if (routine + 1 < routines && chance(2) && !dialect.equals("darkvm")) {
        say(says.jump(), later(routine));
      } else {
        say(says.skip());
      }
      say(says.label(), plain);
    }
    say(says.ret());
  }

  /** Some statements. At a nesting of n, the variables from the last down to 4 - n count loops. */
  private void block(int nesting, int routine) {
    for (int left = 1 + random.nextInt(chance(20) ? 60 : 5); left > 0; left--) {
      switch (random.nextInt(nesting > 2 ? 6 : 10)) {
        case 0 -> {
          if (routine + 1 < routines) {
            call(later(routine));
          }
        }
        case 6, 7 -> choose(nesting, routine);
        case 8 -> loop(nesting, routine);
        case 9 ->
            recurse("routine" + (chance(2) ? Math.max(0, routine) : random.nextInt(routines)));
        default -> work(4 - nesting);
      }
    }
  }

  private void choose(int nesting, int routine) {
    String other = newLabel();
    String done = newLabel();
    say(says.jumpIfLess(), variable(), variable(), other);
    block(nesting + 1, routine);
    say(says.jump(), done);
    say(says.label(), other);
    work(4 - nesting);
    say(says.label(), done);
  }

  private void loop(int nesting, int routine) {
    String counter = says.variables().get(3 - nesting);
    String again = newLabel();
    say(says.constant(), counter, 0);
    say(says.label(), again);
    block(nesting + 1, routine);
    add(counter, 1);
    say(says.constant(), scratch, 1 + random.nextInt(chance(4) ? 30 : 3));
    say(says.jumpIfLess(), counter, scratch, again);
  }

  private void recurse(String routine) {
    String done = newLabel();
    say(says.constant(), scratch, 1);
    say(says.jumpIfLess(), depth, scratch, done);
    add(depth, -1);
    call(routine);
    add(depth, 1);
    say(says.label(), done);
  }

  /** The instruction after the call is one that a return may skip. */
  private void call(String routine) {
    say(says.call(), routine);
    say(says.constant(), chance(4) ? says.variables().get(0) : scratch, random.nextInt(9));
  }

  private void work() {
    work(4);
  }

  /** Changes one of the first few variables, or the array. */
  private void work(int free) {
    String target = says.variables().get(random.nextInt(free));
    switch (random.nextInt(says.load().isEmpty() ? 4 : 6)) {
      case 0 -> add(target, random.nextInt(2000) - 900);
      case 1 -> remainder(target, 2 + random.nextInt(1000));
      case 2, 3 ->
          arithmetic(target, variable(), List.of("add", "sub", "mul").get(random.nextInt(3)));
      default -> {
        // The index is found in the target, so that it lies from 1 to twice the half.
        remainder(target, ARRAY_HALF);
        add(target, ARRAY_HALF);
        say(says.constant(), scratch, 0);
        arithmetic(scratch, target, "add");
        String width =
            chance(4) ? List.of("BYTE", "WORD", "DWORD").get(random.nextInt(3)) : "QWORD";
        boolean loads = chance(2);
        say(
            loads ? says.load() : says.store(),
            loads ? target : variable(),
            scratch,
            chance(8) ? 3 : 8,
            width);
      }
    }
  }

  private void add(String target, int constant) {
    say(says.constant(), scratch, constant);
    arithmetic(target, scratch, "add");
  }

  private void remainder(String target, int constant) {
    say(says.constant(), scratch, constant);
    say(says.remainder(), target, scratch);
  }

  private void arithmetic(String target, String source, String operation) {
    boolean shouts = dialect.equals("dart") || dialect.equals("dumdum");
    String word = dialect.equals("dart") && operation.equals("mul") ? "mult" : operation;
    say(says.arithmetic(), target, source, shouts ? word.toUpperCase(Locale.ROOT) : word);
  }

  private String later(int routine) {
    return "routine" + (routine + 1 + random.nextInt(routines - routine - 1));
  }

  private String variable() {
    return says.variables().get(random.nextInt(4));
  }

  private String newLabel() {
    return "place" + labels++;
  }

  private boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  private void say(String phrase, Object... arguments) {
    String said = phrase.replace('|', '\n');
    for (int i = 0; i < arguments.length; i++) {
      said = said.replace("{" + i + "}", arguments[i].toString());
    }
    text.append(said).append('\n');
  }
}
