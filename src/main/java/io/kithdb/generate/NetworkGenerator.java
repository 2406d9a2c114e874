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
  private static final int PERSONS_IN_PART = 4000;

  /** Each part of the files is written by one thread, which has some hundreds of them open. */
  private static final int MAX_PARTS = 16;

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

  /**
   * As {@link #generate}, with degrees, memberships, threads and batches that are close to those of
   * LDBC's SF1 for BI, which makes most queries dearer. It uses up to 16 processors, and the files
   * do not depend on their number.
   */
  public static void generateRealistic(Path folder, double scale, long seed) {
    int persons = persons(scale);
    int parts = Math.min(MAX_PARTS, 2 + persons / PERSONS_IN_PART);
    write(Disk.local(), folder, new Recipe(persons, seed, new RealisticHabits(), parts));
  }

  static void generate(Disk disk, Path folder, double scale, long seed) {
    write(disk, folder, new Recipe(persons(scale), seed, new SimpleHabits(), 1));
  }

  private static int persons(double scale) {
    if (!(scale > 0 && scale <= MAX_SCALE)) {
      throw new IllegalArgumentException(
          "scale must be above 0 and at most " + MAX_SCALE + ": " + scale);
    }
    return Math.max(MIN_PERSONS, (int) Math.round(scale * PERSONS_AT_SCALE_1));
  }

  private static void write(Disk disk, Path folder, Recipe recipe) {
    NewFolder.fill(disk, folder, NewFolder.SNAPSHOT, staged -> recipe.write(disk, staged));
  }
}
