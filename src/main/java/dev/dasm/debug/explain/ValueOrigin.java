package dev.dasm.debug.explain;

import static dev.dasm.debug.explain.Explanation.count;

import dev.dasm.machine.inspection.AddressSpace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a bad value back through its copies, to the instruction that made it. */
final class ValueOrigin {
  /** Of the copies between the origin and the fault, only the last are shown. */
  private static final int COPIES_SHOWN = 2;

  /** A load this close to the stack was meant for an argument. */
  private static final int NEARBY_SLOTS = 4;

  private final Evidence evidence;
  private final Explanation explanation;

  /** What is wrong with a value, which decides how it is spoken of. */
  enum ValueProblem {
    ZERO,
    ADDRESS,
    NUMBER,
    TYPE
  }

  ValueOrigin(Evidence evidence, Explanation explanation) {
    this.evidence = evidence;
    this.explanation = explanation;
  }

  /** Adds notes on where the value of a read came from, and returns the write that made it. */
  @Nullable Access explain(Access read, ValueProblem role) {
    List<Access> copies = new ArrayList<>();
    Access first = read;
    Access origin = read.writer;
    for (Access source = sourceOf(origin);
        origin != null && source != null && !first.isSkewed(); ) {
      if (isWorthShowing(origin, source)) {
        copies.add(origin);
      }
      first = source;
      origin = source.writer;
      source = sourceOf(origin);
    }
    String value = role == ValueProblem.ZERO ? "0" : Long.toString(first.bits);
    boolean firstIsNoted = false;
    if (role != ValueProblem.TYPE && noteFailedRead(first, origin)) {
      origin = null;
    } else if (origin != null && first.isSkewed() && !overruns(origin, first)) {
      noteSkew(first, origin);
      firstIsNoted = true;
    } else if (origin != null && origin.step.allocates && !origin.isRegister()) {
      noteAllocation(first, origin.step);
    } else if (origin != null) {
      explanation.note(evidence.span(origin.step), describe(origin, first, value, role));
    } else if (first.isInitial) {
      firstIsNoted = noteInitial(first, read, value, role);
    } else if (first.isRegister()) {
      noteEarlyWrite(first, value, role);
    }
    if (first.isRegister() && first.bits == 0 && role != ValueProblem.TYPE) {
      noteMissedWrite(first);
    }
    for (int i = Math.min(copies.size(), COPIES_SHOWN) - 1; i >= 0; i--) {
      Access copy = copies.get(i);
      if (!(firstIsNoted && copy.step.equals(first.step))) {
        explanation.note(
            evidence.span(copy.step),
            copy.copiedFrom() == null
                ? "that value makes this result 0"
                : "that value is " + moved(copy) + " here");
      }
    }
    return origin;
  }

  /** Explains the 0 or the 1 by which some arithmetic leaves a value as it was. */
  void explainNeutralOperands(Access result) {
    for (Access read : result.valueSources()) {
      Access origin = read.origin();
      boolean isOwnResult = origin != null && origin.step.pc == result.step.pc;
      boolean isOldValue = read.isSamePlace(result) && !evidence.isPushed(read);
      if ((read.bits == 0 || read.bits == 1) && !isOwnResult && !isOldValue) {
        explain(read, ValueProblem.NUMBER);
      }
    }
  }

  private static @Nullable Access sourceOf(@Nullable Access write) {
    Access copied = write == null ? null : write.copiedFrom();
    return write == null || copied != null ? copied : write.zeroFrom();
  }

  /** Calls and returns save and restore variables unseen, which would only confuse. */
  private boolean isWorthShowing(Access copy, Access source) {
    return !copy.isSamePlace(source)
        && !copy.step.isReturn()
        && !copy.step.isOutside()
        && !(copy.step.isCall() && !copy.isRegister())
        && !copy.step.equals(evidence.tracer.last());
  }

  private String moved(Access copy) {
    if (copy.step.isCall()) {
      return "passed to " + evidence.callee(copy.step);
    }
    if (evidence.isPushed(copy)) {
      return "pushed";
    }
    String name = evidence.name(copy);
    if (copy.isRegister()) {
      String verb = copy.step.stackGrowth() < 0 ? "popped" : "copied";
      return name == null ? verb : verb + " into " + name;
    }
    if (evidence.space != null && evidence.space.isStack(copy.index)) {
      return "stored in the stack";
    }
    return name == null ? "stored at address " + copy.index : "stored in " + name;
  }

