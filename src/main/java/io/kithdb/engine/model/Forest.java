package io.kithdb.engine.model;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Inheritance;
import org.jspecify.annotations.Nullable;

/**
 * A key into its own table that forms trees, for which the store keeps each node's root.
 *
 * @param toParent the link of the key
 * @param toRoot from every node to its root, which for a root is itself
 */
public record Forest(Link toParent, Link toRoot) {

  /** The forest of which a link is either key, if there is one. */
  public static @Nullable Forest of(@Nullable Link link) {
    if (link == null) {
      return null;
    }
    for (Inheritance each : link.schema().inheritances()) {
      Attribute root = each.heir();
      if (root == each.source()
          && root.isDerived()
          && root.isKey()
          && (link.key() == root || link.key() == each.via())) {
        Link toParent = Link.of(link.schema(), each.via());
        Link toRoot = Link.ofColumn(link.schema(), toParent.type() + "*", root);
        if (link.equals(toParent) || link.equals(toRoot)) {
          return new Forest(toParent, toRoot);
        }
      }
    }
    return null;
  }

  /** The kinds of the nodes without a parent. */
  public NodeKinds roots() {
    return toRoot.to();
  }
}
