package io.kithdb.engine.procedure;

import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.RelationshipProperty;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.RowReader;
import io.kithdb.store.StoredTable;
import io.kithdb.store.Version;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Counts the live nodes and relationships that have each name. A count reads the rows that may have
 * the name, and stops at a limit.
 */
final class SchemaCounts {
  private final Worker worker;
  private final Version version;
  private final GraphModel model;
  private final long limit;

  /** Counts that are exact up to a limit, and otherwise at least that. */
  SchemaCounts(Worker worker, long limit) {
    this.worker = worker;
    this.version = worker.version();
    this.model = worker.graph().model();
    this.limit = limit;
  }

  long nodes(String label) {
    long count = 0;
    for (NodeTable table : model.labelled(label).tables()) {
      boolean isOwn = table.kinds().stream().anyMatch(kind -> kind.labels().contains(label));
      count +=
          count(
              table,
              isOwn ? null : version.dynamic().marks(table, label),
              RowReader.having(version, table, label));
    }
    return count;
  }

  long relationships(Link link) {
    Attribute key = link.key();
    if (link.table() != null || key == null) {
      return link.count(version);
    }
    StoredTable stored = version.table(key.table());
    LongColumn targets = stored.values(key);
    return count(
        key.table(), null, row -> stored.isOf(key.owner(), row) && targets.getInt(row) >= 0);
  }

  /** Adds the number of those nodes of a table which pass a test that have each property. */
  void addProperties(NodeTable table, IntPredicate test, Map<String, Long> into) {
    for (NodeProperty property : model.properties(table)) {
      if (property.isListed()) {
        add(
            property.name(),
            count(table, null, row -> test.test(row) && property.read(version, row) != null),
            into);
      }
    }
    addUndeclared(table, test, into);
  }

  /** Adds the number of a link's relationships that have each property. */
  void addProperties(Link link, Map<String, Long> into) {
    RelationshipProperty declared = model.property(link);
    if (link.table() != null) {
      addUndeclared(link.table(), row -> true, into);
    } else if (declared != null) {
      add(declared.names().get(0), relationships(link), into);
    }
  }

  private void addUndeclared(ElementTable table, IntPredicate test, Map<String, Long> into) {
    for (String name : model.whole().properties(table).keys()) {
      add(name, count(table, version.dynamic().property(table, name), test), into);
    }
  }

  private static void add(String name, long count, Map<String, Long> into) {
    if (count > 0) {
      into.merge(name, count, Long::sum);
    }
  }

  /** The live rows that pass a test, among those with a value in a column if one is given. */
  private long count(ElementTable table, @Nullable PropertyColumn within, IntPredicate test) {
    RowDirectory rows =
        table instanceof NodeTable nodes
            ? version.table(nodes).rows()
            : version.dynamic().relationships((RelationshipTable) table).rows();
    IntUnaryOperator next =
        within != null ? within.cells()::next : row -> row < rows.rows() ? row : -1;
    long count = 0;
    for (int row = next.applyAsInt(0); row >= 0 && count < limit; row = next.applyAsInt(row + 1)) {
      count += !rows.deleted().contains(row) && test.test(row) ? 1 : 0;
      worker.spend(1);
    }
    return count;
  }
}
