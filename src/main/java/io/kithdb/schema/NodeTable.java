package io.kithdb.schema;

import java.util.List;

/**
 * The tables of nodes, each after the others that it refers to. Each has an id space of its own.
 */
public enum NodeTable {
  PLACE("Place", false),
  ORGANISATION("Organisation", false),
  TAG_CLASS("TagClass", false),
  TAG("Tag", false),
  PERSON("Person", true),
  FORUM("Forum", true),
  MESSAGE("Message", true);

  public static final List<NodeTable> ALL = List.of(values());

  private final String label;
  private final boolean dated;

  NodeTable(String label, boolean dated) {
    this.label = label;
    this.dated = dated;
  }

  public String label() {
    return label;
  }

  /** Whether its nodes have a creation date. Those of the other tables all have the date 0. */
  public boolean isDated() {
    return dated;
  }
}
