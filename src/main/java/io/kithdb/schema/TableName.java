package io.kithdb.schema;

/** Names a table in a change or a file. Unlike an ordinal, it outlasts compaction. */
public sealed interface TableName {
  /** The table of the nodes that were made with a label, or for the empty one with none. */
  record OfLabel(String label) implements TableName {
    @Override
    public String toString() {
      return label.isEmpty() ? "()" : label;
    }
  }

  /** The table of the relationships of a type between two tables of nodes. */
  record OfType(String type, OfLabel from, OfLabel to) implements TableName {
    @Override
    public String toString() {
      return from + "-" + type + "->" + to;
    }
  }
}
