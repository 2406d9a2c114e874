package io.kithdb.snb.batch;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.engine.path.ListTopology;
import io.kithdb.engine.path.NodeBuffer;
import io.kithdb.engine.path.Topology;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.store.view.TableView;

/** The friendships of a graph that does not come from a database, read through its interfaces. */
public final class FriendshipTopology implements Topology {
  private final Persons persons;

  private FriendshipTopology(Persons persons) {
    this.persons = persons;
  }

  /** The friendships of any graph, with the rows of persons as nodes. */
  public static Topology of(Graph graph) {
    return graph.persons() instanceof TableView stored
        ? new ListTopology(stored.version(), SnbRelations.FRIENDS)
        : new FriendshipTopology(graph.persons());
  }

  @Override
  public int nodeLimit() {
    return persons.rowLimit();
  }

  @Override
  public int degree(int node) {
    return persons.friends(node).size();
  }

  @Override
  public void appendNeighbours(int node, NodeBuffer out, Work work) {
    Rows friends = persons.friends(node);
    for (int i = 0; i < friends.size(); i++) {
      out.add(friends.get(i));
      work.spend(1);
    }
    work.spend(1);
  }

  @Override
  public boolean touches(int node, Bits set, Work work) {
    return set.containsAny(work, persons.friends(node));
  }

  @Override
  public Topology reversed() {
    return this;
  }

  @Override
  public GraphShape shape() {
    return GraphShape.UNDIRECTED;
  }
}
