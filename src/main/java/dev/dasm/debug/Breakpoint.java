package dev.dasm.debug;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A breakpoint, which has positions, or a watchpoint, which has a place.
 *
 * @param description where or what it is, for the user
 * @param condition what must hold for it to stop the run, or nothing
 */
public record Breakpoint(
    int number,
    String description,
    List<Integer> positions,
    @Nullable Lvalue place,
    String condition) {}
