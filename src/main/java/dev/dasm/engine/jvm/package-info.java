/** Internal: the back end that compiles a plan to a JVM class. */
@NullMarked
package dev.dasm.engine.jvm;

import org.jspecify.annotations.NullMarked;
