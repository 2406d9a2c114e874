package io.kithdb.cli;

import io.kithdb.exec.Pool;
import io.kithdb.format.csv.Records;
import io.kithdb.persist.Recovery;
import io.kithdb.persist.disk.Disk;
import io.kithdb.snb.legacy.ImpliedSnb;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Rescues what a damaged database still holds. */
@Command(
    name = "recover",
    description = "Copy every commit before a database's damage into a new database.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class RecoverCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "DB", description = "A database, which is not changed.")
  Path damaged;

  @Parameters(index = "1", paramLabel = "NEW", description = "A new or empty folder.")
  Path target;

  @Override
  public Integer call() {
    Recovery.Report report;
    try (Pool pool = new Pool(Runtime.getRuntime().availableProcessors(), null)) {
      report =
          Recovery.recover(
              Disk.local(), damaged, target, ImpliedSnb.INSTANCE, pool.uninterruptible());
    }
    if (report.findings().isEmpty()) {
      out().println("Found no damage");
    }
    report.findings().forEach(line -> out().println(Records.printable(line)));
    out().println("Kept every commit up to " + report.lastCommit() + " in " + target);
    return 0;
  }
}
