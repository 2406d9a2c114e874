package io.kithdb.engine.path;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListView;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;

/** The stored lists of an edge that has no direction. Nodes are the rows of its table. */
public final class MutualTopology implements Topology {
  private static final int STRIDE = NodeBuffer.STRIDE;

  private final Adjacency lists;
  private final RowDirectory rows;

  /** Reads a relation that lists each edge under both its ends. */
  public MutualTopology(Version version, Relation relation) {
    this.lists = version.adjacency(relation);
    this.rows = version.table(relation.target()).rows();
  }

  @Override
  public int nodeLimit() {
    return rows.rows();
  }

  @Override
  public int degree(int node) {
    return lists.size(node);
  }

  @Override
  public void appendNeighbours(int node, NodeBuffer out, Work work) {
    ListView list = new ListView(lists, node, rows);
    int size = list.size();
    out.reserve(size);
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      list.copyTo(from, to, out.nodes, out.size + from);
      work.spend(to - from);
    }
    out.size += size;
    work.spend(2);
  }

  @Override
  public boolean touches(int node, Bits set, Work work) {
    ListView list = new ListView(lists, node, rows);
    int size = list.size();
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      for (int i = from; i < to; i++) {
        if (set.contains(list.get(i))) {
          work.spend(2 + i - from);
          return true;
        }
      }
      work.spend(to - from);
    }
    work.spend(2);
    return false;
  }

  @Override
  public Topology reversed() {
    return this;
  }

  @Override
  public GraphShape shape() {
    return GraphShape.UNDIRECTED;
  }

  @Override
  public long storedEntries() {
    return lists.entries();
  }
}
