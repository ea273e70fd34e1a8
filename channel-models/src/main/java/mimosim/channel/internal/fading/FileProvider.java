package mimosim.channel.internal.fading;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mimosim.channel.ChannelModel;
import mimosim.channel.ChannelProvider;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.internal.spec.AbstractProvider;
import mimosim.detector.internal.spec.BuiltIn;
import mimosim.detector.internal.text.Names;
import mimosim.formats.internal.array.ArrayFile;
import mimosim.formats.internal.array.NumericArray;

/** Registers {@code file}. It reads a file once, however many threads ask for the model. */
public final class FileProvider extends AbstractProvider implements ChannelProvider, BuiltIn {
  private static final Option<String> PATH =
      Option.text("path", "", ".npy, .npz, .mat, .h5 or CSV");
  private static final Option<String> VARIABLE =
      Option.text("variable", "", "the array, if the file has several: H, /group/H or ch.coeff");
  private static final Option<String> REAL =
      Option.text("real", "", "the array of real parts, instead of variable");
  private static final Option<String> IMAG =
      Option.text("imag", "", "the array of imaginary parts");
  private static final Option<String> AXES =
      Option.text(
          "axes", "", "such as count-rx-tx-part (default: count-rx-tx, but rx-tx-count for .mat)");
  private static final Option<String> NORMALISE =
      Option.text(
          "normalise", "none", "none; mean, to a mean power of 1; or each, matrix by matrix");

  /** Empty by default, so that stored specs stay as they are. */
  private static final Option<String> ZEROS =
      Option.text("zeros", "", "keep (default) or skip matrices that are all zero");

  private static final List<Option<String>> OPTIONS =
      List.of(PATH, VARIABLE, REAL, IMAG, AXES, NORMALISE, ZEROS);

  /** By the options and the file's age. A study may have several files, or several sizes of one. */
  private final Map<List<Object>, List<FileModel>> loaded = new HashMap<>();

  public FileProvider() {
    super("file", "measured or ray-traced matrices", List.copyOf(OPTIONS));
  }

  List<Integer> antennas(Options options, int rx, int tx) {
    FileModel model = load(options, rx, tx);
    return List.of(model.rx(), model.tx());
  }

  @Override
  public ChannelModel create(Options options, int rx, int tx) {
    return load(options, rx, tx);
  }

  private synchronized FileModel load(Options options, int rx, int tx) {
    List<Object> key =
        List.of(
            OPTIONS.stream().map(options::get).toList(),
            new File(options.get(PATH)).lastModified());
    List<FileModel> models = loaded.computeIfAbsent(key, unused -> new ArrayList<>());
    for (FileModel model : models) {
      if ((rx == 0 || model.rx() == rx) && (tx == 0 || model.tx() == tx)) {
        return model;
      }
    }
    if (options.get(PATH).isEmpty()) {
      throw new InvalidInputException("channel file needs a path; write file:path=FILE");
    }
    String scaling =
        Names.normalise(options.get(NORMALISE))
            .replaceFirst("^true$", "mean")
            .replaceFirst("^false$", "none");
    FileModel.Normalise normalise = choice(NORMALISE, scaling, FileModel.Normalise.values());
    FileModel.Zeros zeros =
        options.get(ZEROS).isEmpty()
            ? FileModel.Zeros.KEEP
            : choice(ZEROS, options.get(ZEROS), FileModel.Zeros.values());
    List<ArrayAxis> axes = ArrayAxis.parse(options.get(AXES));
    Path file = Path.of(options.get(PATH));
    NumericArray array = read(file, options);
    try {
      models.add(new FileModel(file, Layout.of(array, axes, rx, tx), normalise, zeros));
    } catch (InvalidInputException e) {
      // What the reader dropped or joined may be why the rest does not fit.
      String notices = String.join("\n", ChannelFacts.noticesOf(file, array));
      throw new InvalidInputException((e.getMessage() + "\n" + notices).strip())
          .in(file.toString());
    }
    return models.get(models.size() - 1);
  }

  private static <T extends Enum<T>> T choice(Option<String> option, String typed, T[] values) {
    return Names.find(
        "value of " + option.name(),
        typed,
        List.of(values),
        value -> Names.normalise(value.name()));
  }

  private static NumericArray read(Path file, Options options) {
    String real = options.get(REAL);
    String imaginary = options.get(IMAG);
    if (real.isEmpty() && imaginary.isEmpty()) {
      return ArrayFile.one(
          file,
          options.get(VARIABLE),
          "pick one by adding variable=NAME to the channel, or two that are the parts of one with"
              + " real=A,imag=B");
    }
    if (real.isEmpty() || imaginary.isEmpty() || real.equals(imaginary)) {
      throw new InvalidInputException(
          "real and imag name two arrays, as in real=A,imag=B; for a single one, use variable");
    }
    if (!options.get(VARIABLE).isEmpty()) {
      throw new InvalidInputException(
          "channel file has both variable and real; keep one. A part may be a path, as in"
              + " real=ch.re");
    }
    return ArrayFile.joined(file, real, imaginary);
  }
}
