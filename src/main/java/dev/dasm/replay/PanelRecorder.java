package dev.dasm.replay;

import dev.dasm.debug.MemoryAccess;
import java.util.List;
import java.util.Map;

/**
 * Records the data of one panel of the replay page, such as the stack or the output, frame by
 * frame.
 */
interface PanelRecorder {
  /**
   * The machine as it stands after some steps.
   *
   * @param number counts the frames from 0
   * @param touches what the step that led here did to memory
   * @param jumped whether the steps before it are not recorded, so that anything may have changed
   */
  record Frame(int number, List<MemoryAccess> touches, boolean jumped) {}

  void record(Frame frame);

  /** Adds what it has recorded to the page's data. */
  void addTo(Map<String, Object> data);
}
