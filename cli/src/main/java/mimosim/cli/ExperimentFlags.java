package mimosim.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that are also the keys of an experiment file. {@link Settings} reads them by name. */
@Command
final class ExperimentFlags {
  @Option(names = "--rx", paramLabel = "N", description = "Receive antennas (default 4).")
  @Nullable String rx;

  @Option(names = "--tx", paramLabel = "N", description = "Transmit antennas (default 4).")
  @Nullable String tx;

  @Option(
      names = "--modulation",
      paramLabel = "NAME",
      description = "bpsk, 4qam or qpsk (default), 16qam, 64qam, 256qam or 1024qam.")
  @Nullable String modulation;

  @Option(
      names = "--channel",
      paramLabel = "SPEC",
      description = "Channel model, such as kronecker:rx=0.9,tx=0.9 (default rayleigh).")
  @Nullable String channel;

  @Option(
      names = "--csi-error",
      paramLabel = "VARIANCE",
      description = "Detectors get H plus complex normal errors of this variance (default 0).")
  @Nullable String csiError;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stop after this long, such as 90s or 2h. The same command carries on.")
  @Nullable String timeLimit;

  @Option(
      names = "--snr",
      paramLabel = "DB",
      description = "start:step:stop, a comma list or one value (default 0:2:20).")
  @Nullable String snr;

  @Option(
      names = "--snr-type",
      paramLabel = "TYPE",
      description =
          "ebn0 (default); esn0, per transmit antenna; or rx, the SNR at one receive antenna.")
  @Nullable String snrType;

  @Option(
      names = "--labelling",
      paramLabel = "NAME",
      description = "Bit labels: gray (default) or natural.")
  @Nullable String labelling;

  @Option(
      names = "--detector",
      paramLabel = "SPEC",
      description =
          "NAME or NAME:option=value,...; repeat it for more curves (default "
              + Settings.DEFAULT_DETECTOR
              + "). See 'mimosim list'.")
  @Nullable List<String> detector;

  @Option(
      names = "--errors",
      paramLabel = "N",
      description = "End a point at N wrong vectors; 0 runs to --max-vectors (default 200).")
  @Nullable String errors;

  @Option(
      names = "--max-vectors",
      paramLabel = "N",
      description = "End a point at N vectors (default 1e6).")
  @Nullable String maxVectors;

  @Option(
      names = "--min-ber",
      paramLabel = "BER",
      description = "End a curve after its first point below this BER.")
  @Nullable String minBer;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of all draws (default 1).")
  @Nullable String seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Worker threads (default: all cores). Counts do not depend on it.")
  @Nullable String threads;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Folder for results.csv, results.json and ber.png (default: one under results/).")
  @Nullable String out;
}
