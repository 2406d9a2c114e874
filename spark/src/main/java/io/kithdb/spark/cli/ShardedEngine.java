package io.kithdb.spark.cli;

import io.kithdb.graph.DataException;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.catalog.NameHints;
import io.kithdb.spark.ShardedKith;
import io.kithdb.spark.ShardedReplay;
import io.kithdb.spark.query.Plans;
import io.kithdb.update.Update;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Shards as the commands see them. They close with the engine. */
final class ShardedEngine implements Engine {
  private final ShardedKith database;
  private final Path updates;
  private @Nullable ShardedReplay replay;

  /** The batches are looked for when they are first asked for, which most commands never do. */
  ShardedEngine(ShardedKith database, Path updates) {
    this.database = database;
    this.updates = updates;
  }

  @Override
  public <R> R query(Query<R> query, Duration timeout) {
    return timeout.equals(NO_LIMIT) ? database.query(query) : database.query(query, timeout);
  }

  @Override
  public boolean answers(Query<?> query) {
    return Plans.isSharded(query);
  }

  @Override
  public Optional<LocalDate> nextBatch() {
    return replay().nextDay();
  }

  @Override
  public void applyNextBatch() {
    replay().applyNext();
  }

  @Override
  public void apply(Update update) {
    throw new KithException(
        update.getClass().getSimpleName() + " is not sharded; shards take only the daily batches",
        null);
  }

  @Override
  public long persons() {
    return database.statistics().get(0).persons();
  }

  /** The names and ids in a BI query are those of replicated tables, so all shards agree. */
  @Override
  public List<String> hints(Query<?> query) {
    return database.queryShards(new NameHints(query), (first, same) -> first);
  }

  @Override
  public void close() {
    database.close();
  }

  /** Applies the batches up to a day. There must be some. */
  void applyUntil(LocalDate lastDay) {
    if (nextBatch().isEmpty()) {
      throw new DataException(updates.toString(), "found no batches to apply");
    }
    replay().applyUntil(lastDay);
  }

  private ShardedReplay replay() {
    if (replay == null) {
      replay = database.replay(updates);
    }
    return replay;
  }
}