  /** Whether a write to one variable has run on into the next. */
  private boolean overruns(Access write, Access read) {
    String victim = evidence.name(read);
    String name = evidence.name(write);
    return write.index < read.index && victim != null && name != null && !victim.equals(name);
  }

  private void noteSkew(Access load, Access store) {
    explanation.note(
        evidence.span(load.step),
        "this loads "
            + count(load.width, "byte")
            + " from address "
            + load.index
            + ", but "
            + evidence.line(store.step, load.step)
            + " stored "
            + store.width
            + " at address "
            + store.index);
    for (Access pointer : load.index == store.index ? List.<Access>of() : load.addressSources()) {
      if (pointer.writer != null && evidence.name(pointer) != null) {
        explanation.note(
            evidence.span(pointer.writer.step),
            evidence.name(pointer) + " becomes " + pointer.bits + " here");
      }
    }
  }

  private void noteAllocation(Access load, TracedStep allocation) {
    TracedStep free = allocation.earlierFree;
    boolean dangles =
        free != null
            && load.addressSources().stream()
                .map(Access::origin)
                .anyMatch(made -> made != null && made.step.number < free.number);
    if (free != null && dangles) {
      explanation.note(
          evidence.span(free),
          "this frees the block that " + evidence.line(load.step, free) + " reads");
    }
    explanation.note(
        evidence.span(allocation),
        dangles
            ? "this reuses that memory, and fills it with zeros"
            : "the block is full of zeros from here, and nothing writes the part that "
                + evidence.line(load.step, allocation)
                + " reads");
  }

  private String describe(Access write, Access reader, String value, ValueProblem role) {
    TracedStep step = write.step;
    String name = evidence.name(write);
    String place = name != null ? name : evidence.place(reader);
    if (overruns(write, reader)) {
      return "this runs past the end of "
          + name
          + ", and changes "
          + evidence.name(reader)
          + " to "
          + value;
    }
    if (step.isOutside()) {
      return evidence.callee(step)
          + " was called with "
          + (role == ValueProblem.TYPE ? "that value" : value)
          + (name == null ? " on the stack" : " in " + name);
    }
    if (role == ValueProblem.TYPE) {
      return evidence.isPushed(write)
          ? "one of those values is pushed here"
          : place + " gets its type here";
    }
    if (step.readInput) {
      return step.inputEnded
          ? place + " becomes " + value + " here, because the input has ended"
          : place + " gets " + value + " from the input here";
    }
    if (step.usedHost) {
      return "this call leaves its result, " + value + ", in " + place;
    }
    if (step.isCall()) {
      return write.isRegister()
          ? "this passes " + value + " to " + evidence.callee(step)
          : value + " is the return address that this call pushed";
    }
    boolean isConstant = write.valueMask == 0 && write.bits == reader.bits;
    if (evidence.isPushed(write)) {
      return isConstant ? value + " is pushed here" : "this pushes its result, " + value;
    }
    int pointee =
        evidence.space == null || write.bits == 0 ? -1 : evidence.space.registerAt(write.bits);
    if (isConstant
        && role == ValueProblem.NUMBER
        && pointee >= 0
        && evidence.name(pointee, step.pc) != null) {
      return place
          + " gets the address of "
          + evidence.name(pointee, step.pc)
          + " here, and not its value";
    }
    if (isConstant) {
      return place + " is set to " + value + " here";
    }
    int times = evidence.timesRun(step);
    boolean repeats = times > 1 && evidence.tracer.fromStart;
    return place
        + " becomes "
        + value
        + " here"
        + (repeats ? ", when this line has run " + times + " times" : "");
  }

  /** A read of a number that finds none leaves its register as it was. */
  private boolean noteFailedRead(Access read, @Nullable Access origin) {
    int since = origin == null ? -1 : origin.step.number;
    for (int i = read.step.number - 1; i > since; i--) {
      TracedStep step = evidence.steps.get(i);
      // A read of a line or of bytes is given an address, and a read of a number is not.
      if (step.readInput && step.arguments.isEmpty() && evidence.mentions(step, read)) {
        String found = step.inputEnded ? "the end of the input" : "no number";
        explanation.note(
            evidence.span(step),
            "this read found " + found + ", and left " + evidence.place(read) + " as it was");
        return true;
      }
    }
    return false;
  }

