package io.kithdb.engine.model;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Inheritance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A key into its own table that forms trees, for which the store keeps each node's root.
 *
 * @param toParent the link of the key
 * @param toRoot from every node to its root, which for a root is itself
 */
public record Forest(Link toParent, Link toRoot) {
  private static final List<Forest> ALL =
      Inheritance.ALL.stream()
          .filter(
              each ->
                  each.heir() == each.source() && each.heir().isDerived() && each.heir().isKey())
          .map(each -> of(Link.of(each.via()), each.heir()))
          .toList();

  /** The forest of which a link is either key, if there is one. */
  public static @Nullable Forest of(@Nullable Link link) {
    return ALL.stream()
        .filter(each -> each.toParent.equals(link) || each.toRoot.equals(link))
        .findAny()
        .orElse(null);
  }

  private static Forest of(Link toParent, Attribute root) {
    return new Forest(toParent, Link.ofColumn(toParent.type() + "*", root));
  }

  /** The kinds of the nodes without a parent. */
  public NodeKinds roots() {
    return toRoot.to();
  }
}
