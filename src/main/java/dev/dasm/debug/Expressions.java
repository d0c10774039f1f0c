package dev.dasm.debug;

import dev.dasm.dialect.ImageCore;
import dev.dasm.image.Image;
import dev.dasm.image.Symbol;
import dev.dasm.machine.DirectOps;
import dev.dasm.machine.Operator;
import dev.dasm.machine.Stop;
import dev.dasm.machine.Tagged;
import dev.dasm.machine.Value;
import dev.dasm.machine.inspection.AddressSpace;
import dev.dasm.machine.inspection.ComparisonResult;
import dev.dasm.machine.inspection.Inspector;
import dev.dasm.machine.inspection.Probe;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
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
 * Evaluates what the user types after {@code print}, {@code set}, {@code watch} or {@code if}:
 *
 * <ul>
 *   <li>a literal, a register, a variable or {@code stack[N]};
 *   <li>an operand as the program would write it, such as {@code $sp} or {@code @R0}, also by way
 *       of {@link Aliases};
 *   <li>memory: {@code *ADDRESS} and {@code [ADDRESS]} are a word, {@code BYTE [ADDRESS]} is a
 *       byte, and {@code *ADDRESS@N} is N bytes or cells.
 * </ul>
 *
 * An address is a sum of numbers, registers, labels and the names of data, such as {@code RBP-8}.
 */
public final class Expressions {
  private static final int MAX_ROW = 1 << 16;

  private static final Pattern SLOT = Pattern.compile("stack\\[\\s*(\\d{1,9})\\s*]");
  private static final List<String> SIZES = List.of("BYTE", "WORD", "DWORD", "QWORD");
  private static final Pattern MEMORY =
      Pattern.compile("(?i)(?:\\*(.+?)|(BYTE|[DQ]?WORD)?\\s*\\[(.+)\\])(?:@(\\d{1,9}))?");
  private static final Pattern TERM =
      Pattern.compile("\\G\\s*((?:[-+]\\s*){0,2})('\\\\?.'|[^-+\\s]+)\\s*");

  /** The name under which the result of the last comparison is shown. */
  public static final String COMPARISON = "compare";

  private final ImageCore core;
  private final Inspector inspector;
  private final DirectOps direct;
  private final Aliases aliases;
  private final SymbolAddresses symbols;

  Expressions(ImageCore core, Image image, Aliases aliases) {
    this.aliases = aliases;
    this.core = core;
    this.inspector = core.inspector();
    this.direct = new DirectOps(core);
    this.symbols = new SymbolAddresses(core, image);
  }

  /** The names of the program's data. */
  public Set<String> dataNames() {
    return symbols.dataNames();
  }

  /** The names that have a value now. */
  public List<String> names() {
    return Stream.concat(inspector.registerValues().keySet().stream(), dataNames().stream())
        .toList();
  }

