package dev.dasm.dialect.darkvm;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.lessThan;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StringSlotTest {
  @Test
  void slotsThatShareAndReuseArraysKeepTheirStrings() {
    Random random = new Random(1);
    StringSlot[] slots = new StringSlot[8];
    String[] expected = new String[slots.length];
    Arrays.setAll(slots, i -> new StringSlot());
    Arrays.fill(expected, "");
    for (int turn = 0; turn < 20_000; turn++) {
      int to = random.nextInt(slots.length);
      int a = (to + 1 + random.nextInt(slots.length - 1)) % slots.length;
      int b = (to + 1 + random.nextInt(slots.length - 1)) % slots.length;
      slots[to].release();
      if (random.nextInt(3) == 0 || expected[a].length() > 500) {
        long number = turn == 0 ? Long.MIN_VALUE : random.nextLong() >> random.nextInt(64);
        slots[to].setDecimal(number);
        expected[to] = Long.toString(number);
      } else if (random.nextInt(8) == 0) {
        slots[to] = slots[a].copy();
        expected[to] = expected[a];
      } else {
        slots[to].setJoined(slots[a], slots[b]);
        expected[to] = expected[a] + expected[b];
      }
      assertThat(
          Arrays.stream(slots).map(slot -> slot.decode(Integer.MAX_VALUE)).toArray(),
          equalTo(expected));
      assertThat(
          Integer.signum(slots[a].compare(slots[b])),
          equalTo(Integer.signum(expected[a].compareTo(expected[b]))));
    }
  }

  @Test
  void appendingSeldomCopies() {
    StringSlot digit = new StringSlot().setDecimal(7);
    StringSlot text = new StringSlot();
    int copies = 0;
    for (int i = 0; i < 100_000; i++) {
      StringSlot longer = new StringSlot();
      longer.setJoined(text, digit);
      copies += longer.array() == text.array() ? 0 : 1;
      text = longer;
    }
    assertThat(copies, lessThan(100));
  }
}
