package io.kithdb.snb.steps;

import io.kithdb.graph.Query;
import java.lang.reflect.Constructor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Opens the steps of the BI queries to the {@code spark} project. Their package is exported, so the
 * steps and the one class that lists them are package-private, and that class is loaded by name.
 */
public final class SharedSteps {
  private static final Provider PROVIDER = load("io.kithdb.query.bi.BiSteps");

  private SharedSteps() {}

  /** The steps of a query, or nothing if it cannot run on shards. */
  @SuppressWarnings("unchecked") // The steps of a query give that query's result.
  public static <R> Optional<QuerySteps<R>> of(Query<R> query) {
    return Optional.ofNullable((QuerySteps<R>) PROVIDER.stepsOf(query));
  }

  private static Provider load(String name) {
    try {
      Constructor<? extends Provider> constructor =
          Class.forName(name).asSubclass(Provider.class).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load " + name, e);
    }
  }

  /** Knows the steps of some queries. */
  public interface Provider {
    @Nullable QuerySteps<?> stepsOf(Query<?> query);
  }
}
