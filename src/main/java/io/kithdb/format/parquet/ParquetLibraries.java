package io.kithdb.format.parquet;

import io.kithdb.exec.OptionalLibrary;
import java.io.IOException;

/** The one class of this package that can be loaded without its optional dependency. */
public final class ParquetLibraries {
  private ParquetLibraries() {}

  /** Names the dependency if it is missing. */
  public static void require() throws IOException {
    OptionalLibrary.PARQUET_FORMAT.require("Parquet");
  }
}
