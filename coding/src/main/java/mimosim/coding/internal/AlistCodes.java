package mimosim.coding.internal;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mimosim.detector.InvalidInputException;

/** Makes the code of an {@link Alist} file, once for each content. */
final class AlistCodes {
  private static final double LEAST_RATE = 0.05;

  /** A file's code, by the file's digest and the length asked for. */
  private static final Map<List<Object>, SoftReference<LdpcCode>> KNOWN = new ConcurrentHashMap<>();

  private AlistCodes() {}

  /**
   * The code of a file. The cases of a study share its encoder, which may be large and slow to
   * make.
   *
   * @param length the bits of a codeword; 0 if the user has not said
   */
  static LdpcCode of(Path file, String digest, int length, LdpcCode.Decoding decoding) {
    SoftReference<LdpcCode> kept = KNOWN.get(List.of(digest, length));
    LdpcCode code = kept == null ? null : kept.get();
    if (code == null) {
      code = oriented(Alist.read(file), length, decoding, file);
      KNOWN.put(List.of(digest, length), new SoftReference<>(code));
      KNOWN.put(List.of(digest, code.n()), new SoftReference<>(code));
    }
    return code.with(decoding);
  }

  /**
   * A matrix with more rows than columns is transposed, or has redundant checks. If it leaves next
   * to no information as it stands, it is transposed.
   */
  private static LdpcCode oriented(
      ParityCheck written, int length, LdpcCode.Decoding decoding, Path file) {
    int columns = written.bits();
    int rows = written.columns.length;
    if (rows <= columns || length == columns) {
      return LdpcCode.of(written, decoding);
    }
    LdpcCode transposed = LdpcCode.of(written.transposed(), decoding);
    int information = columns - (rows - transposed.k());
    if (length == 0 && information > LEAST_RATE * columns) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%1$s has more rows than columns. Add n=%2$d if it is a (%2$d, %3$d) code with %4$d"
                  + " checks, or n=%4$d if it is a (%4$d, %5$d) code whose matrix is transposed",
              file,
              columns,
              information,
              rows,
              transposed.k()));
    }
    return transposed;
  }
}
