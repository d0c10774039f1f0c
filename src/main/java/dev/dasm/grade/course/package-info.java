/** Internal: grades a class's submissions on a teacher's cases. */
@NullMarked
package dev.dasm.grade.course;

import org.jspecify.annotations.NullMarked;