  /** Finds a step that was surely meant to set a register that is 0, and used it instead. */
  private void noteMissedWrite(Access read) {
    int since = read.writer == null ? -1 : read.writer.step.number;
    for (int i = read.step.number - 1; i > since; i--) {
      TracedStep step = evidence.steps.get(i);
      for (Access write : step.writes) {
        if (write.addressSources().stream().anyMatch(read::isSamePlace)
            && write.index == 0
            && evidence.mentions(step, read)) {
          explanation.note(evidence.span(step), evidence.storeThrough(read));
          return;
        }
        Access source = write.copiedFrom();
        if (read.isInitial
            && source != null
            && source.isSamePlace(read)
            && write.isRegister()
            && !write.isSamePlace(read)
            && !step.isCall()
            && evidence.mentions(step, write)) {
          explanation.note(
              evidence.span(step),
              "this copies from "
                  + evidence.place(read)
                  + " to "
                  + evidence.place(write)
                  + ", and not the other way");
          return;
        }
      }
    }
  }

  /** Returns whether it made a note at the step of {@code first}. */
  private boolean noteInitial(Access first, Access culprit, String value, ValueProblem role) {
    String name = evidence.name(first);
    String text;
    if (first.isRegister()) {
      // Such a register as the stack pointer starts with a value that is meant to be used.
      if (name == null || first.bits != 0) {
        return false;
      }
      text = neverSet(name, role);
      if (first.step.equals(culprit.step)) {
        explanation.state(text);
        return false;
      }
    } else if (name != null && role == ValueProblem.ADDRESS) {
      text = "this loads what " + name + " holds, " + value + ", and not its address";
    } else if (name != null) {
      text = "this loads " + name + ", which still holds its first value, " + value;
    } else if (evidence.space != null && evidence.space.isStack(first.index)) {
      text = "this loads " + value + " from a part of the stack that nothing has written";
      adviseOnDirection();
    } else {
      text =
          "this loads "
              + value
              + " from address "
              + first.index
              + ", which the program has not written";
    }
    explanation.note(evidence.span(first.step), text);
    if (name == null) {
      noteMissingArgument(first);
    }
    return true;
  }

  /** For a load from just under the bottom of the stack, says how little the caller had pushed. */
  private void noteMissingArgument(Access load) {
    TracedStep call = load.step.caller;
    AddressSpace space = evidence.space;
    if (call != null
        && space != null
        && call.stackGrowth() > 0
        && !space.isStack(load.index)
        && space.isStack(load.index + (long) NEARBY_SLOTS * space.wordWidth())) {
      explanation.note(
          evidence.span(call),
          "the stack holds " + count(call.stackBefore, "value") + " before this call");
      explanation.advise(
          "that address lies under the bottom of the stack: check the offset, and what is pushed before the call");
    }
  }

  /** Takes the direction of the stack from the first push. */
  private void adviseOnDirection() {
    for (TracedStep step : evidence.steps) {
      for (Access write : step.writes) {
        if (step.stackGrowth() > 0 && evidence.isStackPointer(write)) {
          boolean upward =
              write.valueSources().stream()
                  .anyMatch(old -> old.isSamePlace(write) && old.bits < write.bits);
          explanation.advise(
              upward
                  ? "the stack grows upward: what was pushed earlier lies at lower addresses"
                  : "the stack grows downward: what was pushed earlier lies at higher addresses");
          return;
        }
      }
    }
  }

  private static String neverSet(String name, ValueProblem role) {
    return "nothing has set "
        + name
        + ", so it is still "
        + (role == ValueProblem.TYPE ? "the integer 0" : "0");
  }

  /** Searches the steps before the traced ones. */
  private void noteEarlyWrite(Access read, String value, ValueProblem role) {
    String name = evidence.name(read);
    if (name == null || evidence.tracer.fromStart) {
      return;
    }
    LastWriter writer = new LastWriter((int) read.index);
    if (!evidence.replayer.replay(evidence.tracer.firstStep, core -> writer)
        || writer.bits != read.bits) {
      return;
    }
    if (writer.pc < 0) {
      explanation.state(neverSet(name, role));
    } else {
      String what =
          role == ValueProblem.TYPE ? " gets its type here" : " becomes " + value + " here";
      explanation.note(evidence.core.span(writer.pc), name + what);
    }
  }
}
