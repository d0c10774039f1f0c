package dev.dasm.engine.region;

import dev.dasm.machine.Decoded;
import dev.dasm.machine.MicroOps;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the engine knows about one position in the guest's code. */
public final class CodeSite {
  private static final int MAX_BACKOFF = 12;

  public final int pc;

  /** Whether this is the rest of an instruction, where a run cannot pause. */
  public final boolean isContinuation;

  /** Null until it is first needed, and after its code changes. */
  public @Nullable Decoded decoded;

  /** The ways that the instruction has gone in the evaluator. */
  public PathProfile profile = new PathProfile();

  /** Its micro-ops, as they were last recorded. Null if it has gone a new way since. */
  public @Nullable List<Op> recording;

  /** The value of {@link CodeSites#boundsVersion} for which that was made. */
  public int recordedBounds;

  /** Whether it has loaded or stored a word at an address that is no multiple of 8. */
  public boolean hasMisalignedAccess;

  /** Whether some call goes here. */
  public boolean startsRoutine;

  /** The first call that was seen to go here. */
  @Nullable CodeSite firstCaller;

  public boolean hasSeveralCallers;

  /** Whether some call comes back here. */
  public boolean followsCall;

  /** The start of the routine in which it first ran, or null outside any call. */
  public @Nullable CodeSite routine;

  /** The region that it belongs to. Other regions can only hold inlined copies of it. */
  public @Nullable Region owner;

  /** The code of its owner if that can be entered here, else {@link RegionCode#NONE}. */
  public RegionCode code = RegionCode.NONE;

  /** How often the run came here and found no code to enter. */
  public int arrivals;

  /** Whether the run keeps coming here from outside its region, which should have an entry here. */
  public boolean needsEntry;

  /** How many regions had been made when the evaluator last saw it go a new way. */
  public int regionsBeforeLastNews;

  /** How often its code has changed. */
  public int rewrites;

  /** How often no region could be made here. It must be hotter after each time. */
  public int setbacks;

  /** The regions that hold a translation of it, inlined or not. Some may have been discarded. */
  private List<Region> dependants = List.of();

  /** The registers of which a loop here has assumed too much, if there are any. */
  private @Nullable BitSet wrongGuesses;

  private @Nullable CodeSite rest;

  CodeSite(int pc, boolean isContinuation) {
    this.pc = pc;
    this.isContinuation = isContinuation;
  }

  /** The site for the part of an instruction that follows this one. */
  public CodeSite continuation(Decoded whole, Consumer<MicroOps> meaning) {
    if (rest == null) {
      rest = new CodeSite(pc, true);
      rest.decoded = new Decoded(meaning, whole.next(), whole.takesStep(), true);
    }
    return rest;
  }

  /**
   * Whether it has stood still long enough to be compiled. That takes longer after each rewrite, so
   * code that keeps patching itself is not compiled over and over.
   */
  public boolean isSettled() {
    return rewrites == 0 || profile.count >= 16L << Math.min(rewrites, MAX_BACKOFF);
  }

  public boolean isEntry() {
    return code != RegionCode.NONE;
  }

  public boolean wasGuessedWrong(int register) {
    return wrongGuesses != null && wrongGuesses.get(register);
  }

  public void guessedWrong(int register) {
    if (wrongGuesses == null) {
      wrongGuesses = new BitSet();
    }
    wrongGuesses.set(register);
  }

  /** Whether code that holds its present instruction may be running. */
  public boolean hasBeenTranslated() {
    return !dependants.isEmpty();
  }

  public void addDependant(Region region) {
    // Dropping the discarded ones only at a power of two keeps the total work linear.
    if (Integer.bitCount(dependants.size()) <= 1) {
      List<Region> live = new ArrayList<>(2);
      for (Region other : dependants) {
        if (other.isLive()) {
          live.add(other);
        }
      }
      dependants = live;
    }
    dependants.add(region);
  }

  /** Forgets the instruction, and returns the regions that held it. */
  public List<Region> rewrite() {
    List<Region> outdated = dependants;
    dependants = List.of();
    decoded = null;
    recording = null;
    rewrites++;
    arrivals = 0;
    return outdated;
  }

  void reset(@Nullable Decoded instruction) {
    decoded = instruction;
    profile = new PathProfile();
    rest = null;
    recording = null;
  }
}
