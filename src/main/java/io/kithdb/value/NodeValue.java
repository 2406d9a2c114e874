package io.kithdb.value;

import java.util.List;

/** A node of the graph that a query reads. */
public interface NodeValue extends Entity {
  /** Its labels. */
  List<String> labels();

  /** Whether it has a label, or for the empty string any label. */
  default boolean hasLabel(String label) {
    return label.isEmpty() ? !labels().isEmpty() : labels().contains(label);
  }
}
