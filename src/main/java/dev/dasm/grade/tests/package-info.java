/** Internal: runs programs that state their own expectations. */
@NullMarked
package dev.dasm.grade.tests;

import org.jspecify.annotations.NullMarked;
