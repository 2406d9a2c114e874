package io.kithdb.snb.view;

import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.graph.Graph;
import io.kithdb.snb.schema.SnbSchema;
import io.kithdb.store.view.TableView;

/** SNB's schema as Cypher sees it. */
public final class SnbModel {
  private static final GraphModel BI = new GraphModel(SnbSchema.SNB, false);
  private static final GraphModel INTERACTIVE = new GraphModel(SnbSchema.SNB, true);

  private SnbModel() {}

  public static GraphModel of(boolean interactiveConventions) {
    return interactiveConventions ? INTERACTIVE : BI;
  }

  /**
   * The state that a query was given.
   *
   * @throws IllegalArgumentException if the graph does not come from a database
   */
  public static StoredGraph stored(Graph graph, GraphModel model) {
    if (!(graph.persons() instanceof TableView stored)) {
      throw new IllegalArgumentException("Cypher reads only the graph that a database gives it");
    }
    return new StoredGraph(graph, stored.version(), model);
  }
}
