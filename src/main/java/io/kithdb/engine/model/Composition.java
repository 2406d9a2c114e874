package io.kithdb.engine.model;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Inheritance;
import io.kithdb.schema.Listing;
import io.kithdb.schema.Relation;
import java.util.ArrayList;
import java.util.List;

/**
 * Two links in a row that the store has already followed, in an inherited column or in lists of
 * their own. The second is a key of the node between them.
 *
 * @param direct the link that skips that node
 */
public record Composition(Link first, Link second, Link direct) {
  public static final List<Composition> ALL = fromSchema();

  private static List<Composition> fromSchema() {
    List<Composition> found = new ArrayList<>();
    for (Inheritance inheritance : Inheritance.ALL) {
      Attribute source = inheritance.source();
      if (source.isKey() && !source.isDerived()) {
        Link via = Link.of(inheritance.via());
        Forest forest = Forest.of(via);
        Link first = forest != null && source == inheritance.heir() ? forest.toRoot() : via;
        Link direct = Link.ofColumn(nameOf(first, Link.of(source)), inheritance.heir());
        found.add(new Composition(first, Link.of(source), direct));
      }
    }
    for (Relation relation : Relation.ALL) {
      List<Attribute> path = relation.listing().path();
      if (relation.listing() instanceof Listing.OfEdges edges) {
        if (edges.isReversed() && path.size() == 1) {
          found.add(ofLists(Link.of(edges.edge()), path.get(0)));
        }
      } else if (relation.listing() instanceof Listing.OfNodes && path.size() == 2) {
        found.add(ofLists(Link.of(path.get(0)), path.get(1)));
      }
    }
    return List.copyOf(found);
  }

  private static Composition ofLists(Link first, Attribute key) {
    Link second = Link.of(key);
    return new Composition(
        first,
        second,
        new Link(
            -1,
            nameOf(first, second),
            first.from(),
            second.to(),
            first.edge(),
            first.key(),
            false,
            List.of(key)));
  }

  private static String nameOf(Link first, Link second) {
    return first.type() + "/" + second.type();
  }
}
