/** Internal: what a dialect is made of, and how a build and an editor ask it. */
@NullMarked
package dev.dasm.dialect;

import org.jspecify.annotations.NullMarked;
