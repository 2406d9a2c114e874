package io.kithdb.io.replay;

import io.kithdb.csv.Dates;
import io.kithdb.graph.DataException;
import io.kithdb.store.Version;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The Hadoop generator's update streams, merged by scheduled time. Only one day is in memory. */
final class StreamSource implements UpdateSource {
  private final List<UpdateStream> streams = new ArrayList<>();

  /** Of equal times, a person comes first, since the others may depend on them. */
  private final Queue<UpdateStream> byTime =
      new PriorityQueue<>(
          Comparator.comparingLong(UpdateStream::time)
              .thenComparing(stream -> !stream.isAtPerson())
              .thenComparing(UpdateStream::path));

  private final List<Entry> entries = new ArrayList<>();
  private @Nullable LocalDate day;

  /** A stream cannot be read twice, so a failure stays. */
  private @Nullable DataException failure;

  StreamSource(List<Path> files) {
    try {
      for (Path file : files) {
        UpdateStream stream = new UpdateStream(file);
        streams.add(stream);
        requeue(stream);
      }
    } catch (DataException e) {
      close();
      throw e;
    }
    advance();
  }

  @Override
  public Optional<LocalDate> nextDay() {
    return Optional.ofNullable(day);
  }

  @Override
  public List<Entry> read(Version current) {
    if (failure != null) {
      throw failure;
    }
    long end = (nextDay().orElseThrow().toEpochDay() + 1) * Dates.DAY;
    try {
      while (!byTime.isEmpty() && byTime.element().time() < end) {
        UpdateStream stream = byTime.remove();
        entries.add(stream.entry());
        requeue(stream);
      }
    } catch (DataException e) {
      failure = e;
      throw e;
    }
    return List.copyOf(entries);
  }

  @Override
  public void advance() {
    entries.clear();
    day = byTime.isEmpty() ? null : Dates.day(byTime.element().time());
  }

  @Override
  public void close() {
    streams.forEach(UpdateStream::close);
    byTime.clear();
    day = null;
  }

  private void requeue(UpdateStream stream) {
    if (stream.next()) {
      byTime.add(stream);
    }
  }
}
