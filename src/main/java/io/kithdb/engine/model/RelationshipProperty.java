package io.kithdb.engine.model;

import java.util.List;

/**
 * The one property of a type of relationship.
 *
 * @param names its own name, which {@code keys} gives, and then any others that read it too
 */
public record RelationshipProperty(List<String> names, PropertyType type) {
  public String name() {
    return names.get(0);
  }
}
