package io.kithdb.cypher.check;

import io.kithdb.engine.catalog.Extensions;
import java.util.Collection;
import java.util.List;

/** The names that a graph has. The checker refuses others, and offers the nearest of these. */
public interface Vocabulary {
  /** Accepts every name. */
  Vocabulary LENIENT =
      new Vocabulary() {
        @Override
        public Collection<String> labels() {
          return List.of();
        }

        @Override
        public Collection<String> relationshipTypes() {
          return List.of();
        }

        @Override
        public Collection<String> properties() {
          return List.of();
        }

        @Override
        public boolean isLenient() {
          return true;
        }
      };

  /** The labels of nodes. */
  Collection<String> labels();

  /** The types of relationships. */
  Collection<String> relationshipTypes();

  /** The properties of all nodes and relationships. */
  Collection<String> properties();

  /** The type that a property has on every node and relationship that has it. */
  default Type typeOfProperty(String name) {
    return Type.ANY;
  }

  /** Whether other names are accepted too. */
  default boolean isLenient() {
    return false;
  }

  /** The procedures and functions that a program has registered. */
  default Extensions extensions() {
    return Extensions.NONE;
  }

  /**
   * Whether an unknown procedure or function is let pass, since the text will be checked again when
   * it meets a database.
   */
  default boolean defers(String routine) {
    return false;
  }
}
