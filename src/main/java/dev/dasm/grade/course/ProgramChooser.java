package dev.dasm.grade.course;

import dev.dasm.grade.intake.SourceNames;
import dev.dasm.grade.intake.SubmittedFile;
import dev.dasm.source.SourceFile;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * Picks, of a submission's sources, the one that its student would run. Each rule in turn narrows
 * the candidates, unless it would leave none. No rule looks at what a program prints.
 */
final class ProgramChooser {
  private final Assignment assignment;
  private final ConfinedLoader loader;
  private final Linker linker;
  private List<SubmittedFile> left;

  ProgramChooser(
      Assignment assignment, ConfinedLoader loader, Linker linker, List<SubmittedFile> candidates) {
    this.assignment = assignment;
    this.loader = loader;
    this.linker = linker;
    this.left = candidates;
  }

  /**
   * The file to grade.
   *
   * @throws NoProgramException if that is unclear
   */
  SubmittedFile choose() {
    if (linker.hasDriver()) {
      preferWhatTheDriverNeeds();
    } else {
      prefer(file -> linker.hasEntry(file) || !isPartOfAnother(file));
    }
    List<SubmittedFile> all = left;
    preferLeast(file -> FileRoles.spareness(file, all));
    prefer(
        file ->
            assignment.calledLabels().stream().allMatch(linker.link(file)::definesRoutine)
                || !linker.link(file).succeeded());
    prefer(FileRoles::isNamedMain);
    if (assignment.main() != null || FileRoles.isNamedMain(left.get(0))) {
      preferLeast(FileRoles::depth);
      preferNewestVersion();
    }
    prefer(file -> linker.hasDriver() || linker.hasEntry(file));
    prefer(file -> assignment.calledLabels().stream().allMatch(linker.link(file)::definesRoutine));
    prefer(file -> linker.withEmptyEntry(linker.link(file)).succeeded());
    prefer(file -> !FileRoles.isNamedAsTrial(file));
    prefer(file -> !isPartOfAnother(file));
    if (left.size() > 1 && left.stream().map(this::texts).distinct().count() > 1) {
      throw new NoProgramException(
          "there are several programs: "
              + NoProgramException.names(left)
              + "\n  help: name the one to grade `main`; `--main NAME` picks one for the whole class");
    }
    return left.get(0);
  }

  /** Keeps the files that the driver includes, or else that define the first name that it lacks. */
  private void preferWhatTheDriverNeeds() {
    TrialBuild driver = linker.companions();
    prefer(file -> loader.isAmong(file, driver.used()));
    driver.undefinedWords().forEach(word -> prefer(file -> linker.alone(file).defines(word)));
    prefer(file -> !linker.alone(file).hasMainLabel());
  }

  /**
   * Of {@code main.dta} and {@code main-1.dta} the first, and of that and {@code main-2.dta} the
   * last.
   */
  private void preferNewestVersion() {
    prefer(file -> SourceNames.withoutNumber(file.name()).equals(file.name()));
    SubmittedFile newest = Collections.max(left, SubmittedFile.BY_VERSION);
    prefer(
        file ->
            SourceNames.withoutNumber(file.name()).equals(file.name())
                || file.name().equals(newest.name()));
  }

  private boolean isPartOfAnother(SubmittedFile file) {
    return left.stream()
        .anyMatch(other -> !other.equals(file) && loader.isAmong(file, linker.link(other).used()));
  }

  /** The texts of a program's files. Programs with the same texts are copies, and earn the same. */
  private Set<String> texts(SubmittedFile file) {
    return linker.link(file).used().stream().map(SourceFile::text).collect(Collectors.toSet());
  }

  private void prefer(Predicate<SubmittedFile> rule) {
    preferLeast(file -> rule.test(file) ? 0 : 1);
  }

  private void preferLeast(ToLongFunction<SubmittedFile> cost) {
    if (left.size() > 1) {
      left =
          left.stream()
              .collect(Collectors.groupingBy(cost::applyAsLong, TreeMap::new, Collectors.toList()))
              .firstEntry()
              .getValue();
    }
  }
}
