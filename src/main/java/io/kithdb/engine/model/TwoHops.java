package io.kithdb.engine.model;

import static java.util.Objects.requireNonNull;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Relation;
import io.kithdb.schema.Schema;
import java.util.ArrayList;
import java.util.List;

/**
 * Two hops for which the store has lists of their own: from a node to the nodes that name it by a
 * key, and on along a link of those.
 *
 * @param first the index that the first hop reads
 * @param direct the link that skips the nodes between
 */
public record TwoHops(Relation first, Link second, Link direct) {

  /** The kinds of the nodes that are skipped. */
  public NodeKinds between() {
    return NodeKinds.of(requireNonNull(first.holder()));
  }

  static List<TwoHops> allOf(Schema schema) {
    List<TwoHops> found = new ArrayList<>();
    for (Relation relation : schema.relations()) {
      if (relation.listing() instanceof Listing.OfKeys keys) {
        found.add(of(relation, keys.type(), Link.of(schema, keys.key()), keys.named()));
      } else if (relation.listing() instanceof Listing.OfEdges edges
          && !edges.isReversed()
          && !edges.path().isEmpty()) {
        found.add(
            of(relation, edges.firstEnds(), Link.of(schema, edges.edge()), edges.edge().to()));
      }
    }
    return List.copyOf(found);
  }

  private static TwoHops of(Relation lists, NodeType between, Link second, NodeType far) {
    Schema schema = second.schema();
    Attribute key = lists.listing().path().get(0);
    Relation first =
        schema.indexesOn(key).stream()
            .filter(index -> index.holder() == between)
            .findAny()
            .orElseThrow();
    String name = Link.of(schema, key).type() + "/" + second.type();
    return new TwoHops(
        first,
        second,
        new Link(
            schema,
            -1,
            name,
            NodeKinds.of(requireNonNull(lists.source())),
            NodeKinds.of(far),
            null,
            null,
            false,
            List.of(),
            lists,
            null));
  }
}
