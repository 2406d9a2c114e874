package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.OrderCutoff;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.PropertyIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * Gives each row the nodes that an index has for some tests, or each node that has such a
 * relationship. The tests must still be made.
 *
 * @param values a formula for each test
 * @param cutoff that of a sort by the property after the point tests, whose order the scan then
 *     takes
 */
public record IndexScan(
    int slot,
    NodeKinds kinds,
    SchemaRule rule,
    IndexSide side,
    List<PropertyTest> tests,
    List<VectorExpr> values,
    @Nullable OrderCutoff cutoff,
    boolean descending)
    implements Operator {
  private static final int FIRST_BATCH = 32;

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    List<PropertyIndex> parts = new ArrayList<>(1);
    for (ElementTable table : worker.version().dynamic().schema().tables(rule)) {
      if (!(table instanceof NodeTable nodes) || kinds.contains(nodes.anyType())) {
        parts.add(new PropertyIndex(worker.version(), table, rule));
      }
    }
    return ChunkSplitter.evaluate(
        values,
        in,
        worker,
        (piece, columns) -> {
          MatchBuffer matches = new MatchBuffer(piece, worker, next, slot, NONE);
          for (int row = 0; row < piece.size && matches.isOpen(); row++) {
            @Nullable Object[] given = new Object[columns.length];
            for (int i = 0; i < given.length; i++) {
              given[i] = columns[i].get(row);
            }
            if (side == IndexSide.NODE) {
              addNodes(row, parts, given, matches, worker);
            } else {
              addEnds(row, parts, given, matches, worker);
            }
          }
          return matches.isOpen() && matches.flush();
        });
  }

  private void addNodes(
      int row,
      List<PropertyIndex> parts,
      @Nullable Object[] given,
      MatchBuffer matches,
      Worker worker) {
    for (int i = 0; i < parts.size() && matches.isOpen(); i++) {
      PropertyIndex index = parts.get(i);
      new IndexRanges(index, tests, given, worker)
          .forEach(
              (from, to) ->
                  cutoff == null
                      ? add(row, index, from, to, matches)
                      : addUntilFull(row, index, from, to, matches, worker));
    }
  }

  private static boolean add(int row, PropertyIndex index, int from, int to, MatchBuffer matches) {
    int[] nodes = new int[Math.min(to - from, Chunk.ROWS)];
    for (int start = from; start < to && matches.isOpen(); start += nodes.length) {
      int count = Math.min(nodes.length, to - start);
      index.entries().copy(start, start + count, nodes);
      matches.addAll(row, (NodeTable) index.table(), nodes, 0, count, 0);
    }
    return matches.isOpen();
  }

  /** Takes ever larger batches from one end, none of which parts two rows that tie. */
  private boolean addUntilFull(
      int row, PropertyIndex index, int first, int end, MatchBuffer matches, Worker worker) {
    int sorted = 1 + (int) tests.stream().filter(test -> test.kind().isPoint()).count();
    for (int from = first, to = end, batch = FIRST_BATCH;
        from < to && !requireNonNull(cutoff).isFull(worker);
        batch = Math.min(Chunk.ROWS, 2 * batch)) {
      int last = descending ? Math.max(from, to - batch) : Math.min(to, from + batch) - 1;
      int cut =
          index.countBefore(
              index.entries(),
              Arrays.copyOf(index.values(index.entries().get(last)), sorted),
              !descending);
      if (!add(row, index, descending ? cut : from, descending ? to : cut, matches)
          || !matches.flush()) {
        return false;
      }
      from = descending ? from : cut;
      to = descending ? cut : to;
    }
    return true;
  }

  private void addEnds(
      int row,
      List<PropertyIndex> parts,
      @Nullable Object[] given,
      MatchBuffer matches,
      Worker worker) {
    Map<NodeTable, RoaringBitmap> found = new LinkedHashMap<>();
    for (PropertyIndex index : parts) {
      new IndexRanges(index, tests, given, worker)
          .forEach(
              (from, to) -> {
                for (int start = from; start < to; start += Chunk.ROWS) {
                  int[] relationships = new int[Math.min(Chunk.ROWS, to - start)];
                  index.entries().copy(start, start + relationships.length, relationships);
                  noteEnds((RelationshipTable) index.table(), relationships, found, worker);
                }
                return true;
              });
    }
    found.forEach(
        (table, nodes) -> {
          if (matches.isOpen()) {
            matches.addAll(row, table, nodes.toArray(), 0, nodes.getCardinality(), 0);
          }
        });
  }

  private void noteEnds(
      RelationshipTable table,
      int[] relationships,
      Map<NodeTable, RoaringBitmap> found,
      Worker worker) {
    for (boolean atStart : new boolean[] {true, false}) {
      NodeTable nodes = atStart ? table.from() : table.to();
      if (side != (atStart ? IndexSide.END : IndexSide.START) && kinds.contains(nodes.anyType())) {
        found
            .computeIfAbsent(nodes, any -> new RoaringBitmap())
            .add(
                NodeVector.read(
                    worker.version().dynamic().relationships(table).nodesAt(atStart),
                    relationships,
                    relationships.length));
      }
    }
    worker.spend(ListMembers.ENTRIES_PER_SEARCH * relationships.length);
  }

  /**
   * Which nodes a scan gives: those in the index, or those at one end or either end of its
   * relationships.
   */
  public enum IndexSide {
    NODE,
    START,
    END,
    EITHER
  }
}
