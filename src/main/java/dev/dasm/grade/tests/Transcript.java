package dev.dasm.grade.tests;

import java.util.Map;

/**
 * What a test's run did.
 *
 * @param state the keys of {@code --dump-state}, or none if they were not asked for
 */
public record Transcript(int status, byte[] out, String err, Map<?, ?> state) {
  long steps() {
    return state.get("steps") instanceof Long steps ? steps : 0;
  }
}
