package io.kithdb.snb.files.replay;

import io.kithdb.format.csv.Skips;
import io.kithdb.format.csv.StandaloneContext;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.find.DataSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;

/** The update streams of Interactive v1 or v2, merged by scheduled time. For one thread. */
public final class UpdateStreams implements AutoCloseable {
  /** More streams than this get small buffers, and hold no file descriptors. */
  private static final int FEW_STREAMS = 16;

  private final List<UpdateStream> streams = new ArrayList<>();
  private final Queue<UpdateStream> byTime =
      new PriorityQueue<>(
          Comparator.comparingLong(UpdateStream::time).thenComparing(UpdateStream::path));

  public UpdateStreams(DataSet data, Skips skips) {
    StandaloneContext context = new StandaloneContext(data.format(), skips::warn);
    try {
      for (Path file : data.streams()) {
        TextStream stream = new TextStream(file, data.streams().size() > FEW_STREAMS, context);
        streams.add(stream);
        stream.titles().forEach(skips::warn);
      }
      data.tableStreams().forEach(file -> streams.add(new ParquetStream(file, skips)));
      streams.forEach(this::requeue);
    } catch (DataException e) {
      close();
      throw e;
    }
  }

  /** The time of the next update, in epoch milliseconds; empty after the last. */
  public OptionalLong nextTime() {
    return byTime.isEmpty() ? OptionalLong.empty() : OptionalLong.of(byTime.element().time());
  }

  /** All the updates of the next time, in an order in which they apply, whatever the files' is. */
  public List<UpdateSource.Entry> nextInstant() {
    long time = byTime.element().time();
    List<UpdateSource.Entry> entries = new ArrayList<>();
    while (!byTime.isEmpty() && byTime.element().time() == time) {
      UpdateStream stream = byTime.remove();
      entries.add(stream.entry());
      requeue(stream);
    }
    return entries.size() == 1 ? entries : InsertOrder.nodesFirst(entries);
  }

  /** Passes over the next update without reading its fields. */
  void skip() {
    requeue(byTime.remove());
  }

  @Override
  public void close() {
    streams.forEach(UpdateStream::close);
    byTime.clear();
  }

  private void requeue(UpdateStream stream) {
    if (stream.next()) {
      byTime.add(stream);
    }
  }
}
