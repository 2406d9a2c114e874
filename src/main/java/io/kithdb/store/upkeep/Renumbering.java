package io.kithdb.store.upkeep;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Adjacency;
import io.kithdb.column.DeletedRows;
import io.kithdb.column.Dictionary;
import io.kithdb.column.ListCopier;
import io.kithdb.column.LongColumn;
import io.kithdb.column.Permutations;
import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.schema.Schema;
import io.kithdb.schema.ValueType;
import io.kithdb.store.Assembly;
import io.kithdb.store.Pluralities;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.StoredTable;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Copies the live part of a version into fresh structures, with rows dense and in order again. Only
 * words and texts that are still used come along. It shares nothing with the old version, so both
 * may be written on. It takes O(size of the graph), and two ints for each row as scratch space.
 */
public final class Renumbering {
  private final Schema schema;
  private final Version old;
  private final Workers workers;

  /** For each table, the old row of each new one, and the new row of each old one. */
  private final int[][] oldRows;

  private final int[][] newRows;

  /** For each attribute of words, the old code of each new one. */
  private final int[][] oldCodes;

  private Renumbering(Version old, Workers workers) {
    this.schema = old.schema();
    this.oldRows = new int[schema.tables().size()][];
    this.newRows = new int[schema.tables().size()][];
    this.oldCodes = new int[schema.attributes().size()][];
    this.old = old;
    this.workers = workers;
  }

  public static Version of(Version old, Workers workers) {
    // The maps of rows are garbage before the summaries are built, when the heap is fullest.
    Version copy = new Renumbering(old, workers).copyAll();
    return old.summaries().rebuiltFor(Pluralities.countAll(copy, workers), workers);
  }

  private Version copyAll() {
    for (NodeTable table : schema.tables()) {
      RowDirectory rows = old.table(table).rows();
      oldRows[table.ordinal()] = rows.liveRowsInOrder();
      newRows[table.ordinal()] = Permutations.inverse(oldRows[table.ordinal()], rows.rows());
    }
    Assembly assembly =
        new Assembly(
            schema,
            old.number(),
            schema.tables().stream().map(this::copy).toArray(StoredTable[]::new));
    workers.forEach(
        schema.relations().size(),
        (worker, i) -> assembly.put(schema.relations().get(i), copy(schema.relations().get(i))));
    return new DynamicCopy(old, assembly.finish(workers, false), newRows, workers).build();
  }

  private StoredTable copy(NodeTable table) {
    StoredTable stored = old.table(table);
    int[] order = oldRows[table.ordinal()];
    RowDirectory rows =
        RowDirectory.of(
            copy(stored.rows().ids(), order, id -> id),
            copy(stored.rows().dates(), order, date -> date),
            DeletedRows.EMPTY,
            workers);
    StoredColumn[] columns =
        schema.attributes(table).stream()
            .map(attribute -> copy(stored.column(attribute), order))
            .toArray(StoredColumn[]::new);
    return new StoredTable(rows, columns, stored.highestId());
  }

  private StoredColumn copy(StoredColumn column, int[] order) {
    Attribute attribute = column.attribute();
    if (attribute.type().isText()) {
      return column.copyOfTexts(order.length, row -> order[row], workers);
    } else if (attribute.type() == ValueType.WORD) {
      return copyWords(column, order);
    } else if (attribute.isKey()) {
      int[] targets = newRows[attribute.reference().target().table().ordinal()];
      return column.withValues(
          copy(column.values(), order, row -> row == NONE ? NONE : targets[(int) row]));
    }
    return column.withValues(copy(column.values(), order, number -> number));
  }

  private StoredColumn copyWords(StoredColumn column, int[] order) {
    Dictionary.Builder words = new Dictionary.Builder();
    int[] codes = new int[column.words().size()];
    IntArrayList kept = IntArrayList.of(Dictionary.EMPTY);
    for (int row : order) {
      int code = column.values().getInt(row);
      if (code != Dictionary.EMPTY && codes[code] == 0) {
        codes[code] = words.intern(column.words().word(code));
        kept.add(code);
        if (kept.size() % LongColumn.PAGE_ROWS == 0) {
          workers.checkCancelled();
        }
      }
    }
    oldCodes[column.attribute().ordinal()] = kept.toIntArray();
    return StoredColumn.ofWords(
        column.attribute(), copy(column.values(), order, code -> codes[(int) code]), words.build());
  }

  private LongColumn copy(LongColumn values, int[] order, LongUnaryOperator translation) {
    return copy(values, order, translation, workers);
  }

  static LongColumn copy(
      LongColumn values, int[] order, LongUnaryOperator translation, Workers workers) {
    return LongColumn.build(
        order.length,
        workers,
        (from, count, into) -> {
          for (int i = 0; i < count; i++) {
            into[i] = translation.applyAsLong(values.get(order[from + i]));
          }
        });
  }

  /** Lists are in the order of dates and ids, which the new rows keep, so none is sorted again. */
  private Adjacency copy(Relation relation) {
    Adjacency lists = old.adjacency(relation);
    ListCopier copier =
        new ListCopier(
            lists,
            old.table(relation.target()).rows(),
            newRows[relation.target().ordinal()],
            newPayloads(relation.listing()));
    if (relation.listing() instanceof Listing.OfNodes index && index.isByItems()) {
      return copier.copy(lists.nodeLimit(), bucket -> bucket, workers);
    }
    NodeTable source = relation.source();
    int[] owners =
        source != null
            ? oldRows[source.ordinal()]
            : oldCodes[last(relation.listing().path()).ordinal()];
    return copier.copy(owners.length, owner -> owners[owner], workers);
  }

  private @Nullable LongUnaryOperator newPayloads(Listing listing) {
    if (listing.hasPayload() && listing instanceof Listing.OfNodes index) {
      int[] partners = newRows[last(index.partner()).reference().target().table().ordinal()];
      return row -> row == NONE ? NONE : partners[(int) row];
    }
    return listing.hasPayload() ? LongUnaryOperator.identity() : null;
  }

  private static Attribute last(List<Attribute> path) {
    return path.get(path.size() - 1);
  }
}
