/** Internal: a teacher's cases, and how output is compared with their answers. */
@NullMarked
package dev.dasm.grade.cases;

import org.jspecify.annotations.NullMarked;
