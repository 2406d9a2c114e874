package io.kithdb.bench.release;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * One build of the library, with at most one database open. This is the only type of ours that both
 * sides of a {@link BuildLoader} share, so it mentions only the JDK's.
 */
public interface Build {
  void load(Path data, int threads);

  void open(Path database, int threads);

  void save(Path database);

  /** Closes the database, and lets go of it. */
  void close();

  /** Applies the first day of a data set's updates. */
  void applyFirstDay(Path data);

  /** Gives an action that applies the next day, or says that none is left. */
  BooleanSupplier days(Path data);

  /** Reads the first inserts of a data set. Each action commits the next share of them, singly. */
  List<LongSupplier> inserts(Path data, int most, int shares);

  /** This build's copy of a built-in query of any build. */
  Object translate(Object query);

  /** Prepares a Cypher text once under Interactive's conventions, and binds it for each row. */
  List<Object> bind(String text, List<Map<String, Object>> rows);

  /** Runs a translated query, or a bound text. */
  Object query(Object query);

  /** The rows of a bound text as lines, without the order that texts leave open. */
  List<String> lines(Object bound);
}
