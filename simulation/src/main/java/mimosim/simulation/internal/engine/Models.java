package mimosim.simulation.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import mimosim.channel.ChannelModel;
import mimosim.channel.ChannelProvider;
import mimosim.channel.internal.ChannelProviders;
import mimosim.channel.internal.Transmitter;
import mimosim.detector.Detector;
import mimosim.detector.DetectorProvider;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Names;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.Setup;

/** The code behind the names in a setup: makes transmitters and detectors for worker threads. */
public final class Models {
  private final Setup setup;
  private final Choice<ChannelProvider> channel;
  private final List<Supplier<? extends Detector>> detectors = new ArrayList<>();

  /** Looks up the names; {@code inCode} has the detectors that were given as code, by label. */
  public Models(Setup setup, Map<String, Supplier<? extends Detector>> inCode) {
    this.setup = setup;
    channel = ChannelProviders.catalog().choose(setup.link().channel());
    Catalog<DetectorProvider> catalog = Catalog.detectors();
    for (Setup.Contender contender : setup.detectors()) {
      Supplier<? extends Detector> given = inCode.get(contender.label());
      if (contender.spec() != null) {
        Choice<DetectorProvider> choice = catalog.choose(contender.spec());
        detectors.add(() -> choice.provider().create(choice.options()));
      } else if (given != null) {
        detectors.add(given);
      } else {
        throw new InvalidInputException(
            "detector "
                + Names.quote(contender.label())
                + " was given as code, which stored results do not hold; build the experiment"
                + " again");
      }
    }
  }

  /** Lets each detector refuse the system, before any work starts. */
  public void validate() {
    Transmitter transmitter = newTransmitter();
    double noiseVariance = setup.link().noiseVariance(setup.snrDb().get(0));
    Problem sample = transmitter.transmit(0, noiseVariance, new int[transmitter.unknowns()]);
    for (int i = 0; i < detectors.size(); i++) {
      newDetector(i).validate(sample);
    }
  }

  Setup setup() {
    return setup;
  }

  Transmitter newTransmitter() {
    Link link = setup.link();
    ChannelModel model = channel.provider().create(channel.options(), link.rx(), link.tx());
    return new Transmitter(link.rx(), link.tx(), link.modulation(), model, link.seed());
  }

  Detector newDetector(int index) {
    return detectors.get(index).get();
  }
}
