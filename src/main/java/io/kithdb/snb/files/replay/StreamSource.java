package io.kithdb.snb.files.replay;

import io.kithdb.format.csv.Dates;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.store.Version;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A data set's update streams, cut into days. Only one day is in memory. */
final class StreamSource implements UpdateSource {
  private final UpdateStreams streams;
  private final List<Entry> entries = new ArrayList<>();
  private @Nullable LocalDate day;

  /** A stream cannot be read twice, so a failure stays. */
  private @Nullable DataException failure;

  StreamSource(DataSet data, Skips skips) {
    this.streams = new UpdateStreams(data, skips);
    advance();
  }

  @Override
  public Optional<LocalDate> nextDay() {
    return Optional.ofNullable(day);
  }

  @Override
  public ReadUpdates read(Version current) {
    if (failure != null) {
      throw failure;
    }
    long end = (nextDay().orElseThrow().toEpochDay() + 1) * Dates.DAY;
    try {
      while (streams.nextTime().orElse(end) < end) {
        entries.addAll(streams.nextInstant());
      }
    } catch (DataException e) {
      failure = e;
      throw e;
    }
    return new ReadUpdates(List.copyOf(entries), List.of());
  }

  @Override
  public void advance() {
    entries.clear();
    OptionalLong time = streams.nextTime();
    day = time.isEmpty() ? null : Dates.day(time.getAsLong());
  }

  @Override
  public void close() {
    streams.close();
    day = null;
  }
}
