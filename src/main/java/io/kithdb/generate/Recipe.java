package io.kithdb.generate;

import io.kithdb.exec.Pool;
import io.kithdb.persist.disk.Disk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A network to write. The persons come first. Their forums follow in some parts, each with files,
 * ids and dice of its own, so that threads can write them in any order.
 */
record Recipe(int persons, long seed, Habits habits, int parts) {
  /** Far more than the forums or messages of any part. */
  private static final long IDS_IN_PART = 1L << 32;

  void write(Disk disk, Path folder) throws IOException {
    Dice dice = new Dice(seed);
    try (SnapshotSample sample = new SnapshotSample();
        Timeline first = new Timeline(disk, folder, 0, dice);
        Pool pool = new Pool(Runtime.getRuntime().availableProcessors(), null)) {
      World world = new World(persons, dice);
      world.write(first);
      Population population = new Population(persons, world, habits, dice);
      population.write(first, sample);
      List<Timeline> timelines = new ArrayList<>(List.of(first));
      for (int part = 1; part < parts; part++) {
        timelines.add(new Timeline(disk, folder, part, dice.split()));
      }
      pool.uninterruptible()
          .forEach(
              parts, (worker, part) -> writeForums(world, population, timelines.get(part), part));
      timelines.forEach(timeline -> sample.addAll(timeline.takeSample()));
      sample.writeParameters(disk, folder.resolve("parameters"), seed);
    }
  }

  private void writeForums(World world, Population population, Timeline timeline, int part) {
    try (timeline) {
      Activity activity = new Activity(world, population, habits, timeline, part * IDS_IN_PART);
      for (int person = part; person < persons; person += parts) {
        timeline.setSampling(SnapshotSample.takesForumsOf(person, persons));
        activity.writeForumsOf(population.all().get(person));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
