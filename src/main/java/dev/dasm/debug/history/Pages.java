package dev.dasm.debug.history;

import dev.dasm.machine.Memory;
import dev.dasm.machine.StackMemory;
import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The content of a memory at one moment. Compiled code does not say what it writes, so a copy is
 * made by comparing each page with that of an earlier copy, and sharing those that are equal.
 */
final class Pages {
  private static final int PAGE_BYTES = 16 << 10;

  private final Memory memory;

  /** In slots of the memory's array, like all the numbers here. */
  private final int pageLength;

  private final int first;
  private final Page[] pages;
  private final Page zeros;

  /** Some elements that never change, and how many copies hold them. */
  private static final class Page {
    final Object elements;
    int holders;

    Page(Memory memory, int length) {
      elements = Array.newInstance(memory.array().getClass().getComponentType(), length);
    }
  }

  Pages(Memory memory, long[] registers, @Nullable Pages earlier) {
    this.memory = memory;
    this.pageLength = PAGE_BYTES / memory.elementBytes() / memory.addressesPerSlot();
    this.first = low() / pageLength;
    this.zeros = earlier == null ? new Page(memory, pageLength) : earlier.zeros;
    this.pages = new Page[pageAfter(registers) - first];
    for (int number = first; number < first + pages.length; number++) {
      Page page = earlier == null ? zeros : earlier.page(number);
      if (!matches(number, page)) {
        page = new Page(memory, pageLength);
        int start = start(number);
        System.arraycopy(
            memory.array(), start - low(), page.elements, start % pageLength, size(number));
      }
      pages[number - first] = page;
    }
  }

  /** Puts the content back. The registers are back already, and the window may have grown. */
  void restore(long[] registers) {
    for (int number = low() / pageLength; number < pageAfter(registers); number++) {
      int start = start(number);
      Object elements = page(number).elements;
      System.arraycopy(elements, start % pageLength, memory.array(), start - low(), size(number));
    }
  }

  /** Starts or ends holding the pages, and returns by how many bytes that changes what is kept. */
  long hold(boolean holds) {
    long bytes = (long) pages.length * Integer.BYTES;
    for (Page page : pages) {
      int others = holds ? page.holders++ : --page.holders;
      bytes += others == 0 ? PAGE_BYTES : 0;
    }
    return holds ? bytes : -bytes;
  }

  private Page page(int number) {
    return number >= first && number < first + pages.length ? pages[number - first] : zeros;
  }

  /** The first page after all that matters. What is above the top of a stack does not. */
  private int pageAfter(long[] registers) {
    long end = memory instanceof StackMemory stack ? registers[stack.depthRegister()] : high();
    return (int) ((end + pageLength - 1) / pageLength);
  }

  /** The first slot of a page that is inside the window. */
  private int start(int number) {
    return Math.max(low(), number * pageLength);
  }

  private int low() {
    return memory.low() / memory.addressesPerSlot();
  }

  private int high() {
    return (memory.high() - 1) / memory.addressesPerSlot() + 1;
  }

  private int size(int number) {
    return Math.min(high(), (number + 1) * pageLength) - start(number);
  }

  private boolean matches(int number, Page page) {
    int from = start(number) - low();
    int at = start(number) % pageLength;
    int size = size(number);
    if (memory.array() instanceof int[] ints) {
      return Arrays.equals(ints, from, from + size, (int[]) page.elements, at, at + size);
    }
    long[] longs = (long[]) memory.array();
    return Arrays.equals(longs, from, from + size, (long[]) page.elements, at, at + size);
  }
}
