package mimosim.simulation.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.io.SafeFiles;
import org.jspecify.annotations.Nullable;

/** Keeps two runs from writing one folder. The system frees the lock if its holder dies. */
final class FolderLock implements AutoCloseable {
  /** Closing any channel to a file frees this process's lock on it, so we never open a second. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private @Nullable FileChannel channel;

  private FolderLock(Path file) {
    this.file = file;
  }

  /** Creates the folder if need be, and locks it through the file of the given name. */
  static FolderLock acquire(Path directory, String name) {
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      FolderLock lock = new FolderLock(directory.toRealPath().resolve(name));
      if (!HELD.add(lock.file) || !lock.take()) {
        throw new InvalidInputException(
            "another sweep is writing to "
                + directory
                + "; wait for it, or choose another folder with --out");
      }
      return lock;
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write to "
              + directory
              + ": "
              + SafeFiles.reason(e)
              + ". Choose another folder with --out.");
    }
  }

  private boolean take() throws IOException {
    boolean taken = false;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      try {
        // A holder deletes the file as it leaves, and a lock on a deleted file guards nothing.
        taken = channel.tryLock() != null && Files.exists(file);
      } catch (IOException noLocks) {
        // Some cluster file systems have no locks; that must not stop a run.
        taken = true;
      }
      return taken;
    } finally {
      if (!taken) {
        release();
      }
    }
  }

  @Override
  public void close() {
    // An empty file left behind does no harm.
    file.toFile().delete();
    release();
  }

  private void release() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot release " + file + ": " + SafeFiles.reason(e), e);
    } finally {
      HELD.remove(file);
    }
  }
}
