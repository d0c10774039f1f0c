/** Internal: what the formatter and editors know of a language, such as the role of each token. */
@NullMarked
package dev.dasm.syntax;

import org.jspecify.annotations.NullMarked;
