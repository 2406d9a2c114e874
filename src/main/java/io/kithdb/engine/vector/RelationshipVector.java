package io.kithdb.engine.vector;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredRelationship;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The identities of relationships, with {@link LongVector#NULL} for null. */
public final class RelationshipVector extends Vector {
  public final StoredGraph graph;
  public final long[] identities;

  /** The date or year of each, if all are of one link and the list that they came from had them. */
  public final long @Nullable [] payloads;

  public RelationshipVector(
      StoredGraph graph, long[] identities, long @Nullable [] payloads, int size) {
    super(size);
    this.graph = graph;
    this.identities = identities;
    this.payloads = payloads;
  }

  @Override
  public @Nullable Object get(int index) {
    return isNull(index) ? null : new StoredRelationship(graph, identities[index]);
  }

  @Override
  public boolean isNull(int index) {
    return identities[index] == LongVector.NULL;
  }

  @Override
  public boolean repeats(int index) {
    return identities[index] == identities[index - 1];
  }

  @Override
  public RelationshipVector gather(int[] indexes, int count) {
    long[] picked = payloads == null ? null : Selections.longs(payloads, indexes, count);
    return new RelationshipVector(
        graph, Selections.longs(identities, indexes, count), picked, count);
  }

  @Override
  public RelationshipVector repeat(int index, int count) {
    long[] repeated = payloads == null ? null : Selections.filled(payloads[index], count);
    return new RelationshipVector(
        graph, Selections.filled(identities[index], count), repeated, count);
  }

  @Override
  public long bytes() {
    return (payloads == null ? 1L : 2L) * Long.BYTES * size;
  }

  @Override
  boolean isLike(Vector other) {
    return other instanceof RelationshipVector;
  }

  @Override
  Vector join(List<Vector> parts, int total) {
    long[] all =
        Selections.join(parts, part -> ((RelationshipVector) part).identities, new long[total]);
    return new RelationshipVector(graph, all, null, total);
  }
}
