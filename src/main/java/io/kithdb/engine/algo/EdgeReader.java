package io.kithdb.engine.algo;

/**
 * One thread's window on {@link EdgeLists}. It gives a node's edges in blocks of bounded size, and
 * checks the time limit as it goes.
 *
 * <pre>{@code
 * for (int count = edges.first(node); count > 0; count = edges.next()) {
 *   for (int i = 0; i < count; i++) {
 *     visit(edges.nodes[i], edges.weights[i]);
 *   }
 * }
 * }</pre>
 */
final class EdgeReader {
  /** The most edges in a block. */
  static final int BLOCK = 512;

  /** The far ends of the block's edges. The caller may overwrite them. */
  final int[] nodes = new int[BLOCK];

  /**
   * Their weights, which are 1 in a graph without. Empty unless this is a {@link
   * EdgeLists#weightedReader}.
   */
  final double[] weights;

  /** Scratch space for a source, beside the weights. */
  final int[] relationships;

  /** The edges in the block, to which a source adds. */
  int size;

  private final Pacer pacer;
  private final EdgeLists lists;
  private EdgeLists.NodeRange range;
  private int node;
  private int source;
  private int position;

  EdgeReader(AlgorithmRun run, EdgeLists lists, boolean wantsWeights) {
    this.pacer = new Pacer(run);
    this.lists = lists;
    this.range = lists.rangeOf(0);
    this.weights = new double[wantsWeights ? BLOCK : 0];
    this.relationships = new int[weights.length];
  }

  boolean wantsWeights() {
    return weights.length > 0;
  }

  /** Reads the first block of a node's edges, and returns its size, which is 0 if it has none. */
  int first(int near) {
    return first(near, BLOCK);
  }

  /** The same with a smaller block, for a caller that may need only a few edges. */
  int first(int near, int most) {
    if (near < range.first || near >= range.end) {
      range = lists.rangeOf(near);
    }
    node = near;
    source = 0;
    position = 0;
    return fill(most);
  }

  /** Reads the next block, and returns its size, which is 0 after the last. */
  int next() {
    return source == range.sources.length ? 0 : fill(BLOCK);
  }

  /**
   * The number of a node's edges, which is O(1) unless some of its entries are none. It ends any
   * reading.
   */
  int degree(int near) {
    int degree = 0;
    if (lists.isExact()) {
      return lists.size(near);
    }
    for (int count = first(near); count > 0; count = next()) {
      degree += count;
    }
    return degree;
  }

  /** The sum of the weights of a node's edges. It ends any reading. */
  double strength(int near) {
    double sum = 0;
    if (!wantsWeights()) {
      return degree(near);
    }
    for (int count = first(near); count > 0; count = next()) {
      for (int i = 0; i < count; i++) {
        sum += weights[i];
      }
    }
    return sum;
  }

  /** Counts work, and checks the time limit when enough has added up. */
  void spend(int entries) {
    pacer.spend(entries);
  }

  private int fill(int most) {
    EdgeSource[] sources = range.sources;
    size = 0;
    int spent = 1;
    while (source < sources.length && size < most) {
      int next = sources[source].read(node, position, most - size, this);
      if (next == EdgeSource.DONE) {
        source++;
        position = 0;
        spent++;
      } else {
        spend(next - position);
        position = next;
      }
    }
    spend(spent + size);
    return size;
  }
}
