package mimosim.simulation.internal.analysis;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mimosim.channel.SnrType;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.formats.internal.io.TextFiles;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.CaseData;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.ResultsData;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.stats.Rates;
import mimosim.simulation.internal.store.ResultsJson;
import org.jspecify.annotations.Nullable;

/** The curves of several result folders and BER tables, brought to one SNR convention. */
public final class ResultSets {

  /** A curve of a table, by rising SNR in the common convention. It has no counts. */
  record Overlay(String label, Path file, List<Value> values) {}

  /** A point of a table. */
  record Value(double snrDb, double value) {}

  public final SnrType snrType;
  public final Metric metric;

  /** Every curve of every folder. */
  final List<Entry> entries = new ArrayList<>();

  /** What any of the folders varies. */
  final List<Axis> axes;

  final Consumer<String> notice;
  private final Overlays overlays;

  /**
   * Reads them all.
   *
   * @param sources folders and tables
   * @param tables further tables
   * @param convention the common one; by default that of the first folder, or else of a table
   * @param tableConvention that of the tables, whatever they say
   */
  public static ResultSets read(
      List<Path> sources,
      List<Path> tables,
      String metric,
      @Nullable String convention,
      @Nullable String tableConvention,
      Consumer<String> notice) {
    List<Path> folders = sources.stream().filter(ResultSets::holdsResults).toList();
    return new ResultSets(
        folders,
        folders.stream().map(ResultsJson::load).toList(),
        Stream.concat(sources.stream().filter(source -> !folders.contains(source)), tables.stream())
            .toList(),
        metric,
        Optional.ofNullable(convention).map(ResultSets::snrType),
        tableConvention == null ? null : snrType(tableConvention),
        notice);
  }

  /** The BER of one sweep. */
  public static ResultSets of(ResultsData results) {
    return new ResultSets(
        List.of(Path.of("results")),
        List.of(results),
        List.of(),
        "ber",
        Optional.empty(),
        null,
        unused -> {});
  }

  private ResultSets(
      List<Path> folders,
      List<ResultsData> results,
      List<Path> tables,
      String metricName,
      Optional<SnrType> convention,
      @Nullable SnrType tableConvention,
      Consumer<String> notice) {
    this.notice = notice;
    Optional<SnrType> chosen =
        convention.or(
            () ->
                results.stream()
                    .findFirst()
                    .map(first -> first.experiments().get(0).get(Settings.SNR_TYPE)));
    axes = results.stream().flatMap(one -> one.axes().stream()).distinct().toList();
    for (int i = 0; i < results.size(); i++) {
      add(folders.get(i), name(folders.get(i), folders), results.get(i), chosen.orElseThrow());
    }
    metric = Metric.parse(metricName, counters());
    entries.forEach(entry -> metric.requireIn(entry.experiment()));
    if (metric.equals(Metric.GMI)
        && entries.stream().noneMatch(entry -> entry.experiment().get(Settings.GMI))) {
      throw new InvalidInputException(
          "these results have no GMI; run the sweep with --gmi and no code, into another folder");
    }
    overlays = new Overlays(tables, metric, tableConvention, chosen.orElse(SnrType.EBN0), notice);
    snrType = chosen.or(overlays::firstType).orElse(SnrType.EBN0);
  }

  private void add(Path folder, String name, ResultsData results, SnrType common) {
    Set<String> conversions = new LinkedHashSet<>();
    for (CaseData one : results.cases()) {
      ExperimentData experiment = one.experiment();
      SnrType own = experiment.get(Settings.SNR_TYPE);
      double shift = shift(experiment, own, common);
      if (own != common) {
        conversions.add(folder + ": " + conversion(own, common, shift));
      }
      for (CurveData curve : one.curves()) {
        entries.add(
            new Entry(
                name,
                experiment,
                curve,
                curve.points().stream()
                    .map(
                        point ->
                            new Sample(
                                point.snrDb() + shift,
                                experiment,
                                point,
                                Rates.of(point, experiment)))
                    .toList()));
      }
    }
    conversions.forEach(notice);
    results.mixedCurves().forEach(warning -> notice.accept(folder + ": " + warning));
  }

  /** The names of the plug-ins' counters. */
  List<String> counters() {
    return entries.stream()
        .flatMap(entry -> entry.samples().stream())
        .flatMap(sample -> sample.rates().cost().counters().keySet().stream())
        .distinct()
        .toList();
  }

  /** Whether any curve comes from a table. */
  public boolean hasTables() {
    return !overlays.isEmpty();
  }

  /** Whether any comes from a folder. */
  public boolean hasFolders() {
    return !entries.isEmpty();
  }

  /** Whether it is a folder or, under any name, a copy of a folder's {@code results.json}. */
  private static boolean holdsResults(Path source) {
    if (!Files.isRegularFile(source) || source.toString().endsWith(".json")) {
      return true;
    }
    try (BufferedReader reader = TextFiles.open(source)) {
      char[] start = new char[200];
      return new String(start, 0, Math.max(0, reader.read(start))).matches("(?s)\\s*\\{\\s*\".*");
    } catch (IOException e) {
      throw TextFiles.unreadable(source, e);
    }
  }

  static SnrType snrType(String name) {
    return Names.find("snr-type", name, List.of(SnrType.values()), Object::toString);
  }

  /** The tables' curves, under names that tell them from each other and from the given ones. */
  List<Overlay> overlays(List<String> beside) {
    return overlays.in(snrType, this::shiftFrom, beside);
  }

  static String conversion(SnrType from, SnrType to, double shift) {
    return String.format(Locale.ROOT, "converted from %s to %s, by %+.2f dB", from, to, shift);
  }

  /** What to add to SNR values from elsewhere, which are taken to be of the folders' system. */
  private double shiftFrom(SnrType type) {
    List<Double> shifts =
        entries.stream().map(one -> shift(one.experiment(), type, snrType)).distinct().toList();
    if (shifts.size() != 1) {
      throw new InvalidInputException(
          "its SNR is "
              + type
              + ", and converting that needs result folders of one modulation, tx and code rate;"
              + " add --snr-type "
              + type);
    }
    return shifts.get(0);
  }

  /** What to add to an SNR to bring it from one convention to another. */
  static double shift(ExperimentData experiment, SnrType from, SnrType to) {

    return 10 * Math.log10(experiment.noiseShare(to) / experiment.noiseShare(from));
  }

  private static String name(Path folder, List<Path> folders) {
    String name = lastName(folder);
    return folders.stream().filter(other -> lastName(other).equals(name)).count() > 1
        ? folder.toString()
        : name;
  }

  private static String lastName(Path path) {
    Path whole = path.toAbsolutePath().normalize();
    return String.valueOf(
        (Files.isDirectory(whole) ? whole : requireNonNull(whole.getParent())).getFileName());
  }
}
