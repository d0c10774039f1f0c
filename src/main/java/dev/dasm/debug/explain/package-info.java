/**
 * Explains a run that went wrong. {@link dev.dasm.debug.explain.Explainer} replays it, records
 * where each value came from in its last steps, and turns that into notes.
 */
@NullMarked
package dev.dasm.debug.explain;

import org.jspecify.annotations.NullMarked;
