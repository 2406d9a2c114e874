package io.kithdb.store.view;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListView;
import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Affiliations;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Replies;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;

/** One adjacency list, under the interfaces that queries know. */
public final class EdgeList extends ListView implements DatedRows, Affiliations, Replies {
  private EdgeList(Adjacency lists, int node, RowDirectory order) {
    super(lists, node, order);
  }

  private EdgeList(EdgeList whole, int from, int to) {
    super(whole, from, to);
  }

  /** The list of a row or a word. */
  public static EdgeList of(Version version, Relation relation, int node) {
    return new EdgeList(version.adjacency(relation), node, version.table(relation.target()).rows());
  }

  @Override
  public long date(int index) {
    return payload(index);
  }

  @Override
  public int year(int index) {
    return (int) payload(index);
  }

  @Override
  public int partner(int index) {
    return (int) payload(index);
  }

  @Override
  public EdgeList slice(int from, int to) {
    return new EdgeList(this, from, to);
  }

  /** Whether the list holds rows of a version of a table. */
  public boolean isOf(RowDirectory table) {
    return order == table;
  }
}
