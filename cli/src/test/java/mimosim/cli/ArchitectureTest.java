package mimosim.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("mimosim");

  @Test
  void dependenciesRunOneWay() {
    String[] layers = {
      "mimosim.detector..",
      "mimosim.channel..",
      "mimosim.simulation..",
      "mimosim.plots..",
      "mimosim.cli.."
    };
    for (int i = 0; i < layers.length - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(layers[i])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(layers, i + 1, layers.length))
          .check(CLASSES);
    }
    slices().matching("mimosim.*.internal.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheCommandParsesArgumentsOrPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("mimosim.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .orShould()
        .accessField(System.class, "out")
        .check(CLASSES);
  }

  @Test
  void decisionsUseNoClockAndNoArithmeticThatDiffersBetweenProcessors() {
    var rule =
        noClasses()
            .that()
            .resideInAnyPackage("mimosim.detector..", "mimosim.channel..")
            .should()
            .callMethod(System.class, "nanoTime")
            .orShould()
            .callMethod(System.class, "currentTimeMillis")
            .orShould()
            .callMethod(Math.class, "pow", double.class, double.class);
    for (String function : List.of("exp", "log", "log10", "sin", "cos", "tan", "tanh", "cbrt")) {
      rule = rule.orShould().callMethod(Math.class, function, double.class);
    }
    rule.check(CLASSES);
  }

  /** What is public stays for good, so a new type must be added here on purpose. */
  @Test
  void thePublicTypesAreTheseAndExposeNothingInternal() {
    List<JavaClass> api =
        CLASSES.stream()
            .filter(
                type ->
                    type.getModifiers().contains(JavaModifier.PUBLIC)
                        && !type.getPackageName().contains(".internal"))
            .toList();
    assertThat(api)
        .extracting(JavaClass::getSimpleName)
        .containsExactlyInAnyOrder(
            "ComplexForm",
            "Detection",
            "Detector",
            "DetectorProvider",
            "Detectors",
            "InvalidInputException",
            "Option",
            "Options",
            "Problem",
            "Provider",
            "ChannelMatrix",
            "ChannelModel",
            "ChannelProvider",
            "Labelling",
            "Randomness",
            "SnrType",
            "Builder",
            "Curve",
            "Experiment",
            "Point",
            "Progress",
            "Results",
            "Stop",
            "Sweep",
            "Figure",
            "Main");
    assertThat(
            api.stream()
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(unit -> unit.getAllInvolvedRawTypes().stream()))
        .noneMatch(type -> type.getPackageName().contains(".internal"));
  }
}
