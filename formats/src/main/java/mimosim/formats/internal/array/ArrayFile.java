package mimosim.formats.internal.array;

import io.jhdf.exceptions.HdfChecksumMismatchException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import mimosim.detector.InvalidInputException;
import mimosim.formats.internal.io.TextFiles;

/** A file of named arrays: .npy, .npz, .mat (v4 to v7.3, or Octave's text), HDF5 or CSV. */
public final class ArrayFile {
  private final Variables variables;

  private ArrayFile(Node root) {
    variables = new Variables(root);
  }

  /** The names of the numeric arrays. A format with no names has one, which is empty. */
  public List<String> names() throws IOException {
    return variables.all().stream().filter(Variable::isNumeric).map(Variable::name).toList();
  }

  /** Reads one of them. */
  public NumericArray read(String name) throws IOException {
    return Variables.read(variables.find(name), name);
  }

  /** The shape of one of them, as its header declares it; nothing is unpacked. */
  public List<Long> shape(String name) throws IOException {
    return new Variable(name, variables.find(name), false).shape();
  }

  /** The short ASCII text in a variable, if there is one of that name that holds text. */
  public Optional<String> text(String name) throws IOException {
    return variables.lookUp(name) instanceof Node.Other other && other.text() != null
        ? Optional.of(other.text().get().strip())
        : Optional.empty();
  }

  /** Whether a file is in a format other than CSV, which is told by content, not by name. */
  public static boolean isBinary(Path file) {
    return Files.isRegularFile(file)
        && guarded(file, () -> ArrayFormat.of(file) != ArrayFormat.CSV);
  }

  /**
   * Reads the named array or, for an empty name, the one that must be meant.
   *
   * @param advice how the user can choose among several
   */
  public static NumericArray one(Path file, String name, String advice) {
    return use(file, open -> new ArrayChoice(open.variables, advice).read(name));
  }

  /** Reads two arrays as the real and imaginary parts of one. */
  public static NumericArray joined(Path file, String real, String imaginary) {
    return use(
        file, open -> ArrayChoice.join(open.read(real), real, open.read(imaginary), imaginary));
  }

  /** What is done with an open file. */
  public interface Use<T> {
    T apply(ArrayFile file) throws IOException;
  }

  /** Opens a file, and turns whatever goes wrong in reading it into a message that names it. */
  public static <T> T use(Path file, Use<T> use) {
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException("cannot read " + file + ": no such file; check the path");
    }
    return guarded(file, () -> use.apply(new ArrayFile(ArrayFormat.of(file).read(file))));
  }

  private static <T> T guarded(Path file, Node.Source<T> reading) {
    try {
      return reading.get();
    } catch (InvalidInputException e) {
      throw e.in(file.toString());
    } catch (Scratch.Fault e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (FileSystemException e) {
      throw TextFiles.unreadable(file, e);
    } catch (ZipException | HdfChecksumMismatchException e) {
      throw Bytes.damaged(String.valueOf(e.getMessage())).in(file.toString());
    } catch (OutOfMemoryError e) {
      throw new InvalidInputException(
          file
              + ": reading it needs more memory than Java has; raise that, as in JAVA_OPTS=-Xmx4g");
    } catch (IOException | RuntimeException | StackOverflowError e) {
      // Sizes and addresses that make no sense show in many ways.
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      String cause = root.getMessage() == null ? "it ends too soon" : root.getMessage();
      throw new InvalidInputException(
          file
              + ": it is damaged or in a form not read here ("
              + cause
              + "); copy or save it again");
    }
  }
}
