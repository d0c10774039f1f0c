/** Internal: the data that the engine's parts share: profiles, regions and their micro-ops. */
@NullMarked
package dev.dasm.engine.region;

import org.jspecify.annotations.NullMarked;