  /** The registers or variables of a frame, then the last comparison if the machine keeps it. */
  public Map<String, @Nullable Object> visibleValues(int frame) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>(inspector.frameValues(frame));
    ComparisonResult comparison = inspector.lastComparison();
    if (comparison != null) {
      values.put(COMPARISON, comparison);
    }
    return values;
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
    return find(text, 0);
  }

  /**
   * What some words name in a frame. The address after {@code *} or in brackets is worked out now.
   */
  public Lvalue find(String text, int frame) {
    return find(text.strip(), frame == 0 ? core.pc() : inspector.callSites()[frame - 1], frame);
  }

  /** What some words name at a position. A variable is that of its label's newest call. */
  public Lvalue findAt(String text, int pc) {
    return find(text.strip(), pc, 0);
  }

  /** As {@link #findAt}, but the address of a word is worked out each time that it is read. */
  Lvalue follow(String text, int pc) {
    Matcher memory = MEMORY.matcher(text);
    if (inspector.named(text, pc) != null || !memory.matches()) {
      return findAt(text, pc);
    }
    int width = count(memory);
    if (width > space().wordWidth() || Integer.bitCount(width) != 1) {
      return findAt(text, pc);
    }
    Probe word = Probe.ofWordAt(text, space(), sum(addressText(memory), pc), core::pc);
    long unusedBits = (long) (space().wordWidth() - width) * Byte.SIZE;
    Probe.Reader lowBytes =
        (m, at) -> {
          Tagged whole = word.reader().read(m, at);
          Value atTop = m.apply(Operator.SHIFT_LEFT, whole.bits(), unusedBits);
          return new Tagged(whole.tag(), m.apply(Operator.SHIFT_RIGHT, atTop, unusedBits));
        };
    return new Lvalue(new Probe(text, lowBytes, word.writer()));
  }

  private Lvalue find(String written, int pc, int frame) {
    String text = aliases.expand(written);
    Matcher slot = SLOT.matcher(text);
    boolean isSlot = slot.matches();
    Probe probe =
        isSlot
            ? inspector.slot(Integer.parseInt(slot.group(1)))
            : inspector.namedInFrame(text, pc, frame);
    probe = probe == null ? inspector.operand(text) : probe;
    if (probe != null) {
      return new Lvalue(probe);
    }
    Symbol symbol = symbols.data(text);
    if (symbol != null) {
      long address = space().dataAddress() + symbol.value();
      return row(
          text,
          address,
          Math.min(MAX_ROW, symbol.size()),
          symbols.isText(symbol, space().wordWidth()));
    }
    Long label = symbols.label(text);
    if (label != null) {
      return new Lvalue(Probe.ofConstant(text, label));
    }
    Matcher memory = MEMORY.matcher(text);
    if (memory.matches()) {
      return row(address(addressText(memory)), count(memory));
    }
    // In gdb, a register's name starts with a dollar sign.
    Probe register =
        text.startsWith("$") ? inspector.namedInFrame(text.substring(1), pc, frame) : null;
    if (register != null) {
      return new Lvalue(register);
    }
    if (text.equals(COMPARISON) && inspector.lastComparison() != null) {
      throw new DebuggerException("`" + COMPARISON + "` can only be printed");
    }
    throw isSlot
        ? new DebuggerException("the stack cannot be as deep as `" + text + "`")
        : DebuggerException.unknownValue(text, names());
  }

  private static String addressText(Matcher memory) {
    return memory.group(memory.group(1) == null ? 3 : 1);
  }

  private int count(Matcher memory) {
    if (memory.group(4) != null) {
      return Integer.parseInt(memory.group(4));
    }
    String size = memory.group(2);
    return size == null ? space().wordWidth() : 1 << SIZES.indexOf(size.toUpperCase(Locale.ROOT));
  }

  /** The value of an address as the user writes it. */
  public long address(String text) {
    Tagged address = sum(text, core.pc()).read(direct, core.pc());
    if (address.tag().constant() == Probe.ABSENT) {
      throw new DebuggerException("`" + text + "` has no value here");
    }
    return address.bits().constant();
  }

  private Probe.Reader sum(String text, int pc) {
    String bare = text.strip().replaceFirst("^\\((.*)\\)$", "$1");
    Long label = inspector.named(bare, pc) == null ? symbols.label(bare) : null;
    if (label != null) {
      return Probe.ofConstant(bare, label).reader();
    }
    Matcher term = TERM.matcher(bare);
    Probe.Reader sum = Probe.ofConstant(bare, 0).reader();
    int end = 0;
    while (term.find() && (end == 0 || !term.group(1).isEmpty())) {
      boolean subtracts = term.group(1).replaceAll("[^-]", "").length() == 1;
      sum = combine(sum, subtracts ? Operator.SUB : Operator.ADD, term(term.group(2), pc));
      end = term.end();
    }
    if (end == 0 || end < bare.length()) {
      throw new DebuggerException("`" + text + "` is no address; write a sum such as `NAME+8`");
    }
    return sum;
  }

  private static Probe.Reader combine(Probe.Reader left, Operator operator, Probe.Reader right) {
    return (m, pc) -> {
      Tagged a = left.read(m, pc);
      Tagged b = right.read(m, pc);
      return m.branch(a.tag().is(Probe.ABSENT)) || m.branch(b.tag().is(Probe.ABSENT))
          ? Probe.NO_VALUE
          : new Tagged(0, m.apply(operator, a.bits(), b.bits()));
    };
  }

  private Probe.Reader term(String word, int pc) {
    Symbol symbol = symbols.data(word);
    Object literal =
        symbol == null ? literal(word) : (Object) (space().dataAddress() + symbol.value());
    if (literal instanceof Long constant) {
      return Probe.ofConstant(word, constant).reader();
    }
    boolean isName =
        Literals.ABSENT.equals(literal) && !word.startsWith("*") && !word.startsWith("[");
    Lvalue named = isName ? findAt(word, pc) : null;
    if (named == null || !(hasAddresses() || read(named) instanceof Long)) {
      throw new DebuggerException("`" + word + "` cannot be part of an address");
    }
    return named.probes().get(0).reader();
  }

  /** The value of a literal in this language, or {@link Literals#ABSENT} if the text is none. */
  @Nullable Object literal(String text) {
    Object value = Literals.parse(aliases.expand(text), !inspector.hasStrings());
    boolean fillsCell =
        wordBits() == Integer.SIZE && value instanceof Long bits && bits >>> Integer.SIZE == 0;
    return fillsCell && value instanceof Long bits ? (Object) (long) bits.intValue() : value;
  }

  /** The size of an integer of the machine. */
  int wordBits() {
    return hasAddresses()
        ? space().wordWidth() * space().memory().elementBytes() * Byte.SIZE
        : Long.SIZE;
  }

  /** The present value of an expression. */
  public @Nullable Object evaluate(String text) {
    return evaluate(text, 0);
  }

  public @Nullable Object evaluate(String text, int frame) {
    Object literal = literal(text.strip());
    if (!Literals.ABSENT.equals(literal)) {
      return literal;
    }
    // At the end of a run, the core shows variables that no position can see.
    Map<String, @Nullable Object> visible = visibleValues(frame);
    return visible.containsKey(text.strip()) ? visible.get(text.strip()) : read(find(text, frame));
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
