package mimosim.simulation.internal.chain;

import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import mimosim.channel.internal.link.Link;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Setting;
import org.jspecify.annotations.Nullable;

/**
 * A way in which a link may depart from the plain one, as a setting asks.
 *
 * @param isUsed whether an experiment has it
 * @param keeps what stays true with it. Whatever is not listed is taken to be lost.
 * @param stages adds its stages to a link, if it has any
 */
public record LinkOption(
    Setting<?> setting,
    Predicate<ExperimentData> isUsed,
    Set<Property> keeps,
    Consumer<Parts> stages) {
  /**
   * What stages are made from.
   *
   * @param coding null if there is no code
   */
  public record Parts(Link link, ExperimentData experiment, @Nullable Coding coding) {}

  /** One that is used unless its setting has the default, with no stage, and that keeps nothing. */
  public static LinkOption of(Setting<?> setting) {
    return new LinkOption(
        setting,
        experiment -> !experiment.settings().find(setting).equals(setting.defaultValue()),
        Set.of(),
        parts -> {});
  }

  /** This one, with the properties that stay true with it. */
  public LinkOption keeping(Property... properties) {
    return new LinkOption(setting, isUsed, Set.of(properties), stages);
  }

  /** This one, with what adds its stages. */
  public LinkOption adding(Consumer<Parts> others) {
    return new LinkOption(setting, isUsed, keeps, others);
  }

  /** This one, used only where a further condition holds. */
  LinkOption onlyIf(Predicate<ExperimentData> condition) {
    return new LinkOption(setting, isUsed.and(condition), keeps, stages);
  }
}
