/** Internal: the loop that runs any core, and the decisions on when to optimise and compile. */
@NullMarked
package dev.dasm.engine;

import org.jspecify.annotations.NullMarked;
