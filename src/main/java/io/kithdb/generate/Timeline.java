package io.kithdb.generate;

import io.kithdb.format.csv.Dates;
import io.kithdb.persist.disk.Disk;
import io.kithdb.snb.files.export.SnbWriter;
import io.kithdb.update.AddComment;
import io.kithdb.update.Update;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * The simulated years, and the file that each event belongs in: the snapshot or its day's batch.
 */
final class Timeline implements Closeable {
  static final long START = millis(2010, 1, 1);
  static final long FIRST_BATCH = millis(2012, 11, 29);
  static final long END = millis(2013, 1, 1);

  private final List<SnbWriter> writers = new ArrayList<>();
  private final Dice dice;
  private final List<Update> sample = new ArrayList<>();
  private boolean isSampling = true;

  /** Writes one numbered part of each table. */
  Timeline(Disk disk, Path folder, int part, Dice dice) {
    this.dice = dice;
    writers.add(new SnbWriter(disk, folder, null, part));
    for (long day = FIRST_BATCH; day < END; day += Dates.DAY) {
      writers.add(new SnbWriter(disk, folder, Dates.day(day), part));
    }
  }

  Dice dice() {
    return dice;
  }

  /** Says whether the inserts into the snapshot that follow belong to the sample. */
  void setSampling(boolean on) {
    isSampling = on;
  }

  int sampleSize() {
    return sample.size();
  }

  /** The inserts of the sample so far, which it then forgets. */
  List<Update> takeSample() {
    List<Update> taken = List.copyOf(sample);
    sample.clear();
    return taken;
  }

  void insert(long time, Update insert) throws IOException {
    at(time).insert(insert);
    offer(time, insert);
  }

  void insert(long time, AddComment comment, boolean answersPost) throws IOException {
    at(time).insert(comment, answersPost);
    offer(time, comment);
  }

  /**
   * Now and then writes a delete, during the batches, of something that lives in {@code [from,
   * to)}. Returns when its life ends, after which nothing may be attached to it.
   */
  long maybeDelete(double probability, long from, long to, Update delete) throws IOException {
    long earliest = Math.max(from + 1, FIRST_BATCH);
    if (earliest >= to || !dice.chance(probability)) {
      return to;
    }
    long time = dice.between(earliest, to);
    at(time).delete(delete, Instant.ofEpochMilli(time));
    return time;
  }

  @Override
  public void close() throws IOException {
    if (!writers.isEmpty()) {
      SnbWriter last = writers.remove(writers.size() - 1);
      try (last) {
        close();
      }
    }
  }

  private SnbWriter at(long time) {
    return writers.get(time < FIRST_BATCH ? 0 : 1 + (int) ((time - FIRST_BATCH) / Dates.DAY));
  }

  private void offer(long time, Update insert) {
    if (isSampling && time < FIRST_BATCH) {
      sample.add(insert);
    }
  }

  private static long millis(int year, int month, int day) {
    return LocalDate.of(year, month, day).toEpochDay() * Dates.DAY;
  }
}
