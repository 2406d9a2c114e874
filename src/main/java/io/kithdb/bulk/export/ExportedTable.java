package io.kithdb.bulk.export;

import io.kithdb.graph.KithException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one table, or the relationships of one type between two tables, which can be read
 * many times.
 *
 * @param name a word that is safe in a heading and in the name of a file. For nodes it is their id
 *     space
 * @param ends the id spaces that relationships start and end in; null for nodes
 */
record ExportedTable(String name, @Nullable EndSpaces ends, int rows, ElementSource source) {

  void forEach(ElementSink sink) throws IOException {
    for (int row = 0; row < rows; row++) {
      source.read(row, sink);
    }
  }

  /** The error for a part of one of its elements that a format has no way to write. */
  KithException refusal(ExportedElement element, String problem) {
    String place =
        ends == null
            ? "the node " + element.id + " of " + name
            : "the relationship "
                + name
                + " from the node "
                + element.id
                + " of "
                + ends.start
                + " to the node "
                + element.endId
                + " of "
                + ends.end;
    return new KithException("cannot export " + place + ": " + problem, null);
  }

  record EndSpaces(String start, String end) {}

  /**
   * A node or a relationship.
   *
   * @param id that of the node, or of the relationship's start
   * @param labels for a relationship, its type
   */
  record ExportedElement(
      long id, long endId, List<String> labels, Map<String, Object> properties) {}

  /**
   * Gives the elements of a row, which may be none. If there are several, their properties have the
   * same types.
   */
  interface ElementSource {
    void read(int row, ElementSink sink) throws IOException;
  }

  interface ElementSink {
    void accept(ExportedElement element) throws IOException;
  }
}
