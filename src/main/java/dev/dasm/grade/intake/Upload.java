package dev.dasm.grade.intake;

/**
 * A file, a zip or a folder that a student handed in.
 *
 * @param title its name in the class's folder, with any prefix of a download
 * @param name what the student called it; empty if it only wraps the student's files
 */
public record Upload(String title, String name, FileNode node) {}
