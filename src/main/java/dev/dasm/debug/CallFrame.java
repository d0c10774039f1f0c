package dev.dasm.debug;

import org.jspecify.annotations.Nullable;

/**
 * A call that has not returned.
 *
 * @param number 0 for the newest call, 1 for its caller, and so on
 * @param pc the instruction that runs next in the newest call, or the call that an older one waits
 *     in
 * @param routine the label that was called, or null if its code has no label
 */
public record CallFrame(int number, int pc, @Nullable String routine) {}
