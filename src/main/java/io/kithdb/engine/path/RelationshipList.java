package io.kithdb.engine.path;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.value.ListValue;
import io.kithdb.value.RelationshipValue;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;

/** Stored relationships, each of which becomes an object only when it is read. */
final class RelationshipList extends AbstractList<RelationshipValue> implements RandomAccess {
  private final StoredGraph graph;
  final long[] identities;

  /** The array must not change afterwards. */
  RelationshipList(StoredGraph graph, long[] identities) {
    this.graph = graph;
    this.identities = identities;
  }

  static ListValue valueOf(StoredGraph graph, long[] identities) {
    return ListValue.ofEntities(new RelationshipList(graph, identities));
  }

  /** The identities of a list of stored relationships, or of one. The array must not be changed. */
  static long[] identitiesOf(Object value) {
    if (value instanceof ListValue list && list.items() instanceof RelationshipList own) {
      return own.identities;
    }
    List<?> items = value instanceof List<?> list ? list : List.of(value);
    long[] identities = new long[items.size()];
    Arrays.setAll(identities, i -> ((StoredRelationship) items.get(i)).identity());
    return identities;
  }

  @Override
  public StoredRelationship get(int index) {
    return new StoredRelationship(graph, identities[index]);
  }

  @Override
  public int size() {
    return identities.length;
  }
}
