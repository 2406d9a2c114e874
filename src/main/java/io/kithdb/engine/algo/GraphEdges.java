package io.kithdb.engine.algo;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The edges of an algorithm's graph, wherever they come from. */
interface GraphEdges {
  NodeSpace nodes();

  boolean isWeighted();

  /** The edges in the lists of their starts, or else in those of their ends. */
  List<EdgeSource> sources(boolean backward);

  /**
   * The edges in the lists of both their ends, if that is cheaper than reading each direction in
   * turn.
   */
  default @Nullable List<EdgeSource> mutualSources() {
    return null;
  }

  /** Whether neither direction needs a copy to be made. */
  boolean hasBothDirections();
}
