/** Internal: the back end that interprets a plan. */
@NullMarked
package dev.dasm.engine.interpreter;

import org.jspecify.annotations.NullMarked;
