package dev.dasm;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows of {@code docs/architecture.md}. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.dasm");

  private static final String BELOW_API =
      "grammar source ir image assembler frontend machine engine dialect toolchain";

  @ParameterizedTest(name = "{0} may use only: {1}")
  @CsvSource({
    "grammar, ''",
    "source, ''",
    "ir, source",
    "image, source",
    "assembler, source ir image",
    "frontend, source ir",
    "machine, source",
    "engine, machine",
    "dialect, grammar source ir image assembler frontend machine",
    "toolchain, " + BELOW_API,
    "api, " + BELOW_API,
    "options, api " + BELOW_API,
    "debug, options api " + BELOW_API,
    "grade, options api " + BELOW_API,
    "replay, debug options api " + BELOW_API,
    "editor, debug options api " + BELOW_API,
  })
  void packagesUseOnlyThoseBelowThem(String name, String below) {
    String[] allowed =
        Arrays.stream((name + " " + below).split(" "))
            .map(ArchitectureTest::pattern)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(pattern(name))
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.dasm..").and(DescribedPredicate.not(resideInAnyPackage(allowed))))
        .allowEmptyShould(true)
        .check(CLASSES);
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
            "dev.dasm.debug..", "dev.dasm.replay..", "dev.dasm.grade..", "dev.dasm.dialect")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.dasm.dialect.*..")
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

  private static String pattern(String name) {
    return name.equals("api") ? "dev.dasm" : "dev.dasm." + name + "..";
  }
}
