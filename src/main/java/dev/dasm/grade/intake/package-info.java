/** Internal: finds each student's files in folders, zips and the downloads of course systems. */
@NullMarked
package dev.dasm.grade.intake;

import org.jspecify.annotations.NullMarked;
