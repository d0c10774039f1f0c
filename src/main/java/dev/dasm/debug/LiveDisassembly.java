package dev.dasm.debug;

import dev.dasm.dialect.ImageCore;
import dev.dasm.image.Image;
import dev.dasm.machine.inspection.AddressSpace;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Disassembles code as it stands now, which for DART is not always as it was built. */
public final class LiveDisassembly {
  private final ImageCore core;
  private final Image image;
  private final @Nullable AddressSpace space;

  LiveDisassembly(ImageCore core, Image image) {
    this.core = core;
    this.image = image;
    this.space = core.inspector().addresses();
  }

  /** How far apart instructions are. */
  public int stride() {
    return core.position(1) - core.position(0);
  }

  /** Whether there is anything to disassemble at a position. */
  public boolean hasCode(long pc) {
    if (space != null && space.holdsCode()) {
      return space.isMapped(pc, stride());
    }
    return pc >= 0 && pc < image.instructionCount();
  }

  /** Whether a position was made while the program ran, and so has no line. */
  public boolean lacksSource(int pc) {
    return hasCode(pc) && core.instructionIndex(pc) < 0;
  }

  /** The positions of some instructions before and after one, as far as there are any. */
  public List<Integer> around(int pc, int before, int after) {
    return LongStream.rangeClosed(-before, after)
        .map(distance -> pc + distance * stride())
        .filter(this::hasCode)
        .mapToObj(at -> (int) at)
        .toList();
  }
}
