package dev.dasm.dialect.dart;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.equalTo;

import dev.dasm.machine.inspection.Inspector;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DartHeapTest {
  private static final int START = 100;
  private static final int END = 1500;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void eachBlockGoesInTheLowestOfTheSmallestGapsThatFit(long seed) {
    Random random = new Random(seed);
    DartHeap heap = new DartHeap(START, END);
    TreeMap<Integer, Integer> blocks = new TreeMap<>();
    for (int turn = 0; turn < 20_000; turn++) {
      if (turn % 1000 == 999) {
        Inspector.Saved saved = heap.save();
        heap.free(START);
        heap.allocate(1);
        saved.restore().run();
      } else if (random.nextInt(10) < (turn / 2000 % 2 == 0 ? 6 : 3)) {
        int cells = 1 + random.nextInt(12);
        int expected = bestFit(blocks, cells + 1);
        assertThat(heap.allocate(cells), equalTo(expected));
        if (expected >= 0) {
          blocks.put(expected, cells + 1);
        }
      } else {
        int any = random.nextInt(END);
        int address = blocks.ceilingKey(any) == null ? any : blocks.ceilingKey(any);
        heap.free(address);
        blocks.remove(address);
      }
    }
  }

  private static int bestFit(Map<Integer, Integer> blocks, int size) {
    Map<Integer, Integer> all = new TreeMap<>(blocks);
    all.put(END, 0);
    int best = -1;
    int bestSize = Integer.MAX_VALUE;
    int gap = START;
    for (Map.Entry<Integer, Integer> block : all.entrySet()) {
      int room = block.getKey() - gap;
      if (room >= size && room < bestSize) {
        best = gap;
        bestSize = room;
      }
      gap = block.getKey() + block.getValue();
    }
    return best;
  }
}
