package io.kithdb.snb.files.replay;

import io.kithdb.format.csv.Skips;
import io.kithdb.graph.Workers;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.files.parse.ChunkReader;
import io.kithdb.store.Version;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The batches of the Spark generator. A day's updates are those of the batches that end in it. */
final class BatchSource implements UpdateSource {
  private final DataSet data;
  private final ChunkReader reader;
  private final Workers workers;
  private final Skips skips;
  private final NavigableMap<LocalDate, List<List<SourceFile>>> days = new TreeMap<>();

  BatchSource(DataSet data, Workers workers, Skips skips) {
    this.data = data;
    this.reader = new ChunkReader(data, workers, skips, bytes -> {});
    this.workers = workers;
    this.skips = skips;
    data.batches()
        .forEach(
            (period, files) ->
                days.computeIfAbsent(period.lastDay(), day -> new ArrayList<>()).add(files));
  }

  @Override
  public Optional<LocalDate> nextDay() {
    return days.isEmpty() ? Optional.empty() : Optional.of(days.firstKey());
  }

  @Override
  public ReadUpdates read(Version current) {
    ReadUpdates day = new ReadUpdates(new ArrayList<>(), new ArrayList<>());
    for (List<SourceFile> files : days.firstEntry().getValue()) {
      ReadUpdates batch = BatchEntries.read(data, files, reader, workers, skips, current);
      day.entries().addAll(batch.entries());
      day.implied().addAll(batch.implied());
    }
    return day;
  }

  @Override
  public void advance() {
    days.pollFirstEntry();
  }

  @Override
  public void close() {
    days.clear();
  }
}
