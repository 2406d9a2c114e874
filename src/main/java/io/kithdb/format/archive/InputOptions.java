package io.kithdb.format.archive;

import io.kithdb.format.csv.FormatOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How the files of a data set are read: where and to what size archives are unpacked, and which
 * reading an ambiguous file gets.
 *
 * @param folder gets the scratch folder; if null, the JVM's temporary folder does
 * @param maxBytes the most that one archive may expand to; if 0, that follows from its size
 * @param format how to read a file that has two readings
 */
public record InputOptions(
    @Nullable Path folder, long maxBytes, Progress progress, FormatOptions format) {
  public static final InputOptions DEFAULT = new InputOptions(null, 0);

  /** SNB's text shrinks about six times. */
  private static final int MAX_RATIO = 100;

  private static final long ALWAYS_ALLOWED_BYTES = 256 << 20;

  /** Options that report no progress. */
  public InputOptions(@Nullable Path folder, long maxBytes) {
    this(folder, maxBytes, (archive, done, total) -> {});
  }

  /** Options that leave each file's format to be detected. */
  public InputOptions(@Nullable Path folder, long maxBytes, Progress progress) {
    this(folder, maxBytes, progress, FormatOptions.NONE);
  }

  public InputOptions withFormat(FormatOptions other) {
    return new InputOptions(folder, maxBytes, progress, other);
  }

  long limitFor(long packedBytes) {
    return maxBytes > 0 ? maxBytes : Math.max(ALWAYS_ALLOWED_BYTES, MAX_RATIO * packedBytes);
  }

  /** Hears how many of an archive's own bytes have been read. */
  public interface Progress {
    void report(Path archive, long done, long total);
  }
}
