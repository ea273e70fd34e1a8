package mimosim.spark;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mimosim.detector.Detectors;
import mimosim.detector.InvalidInputException;
import mimosim.simulation.Stop;
import org.junit.jupiter.api.Test;

/** It stands in the last module, from which all the others can be seen. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("mimosim");

  /**
   * The internal types that another module may use, by package. A new one needs a reason: first see
   * whether the work belongs on the other side.
   */
  private static final Map<String, String> SHARED =
      Map.ofEntries(
          entry("detector.internal.text", "Names Numbers Quantities"),
          entry("detector.internal.threads", "Crew Pipeline"),
          entry("detector.internal.limits", "CounterRules"),
          entry("detector.internal.rounding", "ExactResiduals"),
          entry(
              "detector.internal.problem",
              "Batch Blocks BatchDetector Decisions Lanes Constellation MimoProblem Answers Labels"
                  + " Prior SoftBits SoftDecision SoftOutput"),
          entry(
              "detector.internal.spec",
              "Catalog Choice Specs AbstractProvider OpenProvider Kind BuiltIn BuiltInDetector"),
          entry("detector.internal.algebra", "Vectors"),
          entry("detector.internal.box", "BoxProblem NormalEquations SortedCholesky"),
          entry("formats.internal.io", "TextFiles SafeFiles Digests"),
          entry("formats.internal.table", "BerTable Cells CsvText"),
          entry("formats.internal.array", "ArrayFile NumericArray ArrayWriter"),
          entry("formats.internal.problem", "ProblemFile LpFiles"),
          entry("channel.internal.fading", "ChannelProviders ChannelFacts ChannelLaw"),
          entry("channel.internal.multipath", "OfdmGrid MultipathModel MultipathProviders"),
          entry("channel.internal.pilots", "Csi"),
          entry("channel.internal.random", "FrameRandom"),
          entry("channel.internal.link", "Link Frames Framing Stage Modulation BitLabels"),
          entry("coding.internal", "CodeSpec Code Decoder Word Interleaver"),
          entry(
              "plugins.internal",
              "Registry PluginFile Fingerprint Guard PluginFault Faults Reply DetectorPool"),
          entry("plugins.internal.check", "Check Trial SoftTrial"),
          entry("simulation.internal.facade", "Facades"),
          entry(
              "simulation.internal.settings",
              "Settings Setting ValueType GivenSettings Durations FigureSettings FigureValues"),
          entry("simulation.internal.data", "TrainingData"),
          entry("simulation.internal.sweep", "ExperimentDraft SweepRun TimeLimit"),
          entry("simulation.internal.schedule", "Workers Scheduler Shipment"),
          entry("simulation.internal.worker", "Slice SliceResult SliceRunner"),
          entry(
              "simulation.internal.model",
              "ProgressData ResultsData ExperimentData Axis Parameter"),
          entry("simulation.internal.stats", "Rates Contrast"),
          entry("simulation.internal.store", "ResultFolder ResultsJson ResultsCsv Version"),
          entry(
              "simulation.internal.analysis",
              "ResultSets Selection Metric Caveat Captions Graph Graphs Comparison Ranking Rival"
                  + " Score Crossing Standing"),
          entry("plots.internal", "Look Latex FigureFiles"),
          entry("cli.internal.command", "MimosimCommand"));

  @Test
  void noPackageDependsOnItselfThroughOthers() {
    slices()
        .matching("mimosim.(**)")
        .should()
        .beFreeOfCycles()
        // These two are released in an API package, but use nothing and so stand below it.
        .ignoreDependency(alwaysTrue(), belongToAnyOf(InvalidInputException.class, Stop.class))
        // This one is too, but nothing uses it, so it stands above the catalogue.
        .ignoreDependency(belongToAnyOf(Detectors.class), alwaysTrue())
        .check(CLASSES);
  }

  @Test
  void theseInternalsAndNoOthersCrossAModule() {
    List<String> crossing =
        CLASSES.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> use.getTargetClass().getName().matches("mimosim\\..*\\.internal\\..*"))
            .filter(use -> !module(use.getOriginClass()).equals(module(use.getTargetClass())))
            .map(use -> use.getTargetClass().getName().replaceFirst("\\$.*", ""))
            .distinct()
            .toList();

    assertThat(crossing)
        .containsExactlyInAnyOrderElementsOf(
            SHARED.entrySet().stream()
                .flatMap(
                    shared ->
                        Stream.of(shared.getValue().split(" ", -1))
                            .map(name -> "mimosim." + shared.getKey() + "." + name))
                .toList());
  }

  private static String module(JavaClass type) {
    return type.getName().split("\\.", -1)[1];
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
            .resideInAnyPackage(
                "mimosim.detector..",
                "mimosim.channel..",
                "mimosim.coding..",
                "..rare..",
                "..stats..")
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
            "SoftDetector",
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
