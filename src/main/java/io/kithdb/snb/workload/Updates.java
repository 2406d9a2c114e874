package io.kithdb.snb.workload;

import io.kithdb.Replay;
import io.kithdb.format.csv.Dates;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.files.replay.Interleave;
import io.kithdb.snb.files.replay.UpdateStreams;
import io.kithdb.snb.schema.UpdateChanges;
import io.kithdb.update.Update;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The updates of a mix up to the end of some day, read as they are needed. For one thread. */
public final class Updates implements Iterator<ScheduledUpdate>, AutoCloseable {
  private final Supplier<@Nullable List<ScheduledUpdate>> groups;
  private final Runnable closing;
  private Iterator<ScheduledUpdate> group = Collections.emptyIterator();

  private Updates(Supplier<@Nullable List<ScheduledUpdate>> groups, Runnable closing) {
    this.groups = groups;
    this.closing = closing;
  }

  /** A data set's streams, each update at its scheduled time. The data set must stay open. */
  public static Updates ofStreams(DataSet data, LocalDate lastDay, Consumer<String> notes) {
    Skips skips = new Skips(false);
    data.warnings().forEach(skips::warn);
    UpdateStreams streams = naming(data, () -> new UpdateStreams(data, skips));
    skips.drainWarnings(warning -> notes.accept(data.scratch().original(warning)));
    return new Updates(
        () -> {
          OptionalLong time = streams.nextTime();
          if (time.isEmpty() || Dates.day(time.getAsLong()).isAfter(lastDay)) {
            return null;
          }
          return naming(data, streams::nextInstant).stream()
              .map(
                  entry ->
                      new ScheduledUpdate(
                          time.getAsLong(),
                          UpdateChanges.toUpdate(entry.change()),
                          refusal -> data.scratch().original(entry.refusal(refusal))))
              .toList();
        },
        streams::close);
  }

  /** The mean gap between a data set's updates in milliseconds, for a {@link Mix}. */
  public static long interleave(DataSet data) {
    return data.batches().isEmpty() ? naming(data, () -> Interleave.of(data)) : Mix.NO_SCHEDULE;
  }

  /** Batches have an order but no schedule, so each one's updates are spread over its last day. */
  public static Updates ofBatches(Replay batches, Path data, LocalDate lastDay) {
    return new Updates(
        () ->
            batches
                .nextDay()
                .filter(day -> !day.isAfter(lastDay))
                .map(day -> spread(batches.readNext(), day, data + ", batch of " + day))
                .orElse(null),
        batches::close);
  }

  @Override
  public boolean hasNext() {
    while (!group.hasNext()) {
      List<ScheduledUpdate> next = groups.get();
      if (next == null) {
        return false;
      }
      group = next.iterator();
    }
    return true;
  }

  @Override
  public ScheduledUpdate next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return group.next();
  }

  @Override
  public void close() {
    closing.run();
  }

  private static List<ScheduledUpdate> spread(List<Update> batch, LocalDate day, String place) {
    long midnight = day.toEpochDay() * Dates.DAY;
    return IntStream.range(0, batch.size())
        .mapToObj(
            i -> ScheduledUpdate.at(midnight + i * Dates.DAY / batch.size(), batch.get(i), place))
        .toList();
  }

  /** A failure names an unpacked file by its archive. */
  private static <T> T naming(DataSet data, Supplier<T> step) {
    try {
      return step.get();
    } catch (DataException e) {
      throw data.scratch().original(e);
    }
  }
}
