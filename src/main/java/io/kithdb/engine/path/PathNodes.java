package io.kithdb.engine.path;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.value.NodeValue;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The nodes along some relationships. They are found when they are first read, and no further. */
final class PathNodes extends AbstractList<NodeValue> implements RandomAccess {
  /** So many steps are taken again for each read. Past them, all nodes are found and kept. */
  private static final int NEAR = 2;

  private final StoredGraph graph;
  private final long start;
  private final long[] relationships;
  private volatile long @Nullable [] nodes;

  PathNodes(StoredGraph graph, long start, long[] relationships) {
    this.graph = graph;
    this.start = start;
    this.relationships = relationships;
  }

  @Override
  public StoredNode get(int index) {
    Objects.checkIndex(index, size());
    long[] known = nodes;
    if (known == null && index <= NEAR) {
      long node = start;
      for (int i = 0; i < index; i++) {
        node = otherEnd(relationships[i], node);
      }
      return graph.node(node);
    } else if (known == null) {
      known = new long[size()];
      known[0] = start;
      for (int i = 0; i < relationships.length; i++) {
        known[i + 1] = otherEnd(relationships[i], known[i]);
      }
      nodes = known;
    }
    return graph.node(known[index]);
  }

  @Override
  public int size() {
    return relationships.length + 1;
  }

  private long otherEnd(long identity, long node) {
    return graph.link(identity).otherEnd(graph.version(), identity, node);
  }
}
