package dev.dasm;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.in;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.dasm.dialect.Dialect;
import dev.dasm.toolchain.Dialects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the code to the tables of {@code docs/architecture.md}, and to a few rules more. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.dasm");

  private static final Pattern CODE = Pattern.compile("`([^`]+)`");

  @Test
  void eachPackageUsesWhatThePageSaysAndNoneBelowIt() throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    for (JavaClass type : CLASSES) {
      Set<String> used = uses.computeIfAbsent(layer(type), name -> new TreeSet<>());
      type.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType())
          .filter(target -> target.getName().startsWith("dev.dasm."))
          .forEach(target -> used.add(layer(target)));
      used.remove(layer(type));
    }
    Set<String> above = new TreeSet<>();
    Set<String> toolchain = new TreeSet<>();
    for (String[] row : table("package")) {
      String name = names(row[0]).get(0);
      Set<String> stated = new TreeSet<>(names(row[2]));
      Set<String> actual = uses.get(name);
      assertThat(name, actual, everyItem(is(in(above))));
      if (row[2].contains("the toolchain")) {
        actual.removeAll(toolchain);
      }
      assertThat(name, actual, is(stated));
      above.add(name);
      if (name.equals("options")) {
        toolchain.addAll(above);
      }
    }
    assertThat(above, is(uses.keySet()));
  }

  @Test
  void everyDialectHasThePartsThatThePageLists() throws IOException {
    for (Dialect dialect : Dialects.ALL) {
      for (String[] row : table("part")) {
        String part = names(row[0]).get(0).replace("X", dialect.getClass().getName());
        if (!row[2].strip().startsWith("if ")) {
          assertThat(part, CLASSES.contain(part), is(true));
        }
      }
    }
  }

  @Test
  void noDialectSeesAnother() {
    slices().matching("dev.dasm.dialect.(*)..").should().notDependOnEachOther().check(CLASSES);
  }

  @Test
  void toolsKnowNoDialect() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.dasm.debug..",
            "dev.dasm.replay..",
            "dev.dasm.grade..",
            "dev.dasm.editor..",
            "dev.dasm.options",
            "dev.dasm.dialect")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.dasm.dialect.*..")
        .check(CLASSES);
  }

  @Test
  void onlyTheServersUseTheProtocolLibrary() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.dasm.editor.lsp", "dev.dasm.debug.dap")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse.lsp4j..", "dev.dasm.editor.lsp")
        .andShould()
        .resideOutsideOfPackage("dev.dasm.cli")
        .check(CLASSES);
  }

  @Test
  void noStaticFieldChanges() {
    fields()
        .that()
        .areStatic()
        .and()
        .areDeclaredInClassesThat()
        .resideOutsideOfPackage("dev.dasm.grammar")
        .should()
        .beFinal()
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineTouchesTheProcess() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.dasm.cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .accessField(System.class, "in")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  private static String layer(JavaClass type) {
    String[] parts = type.getPackageName().split("\\.", -1);
    return parts.length == 2 ? type.getPackageName() : parts[2];
  }

  /** The cells of each row of the table whose first column has a title. */
  private static List<String[]> table(String title) throws IOException {
    List<String[]> rows =
        Files.readAllLines(Path.of("docs/architecture.md")).stream()
            .dropWhile(line -> !line.startsWith("| " + title + " |"))
            .skip(2)
            .takeWhile(line -> line.startsWith("|"))
            .map(line -> line.substring(1).split("\\|", -1))
            .toList();
    assertThat(title, rows, is(not(empty())));
    return rows;
  }

  private static List<String> names(String cell) {
    return CODE.matcher(cell).results().map(name -> name.group(1)).toList();
  }
}
