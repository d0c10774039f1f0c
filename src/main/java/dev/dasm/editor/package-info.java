/** Internal: the formatter and the parse tree printer. They know no dialect. */
@NullMarked
package dev.dasm.editor;

import org.jspecify.annotations.NullMarked;
