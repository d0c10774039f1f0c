package dev.dasm.grade.course;

import java.nio.file.Path;

/**
 * What one learner handed in: a file or a folder.
 *
 * @param path as the user would write it
 * @param real where it is on the disk. If it is a link, this is the link and not its target
 */
record Submission(String name, Path path, Path real) {}
