/**
 * Internal: hover, completion, problems, highlighting and formatting for any editor, in terms of
 * offsets and spans. Start at {@link dev.dasm.editor.assist.AnalysedFile}. Nothing here uses the
 * Language Server Protocol, threads or the disk, so it also runs in a browser.
 */
@NullMarked
package dev.dasm.editor.assist;

import org.jspecify.annotations.NullMarked;
