package site;

import io.kithdb.Kith;
import io.kithdb.Metrics;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/** What the site's operator asks for. */
record Operations(Kith db, Path backups) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss-", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The server names the folder, so that no request can make it write anywhere else. */
  Response backUp() {
    String name = TIME.format(Instant.now()) + UUID.randomUUID();
    db.save(backups.resolve(name));
    return Response.created(Map.of("name", name));
  }

  Response metrics() {
    Metrics now = db.metrics();
    Map<String, Object> figures = new TreeMap<>();
    figures.put("queries", now.queries());
    figures.put("timeouts", now.timeouts());
    figures.put("commits", now.commits());
    figures.put("refusals", now.refusals());
    figures.put("syncs", now.syncs());
    figures.put("logBytes", now.logBytes());
    figures.put("checkpointing", now.isCheckpointing());
    figures.put("compacting", now.isCompacting());
    figures.put("memoryBytes", now.memoryBytes());
    figures.put("openSnapshots", now.openSnapshots());
    figures.put("oldestSnapshotMillis", now.oldestSnapshotAge().toMillis());
    return Response.ok(figures);
  }
}
