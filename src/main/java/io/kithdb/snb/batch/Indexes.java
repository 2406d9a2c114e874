package io.kithdb.snb.batch;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Rows;
import io.kithdb.schema.Items;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.store.view.TableView;

/** The lists that the read view does not export. */
public final class Indexes {
  private Indexes() {}

  /** The posts of a forum, without their comments. */
  public static Rows posts(Graph graph, int forum) {
    return ((TableView) graph.forums()).list(SnbRelations.FORUM_POSTS, forum);
  }

  /** Every person with an email address, and a few with another that has the same hash. */
  public static Rows mayHaveEmail(Graph graph, String email) {
    return ((TableView) graph.persons()).list(SnbRelations.PERSONS_BY_EMAIL, Items.bucket(email));
  }
}
