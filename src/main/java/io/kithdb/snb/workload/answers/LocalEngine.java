package io.kithdb.snb.workload.answers;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.graph.Query;
import io.kithdb.snb.view.GraphView;
import io.kithdb.snb.workload.catalog.NameHints;
import io.kithdb.update.Update;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A database in this JVM, which closes with the engine. Only one thread may use the batches. */
public final class LocalEngine implements Engine {
  private final Kith database;
  private final Function<Kith, Replay> updates;
  private @Nullable Replay replay;
  private volatile boolean coresAreBusy;

  /** A database without batches. */
  public LocalEngine(Kith database) {
    this(
        database,
        db -> {
          throw new IllegalStateException("the engine was given no batches");
        });
  }

  /** The updates are opened when they are first asked for, which most commands never do. */
  public LocalEngine(Kith database, Function<Kith, Replay> updates) {
    this.database = database;
    this.updates = updates;
  }

  private Replay replay() {
    if (replay == null) {
      replay = updates.apply(database);
    }
    return replay;
  }

  @Override
  public <R> R query(Query<R> query, Duration timeout) {
    Query<R> read = coresAreBusy ? graph -> query.run(GraphView.alone(graph)) : query;
    return timeout.equals(NO_LIMIT) ? database.query(read) : database.query(read, timeout);
  }

  /** Where each processor has a client, a query's helper could only take one from another. */
  @Override
  public void expectBusyClients(int clients) {
    coresAreBusy = clients >= Runtime.getRuntime().availableProcessors();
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
    database.apply(update);
  }

  @Override
  public long persons() {
    return database.query(graph -> graph.persons().count());
  }

  @Override
  public List<String> hints(Query<?> query) {
    return database.query(new NameHints(query));
  }

  @Override
  public void close() {
    try (database) {
      if (replay != null) {
        replay.close();
      }
    }
  }
}
