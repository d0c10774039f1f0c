/** Internal: marks as text, CSV, JSON, JUnit XML and Gradescope's results. */
@NullMarked
package dev.dasm.grade.report;

import org.jspecify.annotations.NullMarked;
