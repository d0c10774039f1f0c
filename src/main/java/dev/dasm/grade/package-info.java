/** Internal: what testing and grading share: marks, differences, scratch folders and workers. */
@NullMarked
package dev.dasm.grade;

import org.jspecify.annotations.NullMarked;
