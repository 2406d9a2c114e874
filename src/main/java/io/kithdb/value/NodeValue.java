package io.kithdb.value;

import java.util.List;

/** A node of the graph that a query reads. */
public interface NodeValue extends Entity {
  /** Its labels. */
  List<String> labels();
}
