/** Internal: what the dialects read text with: parsing by lines, literals, and known mistakes. */
@NullMarked
package dev.dasm.frontend;

import org.jspecify.annotations.NullMarked;
