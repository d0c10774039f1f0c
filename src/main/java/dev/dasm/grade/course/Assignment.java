package dev.dasm.grade.course;

import dev.dasm.source.SourceFile;
import dev.dasm.toolchain.BuildSettings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the teacher says about every submission's program.
 *
 * @param main the name of the file to grade, or null to work that out
 * @param companions the teacher's files to build it with, each named without folders
 * @param calledLabels the routines that cases call
 * @param includeFolders the real paths of the {@code -I} folders
 * @param warnings whether students will read the build's warnings and the causes of faults
 */
public record Assignment(
    BuildSettings settings,
    @Nullable String main,
    List<SourceFile> companions,
    List<String> calledLabels,
    List<Path> includeFolders,
    boolean warnings) {}
