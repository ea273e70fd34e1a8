package mimosim.channel.internal.link;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * A constellation as users name it. PAM and QAM lie on the grid ±1, ±3, … of Chang and Ma (2023),
 * Example 2, and PSK on the unit circle. One from a file knows its size without that file, so
 * stored results open anywhere.
 */
public final class Modulation implements Serializable {
  private static final long serialVersionUID = 1;

  public static final Modulation BPSK = new Modulation(new Constellation(2, 1));
  public static final Modulation QAM4 = new Modulation(new Constellation(2, 2));
  public static final Modulation QAM16 = new Modulation(new Constellation(4, 2));
  public static final Modulation QAM64 = new Modulation(new Constellation(8, 2));
  public static final Modulation QAM1024 = new Modulation(new Constellation(32, 2));

  private static final List<String> NAMES =
      List.of(
          "bpsk qpsk 4qam 8qam 16qam 32qam 64qam 256qam 1024qam 4pam 8pam 16pam 32pam 8psk 16psk 32psk 64psk 8x4qam file:path=FILE"
              .split(" "));
  private static final Pattern RECTANGLE = Pattern.compile("(2|4|8|16|32)x(2|4|8|16|32)qam");

  private final String name;
  private final int size;

  /** Null until its file is read. Once it is, the points travel with it to other machines. */
  private volatile @Nullable Constellation constellation;

  private Modulation(Constellation constellation) {
    this(constellation.toString(), constellation.size(), constellation);
  }

  private Modulation(String name, int size, @Nullable Constellation constellation) {
    this.name = name;
    this.size = size;
    this.constellation = constellation;
  }

  /** Reads a name such as 16qam, 16-QAM, QAM16, qpsk or file:path=points.csv, and opens no file. */
  public static Modulation parse(String text) {
    if (Names.same(Specs.name(text), PointFile.NAME)) {
      PointFile file = new PointFile(text);
      return new Modulation(file.spec(), file.size(), null);
    }
    String name =
        Names.normalise(text).replaceAll("[- ]", "").replaceFirst("^(qam|pam|psk)(\\d+)$", "$2$1");
    Matcher rectangle = RECTANGLE.matcher(name);
    if (rectangle.matches()) {
      return new Modulation(
          Constellation.rectangle(
              Integer.parseInt(rectangle.group(1)), Integer.parseInt(rectangle.group(2))));
    }
    return switch (name) {
      case "bpsk", "2pam", "2psk" -> BPSK;
      case "qpsk", "4psk" -> QAM4;
      case "8qam" -> new Modulation(Constellation.rectangle(4, 2));
      case "32qam" -> new Modulation(Constellations.cross32());
      default -> {
        if (!NAMES.contains(name)) {
          throw Names.unknown("modulation", text, NAMES);
        }
        int size = Integer.parseInt(name.substring(0, name.length() - 3));
        yield new Modulation(
            name.endsWith("psk")
                ? Constellations.psk(size)
                : name.endsWith("pam")
                    ? new Constellation(size, 1)
                    : new Constellation((int) Math.sqrt(size), 2));
      }
    };
  }

  /** Whether its points are a file's. */
  public boolean isFromFile() {
    return Specs.name(name).equals(PointFile.NAME);
  }

  /** This one with the size, the absolute path and the digest of its file, if it has one. */
  public Modulation completed() {
    return isFromFile() ? new Modulation(constellation()) : this;
  }

  /** The points. */
  public Constellation constellation() {
    Constellation known = constellation;
    if (known == null) {
      known = new PointFile(name).read(notice -> {});
      constellation = known;
    }
    return known;
  }

  /** What the user should know of its file, if it has one. */
  public List<String> notices(Labelling labelling) {
    List<String> notices = new ArrayList<>();
    if (isFromFile()) {
      notices.addAll(Constellations.remarks(new PointFile(name).read(notices::add), labelling));
    }
    return notices;
  }

  /** The bits that one symbol carries. */
  public int bitsPerSymbol() {
    return Integer.numberOfTrailingZeros(size == 0 ? constellation().size() : size);
  }

  /** Returns N0 for an SNR in dB under a convention. */
  public double noiseVariance(double snrDb, SnrType type, int tx) {
    return noiseVariance(snrDb, type, tx, 1);
  }

  /** The same with a code of some rate, so that Eb is the energy of an information bit. */
  public double noiseVariance(double snrDb, SnrType type, int tx, double rate) {
    return noiseShare(type, tx, rate) * constellation().energy() / StrictMath.pow(10, snrDb / 10);
  }

  /** N0/Es at 0 dB. */
  public double noiseShare(SnrType type, int tx, double rate) {
    return switch (type) {
      case EBN0 -> 1 / (rate * bitsPerSymbol());
      case ESN0 -> 1;
      case RX -> tx;
    };
  }

  /** The name as printed in a paper, such as 16-QAM. */
  public String title() {
    return isFromFile()
        ? Specs.paths(name).get(0).replaceFirst(".*[/\\\\]", "")
        : name.toUpperCase(Locale.ROOT).replaceFirst("(\\d)([A-Z]+)$", "$1-$2").replace('X', 'x');
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Modulation modulation && name.equals(modulation.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** The name on the command line and in files. */
  @Override
  public String toString() {
    return name;
  }
}
