package io.kithdb;

import io.kithdb.persist.disk.Disk;

/** Lets the tests of other packages choose a database's disk, which programs cannot. */
public final class Disks {
  private Disks() {}

  /** A builder for one thread, whose databases use a given disk. */
  public static KithBuilder builder(Disk disk) {
    return Kith.builder().threads(1).disk(disk);
  }
}
