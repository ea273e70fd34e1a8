package mimosim.simulation.internal.analysis;

import java.util.Map;

/**
 * A curve in a ranking.
 *
 * @param label tells it from the others there
 * @param detector with its varied options
 * @param family without them, but with its folder if the label has that
 * @param folder empty for a table's curve
 * @param varied its value on each axis of the study, which is empty where one does not apply
 * @param options those of them that are its detector's, such as "k=4"
 * @param <S> what it is ranked by
 */
public record Rival<S>(
    String label,
    String detector,
    String family,
    String folder,
    Map<String, String> varied,
    String options,
    S score) {
  Rival<S> with(S other) {
    return new Rival<>(label, detector, family, folder, varied, options, other);
  }
}
