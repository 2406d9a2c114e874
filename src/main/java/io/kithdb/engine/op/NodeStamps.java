package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stamp for each row of a table and for null, which one thread keeps for one step. Stamps only
 * grow, so a node was met since some moment exactly if its stamp is that recent, and none is
 * erased.
 */
final class NodeStamps {
  /** The places that are made in the time of one lookup by hash. */
  private static final int PLACES_PER_LOOKUP = 32;

  /** At each row plus 1. */
  int[] latest = IntArrays.EMPTY_ARRAY;

  /** Above every stamp so far. */
  int next = 1;

  private long met;

  private NodeStamps() {}

  /**
   * The stamps of an owner, with room for 2^30 more, or null while hashing is still cheaper than
   * making them. Their uses must follow each other.
   *
   * @param rows about how many the caller has
   */
  static @Nullable NodeStamps of(Object owner, NodeTable table, int rows, Worker worker) {
    NodeStamps stamps = worker.state(owner, NodeStamps.class, NodeStamps::new);
    if (stamps.latest.length == 0) {
      int places = worker.graph().view(table).rowLimit() + 1;
      stamps.met += rows;
      if (stamps.met * PLACES_PER_LOOKUP < places || places > worker.budget().limit() / 256) {
        return null;
      }
      worker.retain((long) Integer.BYTES * places);
      stamps.latest = new int[places];
    } else if (stamps.next > Integer.MAX_VALUE / 2) {
      Arrays.fill(stamps.latest, 0);
      stamps.next = 1;
    }
    return stamps;
  }
}
