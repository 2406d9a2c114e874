package io.kithdb.engine.model;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Inheritance;
import io.kithdb.schema.Listing;
import io.kithdb.schema.Relation;
import io.kithdb.schema.Schema;
import java.util.ArrayList;
import java.util.List;

/**
 * Two links in a row that the store has already followed, in an inherited column or in lists of
 * their own. The second is a key of the node between them.
 *
 * @param direct the link that skips that node
 */
public record Composition(Link first, Link second, Link direct) {

  static List<Composition> allOf(Schema schema) {
    List<Composition> found = new ArrayList<>();
    for (Inheritance inheritance : schema.inheritances()) {
      Attribute source = inheritance.source();
      if (source.isKey() && !source.isDerived()) {
        Link via = Link.of(schema, inheritance.via());
        Forest forest = Forest.of(via);
        Link first = forest != null && source == inheritance.heir() ? forest.toRoot() : via;
        Link direct =
            Link.ofColumn(schema, nameOf(first, Link.of(schema, source)), inheritance.heir());
        found.add(new Composition(first, Link.of(schema, source), direct));
      }
    }
    for (Relation relation : schema.relations()) {
      List<Attribute> path = relation.listing().path();
      if (relation.listing() instanceof Listing.OfEdges edges) {
        if (edges.isReversed() && path.size() == 1) {
          found.add(ofLists(Link.of(schema, edges.edge()), path.get(0)));
        }
      } else if (relation.listing() instanceof Listing.OfNodes && path.size() == 2) {
        found.add(ofLists(Link.of(schema, path.get(0)), path.get(1)));
      }
    }
    return List.copyOf(found);
  }

  private static Composition ofLists(Link first, Attribute key) {
    Link second = Link.of(first.schema(), key);
    return new Composition(
        first,
        second,
        new Link(
            first.schema(),
            -1,
            nameOf(first, second),
            first.from(),
            second.to(),
            first.edge(),
            first.key(),
            false,
            List.of(key),
            null,
            null));
  }

  private static String nameOf(Link first, Link second) {
    return first.type() + "/" + second.type();
  }
}
