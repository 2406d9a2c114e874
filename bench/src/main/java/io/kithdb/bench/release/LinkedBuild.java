package io.kithdb.bench.release;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.cypher.Conventions;
import io.kithdb.cypher.Cypher;
import io.kithdb.graph.Query;
import io.kithdb.testing.cypher.Answers;
import io.kithdb.update.Update;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The build that this class's loader sees. It may use only what the oldest release exports. */
public final class LinkedBuild implements Build {
  private @Nullable Kith db;

  @Override
  public void load(Path data, int threads) {
    db = Kith.builder().threads(threads).load(data);
  }

  @Override
  public void open(Path database, int threads) {
    db = Kith.builder().threads(threads).open(database);
  }

  @Override
  public void save(Path database) {
    db().save(database);
  }

  @Override
  public void close() {
    db().close();
    db = null;
  }

  @Override
  public void applyFirstDay(Path data) {
    try (Replay replay = db().replay(data)) {
      replay.applyNext();
    }
  }

  @Override
  public BooleanSupplier days(Path data) {
    Replay replay = db().replay(data);
    return () -> {
      if (replay.nextDay().isEmpty()) {
        replay.close();
        return false;
      }
      replay.applyNext();
      return true;
    };
  }

  @Override
  public List<LongSupplier> inserts(Path data, int most, int shares) {
    List<Update> inserts = readInserts(db(), data, most);
    int size = inserts.size() / shares;
    return IntStream.range(0, shares)
        .<LongSupplier>mapToObj(
            share ->
                () -> {
                  inserts.subList(share * size, (share + 1) * size).forEach(db()::apply);
                  return size;
                })
        .toList();
  }

  /** The first inserts of a data set's days, in order. */
  public static List<Update> readInserts(Kith db, Path data, int most) {
    List<Update> inserts = new ArrayList<>();
    try (Replay replay = db.replay(data)) {
      while (inserts.size() < most && replay.nextDay().isPresent()) {
        replay.readNext().stream()
            .filter(update -> update.getClass().getSimpleName().startsWith("Add"))
            .limit(most - inserts.size())
            .forEach(inserts::add);
      }
    }
    return inserts;
  }

  @Override
  public Object translate(Object query) {
    RecordComponent[] components = query.getClass().getRecordComponents();
    try {
      Object[] values = new Object[components.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = components[i].getAccessor().invoke(query);
      }
      return Class.forName(query.getClass().getName())
          .getConstructor(
              Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new))
          .newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this build cannot make " + query, e);
    }
  }

  @Override
  public List<Object> bind(String text, List<Map<String, Object>> rows) {
    return rows.stream().<Object>map(Cypher.of(text, Conventions.INTERACTIVE)::with).toList();
  }

  @Override
  public Object query(Object query) {
    return db().query((Query<?>) query);
  }

  @Override
  public List<String> lines(Object bound) {
    return Answers.lines(db().query((Cypher) bound).rows(), false, column -> true);
  }

  private Kith db() {
    return requireNonNull(db, "no database is open");
  }
}
