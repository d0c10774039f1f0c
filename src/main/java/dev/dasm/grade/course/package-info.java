/** Internal: picks the program in each submission, builds it and runs it on the cases. */
@NullMarked
package dev.dasm.grade.course;

import org.jspecify.annotations.NullMarked;
