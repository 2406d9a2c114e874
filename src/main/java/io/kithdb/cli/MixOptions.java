package io.kithdb.cli;

import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.files.replay.Interleave;
import io.kithdb.snb.workload.Updates;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the reads of the Interactive mix are scheduled. */
final class MixOptions {
  static final String INTERLEAVE = "--update-interleave";

  @Option(
      names = INTERLEAVE,
      paramLabel = "MILLIS",
      description =
          "Interactive: the mean gap between updates, by which reads are scheduled. Default: the"
              + " one in updateStream.properties, or else that of the streams.")
  @Nullable Long interleave;

  void check() {
    if (interleave != null && (interleave < 1 || interleave > Interleave.MAX)) {
      throw new IllegalArgumentException(
          INTERLEAVE + " must be from 1 to " + Interleave.MAX + ": " + interleave);
    }
  }

  /** The gap that was given, or else that of the updates. */
  long interleave(DataSet updates) {
    return interleave != null ? interleave : Updates.interleave(updates);
  }
}
