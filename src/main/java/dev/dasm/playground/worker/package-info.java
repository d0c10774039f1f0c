/** The Java that runs in the playground's workers, compiled to WebAssembly. It speaks JSON. */
@NullMarked
package dev.dasm.playground.worker;

import org.jspecify.annotations.NullMarked;
