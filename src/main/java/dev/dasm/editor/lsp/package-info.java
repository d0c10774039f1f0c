/** Internal: the language server. It knows no dialect. */
@NullMarked
package dev.dasm.editor.lsp;

import org.jspecify.annotations.NullMarked;
