/**
 * Compiles the playground's worker to WebAssembly with TeaVM, and makes up for what TeaVM's class
 * library lacks or gets wrong. None of these classes is in the jar.
 */
@NullMarked
package dev.dasm.wasm;

import org.jspecify.annotations.NullMarked;
