package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.Neighbours;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.vector.Chunk;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Any walk as a topology: of several links and tables, and with tests. Only one thread may use it.
 *
 * <p>A test costs far more than an entry does, so the lists that passed are kept for as long as the
 * variables that the tests read stay the same.
 */
final class WalkTopology implements Topology {
  private static final int MAX_KEPT_ENTRIES = 1 << 20;

  /** A relationship is walked only to a node that passes, also when it is seen from that node. */
  private final Walk forward;

  private final Walk walk;
  private final boolean isReversed;
  private final NodeNumbering numbering;
  private final Worker worker;
  private final Neighbours neighbours;
  private final GraphShape shape;
  private final NodeBuffer probed = new NodeBuffer();
  private final NodeBuffer kept = new NodeBuffer();

  /** For each node whose list is kept, where that begins, above where it ends. */
  private @Nullable Int2LongOpenHashMap keptAt;

  private @Nullable WalkTopology twin;
  private Chunk chunk = Chunk.UNIT;
  private int row;

  WalkTopology(Walk walk, NodeNumbering numbering, Worker worker) {
    this(walk, false, numbering, worker);
  }

  private WalkTopology(Walk forward, boolean isReversed, NodeNumbering numbering, Worker worker) {
    this.forward = forward;
    this.walk = isReversed ? forward.reversed().withoutNodeTests() : forward;
    this.isReversed = isReversed;
    this.numbering = numbering;
    this.worker = worker;
    this.neighbours = new Neighbours(walk, false, worker);
    this.shape = GraphShape.of(forward);
  }

  /** Sets the row whose variables the tests read, in both directions. */
  void testFor(Chunk newChunk, int newRow) {
    bind(newChunk, newRow);
    if (twin != null) {
      twin.bind(newChunk, newRow);
    }
  }

  @Override
  public int nodeLimit() {
    return numbering.limit();
  }

  @Override
  public int degree(int node) {
    return neighbours.degree(numbering.identity(node));
  }

  @Override
  public void appendNeighbours(int node, NodeBuffer out, Work work) {
    if (walk.tests().isEmpty() && (!isReversed || forward.tests().isEmpty())) {
      read(node, out);
      return;
    }
    keptAt = keptAt == null ? new Int2LongOpenHashMap(4) : keptAt;
    long place = keptAt.getOrDefault(node, NONE);
    if (place != NONE) {
      int from = (int) (place >>> Integer.SIZE);
      out.addAll(kept, from, (int) place);
      work.spend(4 + (int) place - from);
      return;
    }
    int first = out.size;
    if (!isReversed || forward.admits(numbering.identity(node), chunk, row, worker)) {
      read(node, out);
    }
    long bytes = kept.bytes() + (long) NodeMap.ENTRY_BYTES * keptAt.size();
    if (kept.size < MAX_KEPT_ENTRIES && bytes < worker.inFlight().allowance()) {
      keptAt.put(node, (long) kept.size << Integer.SIZE | (kept.size + out.size - first));
      kept.addAll(out, first, out.size);
    }
  }

  @Override
  public boolean touches(int node, Bits set, Work work) {
    appendNeighbours(node, probed.clear(), work);
    return probed.overlaps(set);
  }

  @Override
  public Topology reversed() {
    if (shape == GraphShape.UNDIRECTED) {
      return this;
    } else if (twin == null) {
      twin = new WalkTopology(forward, true, numbering, worker);
      twin.twin = this;
      twin.bind(chunk, row);
    }
    return twin;
  }

  @Override
  public GraphShape shape() {
    return shape;
  }

  @Override
  public long relationship(int near, int far, int way) {
    return walk.identity(
        worker.version(), (int) numbering.identity(near), (int) numbering.identity(far), way);
  }

  @Override
  public void reserve(long bytes) {
    worker.reserve(bytes);
  }

  private void bind(Chunk newChunk, int newRow) {
    chunk = newChunk;
    row = newRow;
    // The reversed lists also depend on tests of nodes, which are made elsewhere.
    if (neighbours.hasReadRow() || isReversed) {
      keptAt = null;
      kept.clear();
    }
  }

  private void read(int node, NodeBuffer out) {
    neighbours.load(numbering.identity(node), chunk, row);
    int count = neighbours.size();
    out.reserve(count);
    for (int i = 0; i < count; i++) {
      out.nodes[out.size + i] = numbering.number(neighbours.node(i));
      out.ways[out.size + i] = neighbours.way(i);
    }
    out.size += count;
  }
}
