package dev.dasm.grade;

import org.jspecify.annotations.Nullable;

/**
 * Who handed a submission in. Each part is null where a download does not tell.
 *
 * @param id the course system's number or user name
 */
public record Student(@Nullable String name, @Nullable String id, @Nullable Boolean late) {
  public static final Student UNKNOWN = new Student(null, null, null);
}
