/** Internal: chooses a region's instructions, and turns them into a plan. */
@NullMarked
package dev.dasm.engine.optimiser;

import org.jspecify.annotations.NullMarked;
