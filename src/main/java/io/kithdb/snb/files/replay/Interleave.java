package io.kithdb.snb.files.replay;

import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.Skips;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.find.DataSet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Properties;

/** The mean gap between the updates of a data set's streams, by which reads are scheduled. */
public final class Interleave {
  /** The longest that may be stated, in milliseconds. Times a frequency, it cannot overflow. */
  public static final long MAX = 1L << 40;

  private static final String FILE = "updateStream.properties";
  private static final String KEY = "ldbc.snb.interactive.update_interleave";

  private Interleave() {}

  /**
   * The gap in whole milliseconds, as the generator has stated it beside the streams. Otherwise all
   * the streams are read once to find it. It is then 0 if they span less than a millisecond each.
   */
  public static long of(DataSet data) {
    return data.streams().stream()
        .map(stream -> stream.resolveSibling(FILE))
        .distinct()
        .filter(Files::isRegularFile)
        .flatMap(file -> stated(file).stream())
        .findFirst()
        .orElseGet(() -> measured(data));
  }

  private static Optional<Long> stated(Path file) {
    Properties properties = new Properties();
    try (InputStream in = TextInput.open(file, bytes -> {})) {
      properties.load(in);
    } catch (IOException e) {
      throw new DataException(file.toString(), TextInput.explain(e), e);
    } catch (IllegalArgumentException e) {
      throw new DataException(file.toString(), "found a broken escape in the properties", e);
    }
    return Optional.ofNullable(properties.getProperty(KEY)).map(text -> millis(text.strip(), file));
  }

  /** The generator rounds down, so it states 0 for the largest data sets. */
  private static long millis(String text, Path file) {
    if (!text.matches("[0-9]{1,12}")) {
      throw new DataException(
          file.toString(),
          "found " + Records.show(text) + " for " + KEY + ", expected a number of milliseconds");
    }
    return Long.parseLong(text);
  }

  /** As in LDBC's generator, this is the time that the updates span, over their number. */
  private static long measured(DataSet data) {
    try (UpdateStreams streams = new UpdateStreams(data, new Skips(false))) {
      long first = streams.nextTime().orElse(0);
      long last = first;
      long count = 0;
      for (OptionalLong time = streams.nextTime(); time.isPresent(); time = streams.nextTime()) {
        last = Math.max(last, time.getAsLong());
        count++;
        streams.skip();
      }
      return count == 0 ? 0 : (last - first) / count;
    }
  }
}
