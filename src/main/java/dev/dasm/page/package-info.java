/**
 * What the replay page and the playground share: their look, their panels and the data for those.
 */
@NullMarked
package dev.dasm.page;

import org.jspecify.annotations.NullMarked;
