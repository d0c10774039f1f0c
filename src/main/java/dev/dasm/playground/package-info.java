/** Writes the playground: one web page in which programs are edited, run and debugged. */
@NullMarked
package dev.dasm.playground;

import org.jspecify.annotations.NullMarked;
