package io.kithdb.engine.path;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;

/** A topology without a few of its relationships. Only one thread may use it. */
final class ResidualTopology implements Topology {
  private final Topology whole;
  private final long[] removed;
  private final NodeBuffer probed = new NodeBuffer();

  ResidualTopology(Topology whole, long[] removed) {
    this.whole = whole;
    this.removed = removed;
  }

  @Override
  public int nodeLimit() {
    return whole.nodeLimit();
  }

  @Override
  public int degree(int node) {
    return whole.degree(node);
  }

  @Override
  public void appendNeighbours(int node, NodeBuffer out, Work work) {
    int kept = out.size;
    whole.appendNeighbours(node, out, work);
    for (int i = kept; i < out.size; i++) {
      if (!isRemoved(whole.relationship(node, out.nodes[i], out.ways[i]))) {
        out.move(i, kept++);
      }
      work.spend(removed.length);
    }
    out.size = kept;
  }

  @Override
  public boolean touches(int node, Bits set, Work work) {
    appendNeighbours(node, probed.clear(), work);
    return probed.overlaps(set);
  }

  @Override
  public Topology reversed() {
    return new ResidualTopology(whole.reversed(), removed);
  }

  @Override
  public GraphShape shape() {
    return whole.shape();
  }

  @Override
  public long relationship(int near, int far, int way) {
    return whole.relationship(near, far, way);
  }

  @Override
  public void reserve(long bytes) {
    whole.reserve(bytes);
  }

  private boolean isRemoved(long relationship) {
    for (long other : removed) {
      if (other == relationship) {
        return true;
      }
    }
    return false;
  }
}
