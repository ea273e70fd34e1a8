package mimosim.simulation.internal.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import mimosim.channel.internal.fading.ChannelFacts;
import mimosim.channel.internal.link.Framing;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.Stop;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.ResultsData;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.stats.Plan;
import mimosim.simulation.internal.stats.Rates;
import mimosim.simulation.internal.stats.SearchRule;
import mimosim.simulation.internal.stats.StoppingRule;

/** What the user should know about a sweep as a whole. Each thing is said once. */
final class Advice {
  private final Study study;
  private final Consumer<String> notices;
  private final List<ChannelFacts> channels;

  Advice(Study study, Consumer<String> listener) {
    this.study = study;
    Set<String> said = new HashSet<>();
    notices =
        notice -> {
          if (said.add(notice)) {
            listener.accept(notice);
          }
        };
    channels = study.cases().stream().map(Models::channelFacts).toList();
  }

  /** Before it starts. */
  void onSettings() {
    study.cases().get(0).registry().notices().forEach(notices);
    channels.forEach(channel -> channel.warnings().forEach(notices));
    for (ExperimentData experiment : study.experiments()) {
      if (experiment.settings().has(Settings.PRECISION)
          && !Settings.ERRORS.defaultValue().equals(experiment.settings().find(Settings.ERRORS))) {
        notices.accept(
            "--errors is not used: points end at a --precision of "
                + Numbers.format(experiment.get(Settings.PRECISION)));
      }
    }
  }

  /** Once it has ended. */
  void onResults(ResultsData results) {
    onReuse(results);
    tell(
        results,
        (models, point) ->
            asks(models, Estimator.COUNT) && isStarved(models, point) && models.allowsRare(),
        "too few errors were counted for %s. Add --estimator rare to reach lower rates.");
    tell(
        results,
        (models, point) ->
            asks(models, Estimator.RARE)
                && models.experiment().get(Settings.MAX_VECTORS) < Plan.LEAST_FOR_COOLING
                && isStarved(models, point),
        "--max-vectors leaves too few vectors to estimate %s. Raise it to 1e8, or leave it out.");
    tell(
        results,
        (models, point) ->
            !asks(models, Estimator.COUNT)
                && point.estimate(Estimator.COOLING).refuted()
                && !point.isEstimated(),
        "cooling missed errors that counting found for %s, so those points are counted. The"
            + " detector has a rare way to fail: distrust its cooled points at higher SNR too.");
    tell(
        results,
        (models, point) -> isCutShort(point),
        "searches were cut short for %s, and pairwise sampling holds only for exact answers. Raise"
            + " max-nodes, or take --estimator rare.");
    tell(
        results,
        (models, point) -> SearchRule.showsFloor(point),
        "cooling missed an error floor of %s, which a search of extreme channels and symbols found."
            + " The rate shown is the search's, and the true one may be higher.");
    tell(
        results,
        (models, point) ->
            !isCutShort(point) && !SearchRule.showsFloor(point) && point.stop() == Stop.UNTRUSTED,
        "the estimates for %s rest on a few large weights and may be far off. Count there, with a"
            + " large --max-vectors.");
  }

  private static boolean asks(Models models, Estimator estimator) {
    return models.experiment().get(Settings.ESTIMATOR) == estimator;
  }

  private static boolean isStarved(Models models, PointData point) {
    return !point.isEstimated()
        && point.stop() == Stop.MAX_VECTORS
        && point.tally().frameErrors()
            < Math.min(Rates.FEW_ERRORS, StoppingRule.of(models.experiment()).errors());
  }

  private static boolean isCutShort(PointData point) {
    return point.estimator() == Estimator.PAIRWISE
        && point.estimate(Estimator.PAIRWISE).unproven() > 0;
  }

  /**
   * Names some points in a sentence, such as "ml at 20, 22 dB and mmse at 22 dB", if there are any.
   */
  private void tell(ResultsData results, BiPredicate<Models, PointData> which, String sentence) {
    List<String> places = new ArrayList<>();
    for (int i = 0; i < results.cases().size(); i++) {
      Models models = study.cases().get(i);
      for (CurveData curve : results.cases().get(i).curves()) {
        List<String> snr =
            curve.points().stream()
                .filter(point -> which.test(models, point))
                .map(point -> Numbers.format(point.snrDb()))
                .toList();
        if (!snr.isEmpty()) {
          String shown =
              snr.size() > 4
                  ? snr.get(0) + ", " + snr.get(1) + ", ... " + snr.get(snr.size() - 1)
                  : String.join(", ", snr);
          places.add(models.experiment().nameOf(curve.detector()) + " at " + shown + " dB");
        }
      }
    }
    if (!places.isEmpty()) {
      notices.accept(sentence.replace("%s", Names.some(places)));
    }
  }

  private void onReuse(ResultsData results) {
    Map<Long, List<PointData>> bySize = new TreeMap<>();
    Map<Long, Long> draws = new HashMap<>();
    for (int i = 0; i < channels.size(); i++) {
      List<PointData> points =
          bySize.computeIfAbsent(channels.get(i).matrices(), unused -> new ArrayList<>());
      Framing framing = results.cases().get(i).experiment().framing();
      for (CurveData curve : results.cases().get(i).curves()) {
        for (PointData point : curve.points()) {
          points.add(point);
          draws.merge(channels.get(i).matrices(), framing.block(point.vectors()), Math::max);
        }
      }
    }
    bySize.forEach((size, points) -> onReuse(size, draws.getOrDefault(size, 0L), points));
  }

  private void onReuse(long matrices, long most, List<PointData> points) {
    if (matrices > 1 && points.stream().anyMatch(PointData::isEstimated)) {
      notices.accept(
          "the estimates are for the file's "
              + matrices
              + " matrices, of which the worst few make nearly all errors"
              + " at high SNR. They say little of the environment that the file samples.");
    } else if (matrices > 0 && most > matrices) {
      notices.accept(
          "the file's "
              + matrices
              + " matrices were reused, up to "
              + (most + matrices - 1) / matrices
              + " times each, with fresh symbols and noise. The intervals are for the BER over"
              + " these very matrices, not over the environment that they sample.");
    }
  }
}
