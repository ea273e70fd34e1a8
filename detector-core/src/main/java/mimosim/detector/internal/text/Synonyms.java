package mimosim.detector.internal.text;

import java.util.List;
import java.util.Map;

/**
 * What papers and other simulators call the things that MimoSim names otherwise, and the field's
 * words that look like one of our names but mean something else.
 */
final class Synonyms {
  /** Each line has our name, then the others. Under "none" stand things that we do not have. */
  private static final String SETTINGS =
      """
      rx: nr nrx mr num-rx num-rx-ant rx-ant rx-antennas receive-antennas receivers bs-antennas
      tx: nt ntx mt num-tx num-tx-ant tx-ant tx-antennas transmit-antennas transmitters
      tx: streams num-streams layers num-layers users num-users num-ut
      modulation: mod mdm constellation qam order mod-order modulation-order
      channel: fading chn channel-model channel-type
      csi: channel-estimation pilots
      csi-error: estimation-error channel-error csi-error-variance
      snr: snrs snr-db snr-dbs snr-range snr-list ebn0 ebn0-db ebn0-dbs
      snr-type: esn0 esn0-db snr-definition snr-convention
      labelling: mapping bit-mapping gray
      detector: det algorithm alg algo method receiver equaliser solver
      errors: min-errors max-errors target-errors num-errors max-fe num-target-block-errors
      max-vectors: vectors trials num-trials n-trials max-trials samples num-samples runs
      max-vectors: realisations max-mc-iter
      max-frames: frames num-frames codewords
      code: coding fec channel-code
      passes: outer-iterations idd-iterations
      coherence: block-fading coherence-time
      min-fer: target-fer min-bler target-bler
      min-ber: target-ber stop-ber
      seed: random-seed rng-seed random-state
      threads: j jobs n-jobs workers num-workers cores cpus nproc processes num-threads
      time-limit: timeout max-time walltime
      out: o output outdir output-dir save
      overwrite: f force
      instances: trials problems
      legend: label labels
      size: figsize
      none: speed sinr label max min decoder precoder
      """;

  private static final String MODULATIONS =
      """
      bpsk: 2qam qam2
      16qam: 16
      64qam: 64
      256qam: 256
      1024qam: 1024
      none: bfsk qfsk bask qask 4fsk 8fsk 16fsk 4ask 8ask 16apsk 32apsk 64apsk 8dpsk
      """;

  private static final String DETECTORS =
      """
      ml: mld maximum-likelihood optimal sd sphere sphere-decoder sphere-decoding sesd
      ml: schnorr-euchner
      exhaustive: brute-force exhaustive-search
      zf: zero-forcing ls least-squares pinv decorrelator
      mmse: lmmse linear-mmse wiener
      mmse-pic: pic lmmse-pic
      mrc: mf mr matched-filter maximum-ratio maximum-ratio-combining
      neumann: ns nsa nse neumann-series
      gauss-seidel: gs
      cg: pcg conjugate-gradient conjugate-gradients
      mmse-sic: sic osic mmse-osic lmmse-sic vblast mmse-vblast mmse-dfe
      lr-mmse: lr lll lra lll-mmse lr-mmse-sic lattice-reduction
      kbest: kbest-sd ksd m-algorithm qrdm qrm qrm-mld
      fcsd: fsd fixed-complexity
      klein: randomised-babai randomized-babai
      ep: epd epa expectation-propagation
      amp: lama approximate-message-passing
      oamp: orthogonal-amp
      box: box-relaxation
      sdr: sdp semidefinite-relaxation
      none: map
      """;

  private static final String CHANNELS =
      """
      rayleigh: iid iid-rayleigh rayleigh-iid iid-gaussian uncorrelated flat-fading rayleigh-fading
      kronecker: correlated correlated-rayleigh exponential
      rician: rice ricean rician-fading
      awgn: identity no-fading
      file: measured dataset npy npz mat h5 hdf5 csv
      """;

  private static final Map<String, String> BY_KIND =
      Map.of(
          "flag",
          SETTINGS,
          "key",
          SETTINGS,
          "modulation",
          MODULATIONS,
          "detector",
          DETECTORS,
          "channel",
          CHANNELS,
          "option",
          "iterations: iter iters num-iter max-iter n-iter\nk: k-factor\npath: file",
          "labelling",
          "natural: binary\nnr: 5g 3gpp",
          "code",
          "ldpc: nr 5g nr-ldpc 5g-ldpc\nconv: convolutional cc",
          "metric",
          "fer: bler per",
          "command",
          "sweep: simulate sim run\nsolve: detect");

  private Synonyms() {}

  /** What a word of the field may stand for; empty if it is no such word. */
  static List<String> meanings(String kind, String word) {
    return BY_KIND
        .getOrDefault(kind, "")
        .lines()
        .map(line -> List.of(line.split(":? ", -1)))
        .filter(
            names ->
                names.stream().skip(1).anyMatch(name -> Slips.fold(name).equals(Slips.fold(word))))
        .map(names -> names.get(0))
        .toList();
  }
}
