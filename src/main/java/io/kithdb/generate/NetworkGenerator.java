package io.kithdb.generate;

import io.kithdb.graph.StorageException;
import io.kithdb.persist.NewFolder;
import io.kithdb.persist.disk.Disk;
import java.nio.file.Path;

/**
 * Writes a random social network in SNB's composite-merged-fk layout: a snapshot, 33 daily batches
 * of inserts and deletes, and a {@code parameters} folder that suits them.
 *
 * <p>This is not LDBC's generator, and LDBC's answers do not apply to its data. Scale 1 is about
 * the size of SF1, and size is proportional to scale. The same scale and seed give the same files.
 * Messages are streamed to disk, so memory grows only with persons and friendships.
 */
public final class NetworkGenerator {
  private static final int PERSONS_AT_SCALE_1 = 10_600;
  private static final int MIN_PERSONS = 30;
  private static final int MAX_SCALE = 200;

  private NetworkGenerator() {}

  /**
   * Writes a network into a folder that is new or empty, whole or not at all.
   *
   * @throws IllegalArgumentException unless the scale is above 0 and at most 200
   * @throws StorageException if the folder holds files or cannot be written
   */
  public static void generate(Path folder, double scale, long seed) {
    generate(Disk.local(), folder, scale, seed);
  }

  static void generate(Disk disk, Path folder, double scale, long seed) {
    if (!(scale > 0 && scale <= MAX_SCALE)) {
      throw new IllegalArgumentException(
          "scale must be above 0 and at most " + MAX_SCALE + ": " + scale);
    }
    NewFolder.fill(
        disk,
        folder,
        NewFolder.SNAPSHOT,
        staged -> {
          Dice dice = new Dice(seed);
          int size = Math.max(MIN_PERSONS, (int) Math.round(scale * PERSONS_AT_SCALE_1));
          try (SnapshotSample sample = new SnapshotSample();
              Timeline timeline = new Timeline(disk, staged, dice, sample)) {
            World world = new World(size, dice);
            world.write(timeline);
            Population population = new Population(size, world, dice);
            population.write(timeline);
            Activity activity = new Activity(world, population, timeline, dice);
            for (int person = 0; person < size; person++) {
              sample.beginForumsOf(person, size);
              activity.writeForumsOf(population.all().get(person));
            }
            sample.writeParameters(disk, staged.resolve("parameters"), seed);
          }
        });
  }
}
