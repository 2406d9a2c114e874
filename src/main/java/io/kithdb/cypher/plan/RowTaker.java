package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an action of {@code Cypher.forEach} may also be, to get the engine's own values without a
 * copy. It then gets no row as an action.
 */
public interface RowTaker {
  /** Hears of the statement once its names are resolved, and before it runs. */
  void begin(Statement statement);

  /**
   * Takes some rows, whose nodes and relationships can be read only during the call. A statement
   * that writes gives all at once, as the writer and before it commits, and is undone by what this
   * throws.
   */
  void take(List<@Nullable Object[]> rows);
}
