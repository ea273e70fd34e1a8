package mimosim.simulation.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import mimosim.detector.InvalidInputException;

/** Reads users' text files, in whichever way their editors saved them. */
public final class TextFiles {
  private static final int MAX_BYTES = 1 << 29;

  private TextFiles() {}

  /** Reads a file whole. */
  public static String read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + " is a folder; name a file in it");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > MAX_BYTES) {
        throw tooLarge(file.toString());
      }
      return read(in, file.toString());
    } catch (IOException e) {
      throw new InvalidInputException("cannot read " + file + ": " + SafeFiles.reason(e));
    }
  }

  /** Reads UTF-8, UTF-16 or Windows-1252, and gives every line a plain newline. */
  public static String read(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw tooLarge(name);
    }
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new InvalidInputException(name + " is not a text file; save it as UTF-8 text");
    }
    // Joining files leaves byte-order marks at the starts of later lines too.
    return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)
          || (bytes[0] != 0 && bytes[1] == 0)) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
      if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)
          || (bytes[0] == 0 && bytes[1] != 0)) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      }
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  private static InvalidInputException tooLarge(String name) {
    return new InvalidInputException(name + " is larger than 512 MB; split it");
  }
}
