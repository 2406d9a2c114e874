package io.kithdb.format.archive;

import io.kithdb.format.csv.FormatOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How the files of a data set are opened: where archives are unpacked, and to how much.
 *
 * @param folder gets the scratch folder; if null, the JVM's temporary folder does
 * @param maxBytes the most that one archive may expand to; if 0, that follows from its size
 * @param format how to read a file that has two readings
 */
public record ReadOptions(
    @Nullable Path folder, long maxBytes, Progress progress, FormatOptions format) {
  public static final ReadOptions DEFAULT = new ReadOptions(null, 0);

  /** SNB's text shrinks about six times. */
  private static final int MAX_RATIO = 100;

  private static final long ALWAYS_ALLOWED_BYTES = 256 << 20;

  /** Unpacking that nobody watches. */
  public ReadOptions(@Nullable Path folder, long maxBytes) {
    this(folder, maxBytes, (archive, done, total) -> {});
  }

  /** Unpacking of files that are read by what they show. */
  public ReadOptions(@Nullable Path folder, long maxBytes, Progress progress) {
    this(folder, maxBytes, progress, FormatOptions.NONE);
  }

  long limitFor(long packedBytes) {
    return maxBytes > 0 ? maxBytes : Math.max(ALWAYS_ALLOWED_BYTES, MAX_RATIO * packedBytes);
  }

  /** Hears how many of an archive's own bytes have been read. */
  public interface Progress {
    void report(Path archive, long done, long total);
  }
}
