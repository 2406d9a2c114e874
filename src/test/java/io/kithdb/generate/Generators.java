package io.kithdb.generate;

import io.kithdb.persist.disk.Disk;
import java.nio.file.Path;

/** Lets the tests of other packages choose the generator's disk, which programs cannot. */
public final class Generators {
  private Generators() {}

  public static void generateSmallest(Disk disk, Path folder) {
    NetworkGenerator.generate(disk, folder, 0.001, 1);
  }
}
