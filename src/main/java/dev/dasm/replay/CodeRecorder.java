package dev.dasm.replay;

import dev.dasm.debug.Debugger;
import dev.dasm.debug.MemoryAccess;
import dev.dasm.dialect.ImageCore;
import dev.dasm.dialect.Notation;
import dev.dasm.source.Excerpts;
import dev.dasm.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/** Records where the machine is, the calls that led there, and code that is not as it was built. */
final class CodeRecorder implements PanelRecorder {
  private static final int CALLS_SHOWN = 12;
  private static final int MAX_LENGTH = 200;

  /** A longer chain of expansions keeps its ends. */
  private static final int CHAIN_END_LENGTH = 4;

  // Listing the calls takes time in proportion to their number. Each frame earns some credit for
  // that, and a stack that has been very deep for long is listed only when there is enough.
  private static final long FIRST_CREDIT = 4_000_000;
  private static final long CREDIT_PER_FRAME = 200;
  private static final int SLOTS_PER_CREDIT = 16;

  private final Debugger debugger;
  private final ImageCore core;
  private final Notation asBuilt;
  private final SourceListing listing;
  private final RecordingBudget budget;
  private final Map<RecordedInstruction, Integer> sites = new LinkedHashMap<>();

  /** What last ran at each position. For a call that has not returned, that is the call. */
  private final Map<Integer, Integer> latestSites = new HashMap<>();

  private final ValueHistories flow;

  /** The text of each instruction that differs from the image's, by position. */
  private final ValueHistories changed;

  /** The positions that have run and are not the image's. */
  private final NavigableSet<Integer> generated = new TreeSet<>();

  private long credit = FIRST_CREDIT;
  private long cost;

  /** An instruction as it stood. One position has several if it is rewritten. */
  private record RecordedInstruction(int pc, String text, List<List<Integer>> lines) {}

  CodeRecorder(Debugger debugger, SourceListing listing, RecordingBudget budget) {
    this.debugger = debugger;
    this.core = debugger.core();
    this.asBuilt = debugger.program().dialect().notation(debugger.program().code());
    this.listing = listing;
    this.budget = budget;
    this.flow = new ValueHistories(budget);
    this.changed = new ValueHistories(budget);
  }

  @Override
  public void record(Frame frame) {
    int now = frame.number();
    int site = site(core.pc());
    latestSites.put(core.pc(), site);
    flow.set("site", now, site);
    recordCalls(frame);
    if (debugger.ending() == null && core.instructionIndex(core.pc()) < 0) {
      generated.add(core.pc());
      recordText(core.pc(), now);
    }
    if (frame.jumped() && debugger.expressions().hasAddresses()) {
      for (int index = 0; index < debugger.program().code().size(); index++) {
        recordText(core.position(index), now);
      }
      generated.forEach(pc -> recordText(pc, now));
    }
    for (MemoryAccess touch : frame.touches()) {
      budget.lookAt(touch.count());
      if (touch.written()) {
        recordWrite((int) touch.address(), (int) (touch.address() + touch.count()), now);
      }
    }
  }

  @Override
  public void addTo(Map<String, Object> data) {
    List<Object> rows = new ArrayList<>();
    sites.keySet().forEach(site -> rows.add(List.of(site.pc, site.text, site.lines)));
    List<Object> rewritten = new ArrayList<>();
    for (String name : changed.names()) {
      int pc = Integer.parseInt(name);
      if (!generated.contains(pc)) {
        rewritten.add(List.of(pc, listing.line(core.span(pc))));
      }
    }
    data.put("sites", rows);
    data.put("flow", flow.toJson());
    data.put("code", changed.toJson());
    data.put("rewritten", rewritten);
    data.put("generated", List.copyOf(generated));
  }

  private void recordCalls(Frame frame) {
    credit += CREDIT_PER_FRAME;
    boolean affordable = credit >= cost || frame.jumped() || debugger.ending() != null;
    flow.set("callsAreStale", frame.number(), !affordable);
    if (affordable) {
      int[] calls = debugger.inspector().callSites();
      // Where return addresses lie among the data, the whole stack is searched for them.
      cost = (long) calls.length + debugger.inspector().stackSize() / SLOTS_PER_CREDIT;
      credit = Math.max(0, credit - cost);
      flow.set("callDepth", frame.number(), calls.length);
      List<Integer> newest = new ArrayList<>();
      for (int i = 0; i < Math.min(calls.length, CALLS_SHOWN); i++) {
        newest.add(latestSites.computeIfAbsent(calls[i], this::site));
      }
      flow.set("calls", frame.number(), newest);
    }
  }

  /** Looks again at the code, if any, in a range of addresses. */
  private void recordWrite(int from, int to, int frame) {
    int last = -1;
    for (int address = from; address < to; address++) {
      int index = core.instructionIndex(address);
      if (index > last) {
        recordText(core.position(index), frame);
        last = index;
      }
    }
    int first = Objects.requireNonNullElse(generated.floor(from), from);
    generated.subSet(first, to).forEach(pc -> recordText(pc, frame));
  }

  private void recordText(int pc, int frame) {
    int index = core.instructionIndex(pc);
    String text = core.describe(pc);
    String name = Integer.toString(pc);
    if (index < 0 || !text.equals(asBuilt.instruction(index))) {
      changed.set(name, frame, Excerpts.start(text, MAX_LENGTH));
    } else if (changed.names().contains(name)) {
      changed.set(name, frame, null);
    }
  }

  private int site(int pc) {
    List<Span> chain = core.span(pc).chain();
    List<List<Integer>> lines = new ArrayList<>();
    for (int link = 0; link < chain.size(); link++) {
      Span span = chain.get(link);
      boolean nearAnEnd = link < CHAIN_END_LENGTH || link >= chain.size() - CHAIN_END_LENGTH;
      // What a build adds, such as a last return, is written nowhere.
      if (nearAnEnd && span.start() < span.end()) {
        lines.add(listing.line(span));
      }
    }
    String text = core.describe(pc);
    budget.lookAt(text.length());
    RecordedInstruction site = new RecordedInstruction(pc, Excerpts.start(text, MAX_LENGTH), lines);
    return sites.computeIfAbsent(site, unseen -> sites.size());
  }
}
