package dev.dasm.debug;

import dev.dasm.dialect.ImageCore;
import dev.dasm.image.Image;
import dev.dasm.image.Symbol;
import dev.dasm.machine.DirectOps;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the user's words name in a machine, and reads it.
 *
 * <p>A place is a register, a variable, {@code stack[N]}, or memory: {@code *ADDRESS} or {@code
 * [ADDRESS]} is a word, and {@code *ADDRESS@N} is N bytes or cells. An address is a sum of numbers,
 * registers, and the names of data and of code that is in memory.
 */
public final class Expressions {
  private static final int MAX_ROW = 1 << 16;

  private static final Pattern SLOT = Pattern.compile("stack\\[\\s*(\\d{1,9})\\s*]");
  private static final Pattern MEMORY = Pattern.compile("(?:\\*(.+?)|\\[(.+)])(?:@(\\d{1,9}))?");
  private static final Pattern TERM = Pattern.compile("\\G\\s*([-+]?)\\s*([^-+\\s]+)\\s*");

  private final ImageCore core;
  private final Image image;
  private final Inspector inspector;
  private final DirectOps direct;
  private final Map<String, Symbol> data = new LinkedHashMap<>();
  private final Map<String, Integer> labels = new HashMap<>();

  Expressions(ImageCore core, Image image) {
    this.core = core;
    this.image = image;
    this.inspector = core.inspector();
    this.direct = new DirectOps(core);
    AddressSpace space = inspector.addresses();
    for (Symbol symbol : image.symbols()) {
      if (symbol.kind() == Symbol.Kind.DATA && space != null && space.dataAddress() >= 0) {
        data.putIfAbsent(symbol.name(), symbol);
      } else if (symbol.kind() == Symbol.Kind.LABEL && space != null && space.holdsCode()) {
        labels.put(symbol.name().toLowerCase(Locale.ROOT), core.position(symbol.value()));
      }
    }
  }

  /** The names of the program's data. */
  public Set<String> dataNames() {
    return Collections.unmodifiableSet(data.keySet());
  }

  /** The names that have a value now. */
  public List<String> names() {
    return Stream.concat(inspector.registerValues().keySet().stream(), data.keySet().stream())
        .toList();
  }

  /** Whether a register only tells where the machine is, as a program counter does. */
  public boolean isPosition(String register) {
    Probe probe = inspector.named(register, core.pc());
    return probe != null && !bits(probe).equals(probe.reader().read(direct, core.pc() + 1));
  }

  /** Some elements of memory. */
  public Lvalue row(long address, int count) {
    return row(
        "*" + address + (count == space().wordWidth() ? "" : "@" + count), address, count, false);
  }

  /** The guest's memory. */
  public AddressSpace space() {
    AddressSpace space = inspector.addresses();
    if (space == null) {
      throw new DebuggerException(
          "this language has no addresses; `stack[N]` names a slot of the stack");
    }
    return space;
  }

  public boolean hasAddresses() {
    return inspector.addresses() != null;
  }

  /** What some words name where the machine is now. */
  public Lvalue find(String text) {
    return find(text.strip(), core.pc());
  }

  Lvalue find(String text, int pc) {
    Matcher slot = SLOT.matcher(text);
    boolean isSlot = slot.matches();
    Probe probe =
        isSlot ? inspector.slot(Integer.parseInt(slot.group(1))) : inspector.named(text, pc);
    if (probe != null) {
      return new Lvalue(probe);
    }
    Symbol symbol = data.get(text);
    if (symbol != null) {
      long address = space().dataAddress() + symbol.value();
      return row(text, address, Math.min(MAX_ROW, symbol.size()), isText(symbol));
    }
    Matcher memory = MEMORY.matcher(text);
    if (memory.matches()) {
      long address = address(memory.group(memory.group(1) == null ? 2 : 1));
      String count = memory.group(3);
      return row(address, count == null ? space().wordWidth() : Integer.parseInt(count));
    }
    if (text.startsWith("$") && text.length() > 1) {
      return find(text.replaceFirst("\\$+", ""), pc);
    }
    throw isSlot
        ? new DebuggerException("the stack cannot be as deep as `" + text + "`")
        : DebuggerException.unknown("register or variable", text, names());
  }

