/** Internal: when code moves up a tier, and when a region is made again. */
@NullMarked
package dev.dasm.engine.tiering;

import org.jspecify.annotations.NullMarked;
