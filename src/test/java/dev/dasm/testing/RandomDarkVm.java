package dev.dasm.testing;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;

/**
 * Random DarkVM. Its routines are nested in {@code @main} and read its variables. The count lives
 * on top of the stack: every piece of code finds it there and leaves it there.
 */
final class RandomDarkVm extends ProgramWriter {
  private static final String NUMBERS = "a b c";

  RandomDarkVm(Random random) {
    super(random);
  }

  @Override
  void begin() {
    line("@main set a %d set b %d set c 5 set x 0.5 set s 'text' push 0", number(), number());
  }

  @Override
  void work() {
    switch (random.nextInt(9)) {
      case 0 -> line("push %s push %d set a %s", any(NUMBERS), nonZero(), any("div mod"));
      case 1 -> line("push %s push x set x %s", any("a b 2.5 x"), any("add sub mul"));
      case 2 -> line("push %s push %s set s add", any("a x true 'k'"), any("'<' '>'"));
      case 3 -> line("push 900 push 'waste' set t mul");
      case 4 -> line("%s %s", any("print printn"), any("a x s peek"));
      case 5 -> line("push a push b %s %s", any("add sub mul"), condition());
      default ->
          line("push %s push %s set %s %s", value(), value(), any(NUMBERS), any("add sub mul"));
    }
  }

  @Override
  void mischief() {
    switch (random.nextInt(6)) {
      case 0 -> line("set a 1.5 set b -2.0 set c 0.0");
      case 1 -> line("set x 7");
      case 2 -> line("set %s %s", any(NUMBERS), any("s true"));
      case 3 -> line("push peek");
      case 4 -> line("push a push b set c div");
      default -> line(chance(3) ? "print t" : "set far 2 rjmp far");
    }
  }

  private String value() {
    return chance(3) ? Long.toString(number()) : any(NUMBERS);
  }

  private String condition() {
    return switch (random.nextInt(5)) {
      case 0 -> any("a x s");
      case 1 -> any("eq neq") + " " + any("a x s") + " " + any("b x s");
      case 2 -> any("lt gte") + (chance(2) ? " s 'k'" : " x x");
      default -> any("lt lte gt gte eq neq") + " " + any(NUMBERS) + " " + any(NUMBERS);
    };
  }

  /** A jump arrives with a condition on the stack, so falling through has to push one. */
  @Override
  void label(String name) {
    line("push false :%s pop", name);
  }

  @Override
  void jump(String label) {
    line("push true jmp >%s", label);
  }

  @Override
  void branch(String label) {
    line("push %s %s >%s pop", condition(), any("jmpt jmpf"), label);
  }

  @Override
  void jumpUnlessEvery(int period, String label) {
    line("push 1 push add push peek push %d push mod jmpt >%s pop", period, label);
  }

  @Override
  void push() {
    line("set count pop push %s push count", value());
  }

  @Override
  void pop() {
    line("set count pop set %s pop push count", any(NUMBERS));
  }

  @Override
  void call(String routine) {
    line("call %s %s", routine, value());
  }

  @Override
  void beginRoutine(String name) {
    line("@%s#%s", name, any(NUMBERS));
  }

  @Override
  void ret() {
    line("end");
  }

  @Override
  String program() {
    return resolveLabels(super.program() + "end\n");
  }

  /** Turns {@code :name} and {@code >name} into token indexes. */
  static String resolveLabels(String text) {
    Map<String, Integer> indexes = new HashMap<>();
    int index = 0;
    for (String token : text.split("\\s+")) {
      if (token.startsWith(":")) {
        indexes.put(token.substring(1), index);
      } else {
        index++;
      }
    }
    return Pattern.compile(">(\\w+)")
        .matcher(text.replaceAll(" :\\w+", "").replace("#", " #"))
        .replaceAll(jump -> indexes.get(jump.group(1)).toString());
  }
}
