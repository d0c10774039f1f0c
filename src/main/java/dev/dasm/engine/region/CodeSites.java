package dev.dasm.engine.region;

import dev.dasm.machine.Decoded;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sites of one machine, by position. A look-up boxes nothing, since returns need one. */
public abstract class CodeSites {
  private static final int FIRST_CAPACITY = 64;

  /** A computed jump to more places than this goes through the engine. */
  private static final int MAX_TARGETS = 48;

  /** An open-addressed hash table, at most half full. */
  private @Nullable CodeSite[] table = new CodeSite[FIRST_CAPACITY];

  private int size;
  private long decodings;

  /** The clock by which a region is older or newer than what a site's profile has learnt. */
  public int regionsMade;

  /** How often a memory has grown. Recordings hold its bounds. */
  public int boundsVersion;

  /** Asks the core for the instruction at a position. */
  protected abstract Decoded decodeAt(int pc);

  /** The site at a position, made if there is none. */
  public final CodeSite at(int pc) {
    CodeSite site = find(pc);
    return site == null ? add(pc) : site;
  }

  public final @Nullable CodeSite find(int pc) {
    return table[slot(pc)];
  }

  /** A site's instruction, decoded if the site does not have it. */
  public final Decoded decode(CodeSite site) {
    Decoded decoded = site.decoded;
    if (decoded == null) {
      decoded = decodeAt(site.pc);
      site.reset(decoded.cacheable() ? decoded : null);
      decodings += decoded.cacheable() ? 1 : 0;
    }
    return decoded;
  }

  /** The site that a path through an instruction has led to, which is noted in its profile. */
  public final CodeSite follow(CodeSite from, PathProfile leaf, int pc) {
    List<CodeSite> targets = leaf.targets;
    for (int i = 0; i < targets.size(); i++) {
      if (targets.get(i).pc == pc) {
        return targets.get(i);
      }
    }
    CodeSite target = at(pc);
    if (targets.size() < MAX_TARGETS) {
      targets.add(target);
      from.regionsBeforeLastNews = regionsMade;
    }
    if (target.routine == null && !target.followsCall) {
      target.routine = from.routine;
    }
    return target;
  }

  /** Notes that an instruction calls a routine. */
  public final void noteCall(CodeSite call, int returnPc, CodeSite callee) {
    callee.startsRoutine = true;
    callee.firstCaller = callee.firstCaller == null ? call : callee.firstCaller;
    callee.hasSeveralCallers |= callee.firstCaller != call;
    callee.routine = callee;
    CodeSite after = at(returnPc);
    after.followsCall = true;
    after.routine = after.routine == null ? call.routine : after.routine;
  }

  /** How many instructions have been decoded and kept: the size of the program, as it has run. */
  public final long decodings() {
    return decodings;
  }

  public final int size() {
    return size;
  }

  public final void clear() {
    table = new CodeSite[FIRST_CAPACITY];
    size = 0;
  }

  private CodeSite add(int pc) {
    if (++size > table.length / 2) {
      @Nullable CodeSite[] old = table;
      table = new CodeSite[old.length * 4];
      for (CodeSite site : old) {
        if (site != null) {
          table[slot(site.pc)] = site;
        }
      }
    }
    CodeSite site = new CodeSite(pc, false);
    table[slot(pc)] = site;
    return site;
  }

  /** Where the site at a position is, or would go. */
  private int slot(int pc) {
    int mask = table.length - 1;
    int slot = (pc * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    for (CodeSite site = table[slot]; site != null && site.pc != pc; site = table[slot]) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