  /** The value of an address as the user writes it. */
  public long address(String text) {
    String bare = text.strip().replaceFirst("^\\((.*)\\)$", "$1");
    Matcher term = TERM.matcher(bare);
    long sum = 0;
    int end = 0;
    while (term.find() && (end == 0 || !term.group(1).isEmpty())) {
      sum += (term.group(1).equals("-") ? -1 : 1) * term(term.group(2));
      end = term.end();
    }
    if (end == 0 || end < bare.length()) {
      throw new DebuggerException("`" + text + "` is no address; write a sum such as `NAME+8`");
    }
    return sum;
  }

  /** A literal, or the present value of a place. */
  public @Nullable Object evaluate(String text) {
    Object literal = Literals.parse(text.strip());
    if (!Literals.ABSENT.equals(literal)) {
      return literal;
    }
    // At the end of a run, the core shows variables that no position can see.
    Map<String, @Nullable Object> registers = inspector.registerValues();
    return registers.containsKey(text) ? registers.get(text) : read(find(text));
  }

  /** A value of the guest's, {@link Literals#ABSENT}, or a list for a row. */
  public @Nullable Object read(Lvalue place) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Probe probe : place.probes()) {
      Tagged value = bits(probe);
      values.add(value.tag().constant() == Probe.ABSENT ? Literals.ABSENT : inspector.box(value));
    }
    if (place.isText()) {
      return text(values);
    }
    return values.size() == 1 ? values.get(0) : values;
  }

  /** Mapped elements, as far as they go. */
  public long[] peek(long address, int count) {
    AddressSpace space = space();
    return LongStream.range(0, count)
        .map(i -> address + i)
        .takeWhile(at -> space.isMapped(at, 1))
        .map(space::peek)
        .toArray();
  }

  Tagged bits(Probe probe) {
    return probe.reader().read(direct, core.pc());
  }

  /** The depth below which the newest call has returned. */
  long frameDepth() {
    return inspector.frameDepth(depth());
  }

  long depth() {
    return inspector.depth(direct).constant();
  }

  void write(Lvalue place, @Nullable Object value) {
    if (place.probes().size() != 1) {
      throw new DebuggerException(
          "`" + place.name() + "` is a row; set one word of it, as `*ADDRESS`");
    }
    Tagged bits =
        value instanceof List || Literals.ABSENT.equals(value) ? null : inspector.unbox(value);
    if (bits == null) {
      throw new DebuggerException("`" + place.name() + "` cannot hold " + Literals.show(value));
    }
    try {
      place.probes().get(0).writer().accept(direct, bits);
    } catch (Stop refused) {
      throw new DebuggerException(refused.reason());
    }
  }

  private long term(String word) {
    Symbol symbol = data.get(word);
    if (symbol != null) {
      return space().dataAddress() + symbol.value();
    }
    Integer label = labels.get(word.replaceFirst(":$", "").toLowerCase(Locale.ROOT));
    if (label != null && (word.endsWith(":") || inspector.named(word, core.pc()) == null)) {
      return label;
    }
    if (word.startsWith("*") || word.startsWith("[") || !(evaluate(word) instanceof Long value)) {
      throw new DebuggerException("`" + word + "` cannot be part of an address");
    }
    return value;
  }

  /** An image keeps no types, but a number is a whole word, and hardly ever looks like a string. */
  private boolean isText(Symbol symbol) {
    int zero = symbol.value();
    while (zero < image.data().length && image.data()[zero] != 0) {
      zero++;
    }
    boolean endsAtZero = zero == symbol.value() + symbol.size() - 1;
    return symbol.size() > 1 && (endsAtZero || symbol.size() != space().wordWidth());
  }

  /** Bytes as text without its terminator, or as they are if they are no UTF-8. */
  private static Object text(List<@Nullable Object> values) {
    byte[] bytes = new byte[values.size()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = ((Long) Objects.requireNonNull(values.get(i))).byteValue();
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    return Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes) && text.endsWith("\0")
        ? text.substring(0, text.length() - 1)
        : values;
  }

  private Lvalue row(String name, long address, int count, boolean isText) {
    AddressSpace space = space();
    if (count < 1 || count > MAX_ROW) {
      throw new DebuggerException("a row has 1 to " + MAX_ROW + " elements; `x` shows more");
    }
    if (!space.isMapped(address, count)) {
      throw new DebuggerException("there is no memory at " + address);
    }
    int width = !isText && count <= space.wordWidth() && Integer.bitCount(count) == 1 ? count : 1;
    List<Probe> probes = new ArrayList<>();
    for (int done = 0; done < count; done += width) {
      probes.add(space.cell(address + done, width));
    }
    return new Lvalue(name, probes, isText);
  }
}
