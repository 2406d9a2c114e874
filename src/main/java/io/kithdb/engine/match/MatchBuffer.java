package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.value.ValueSizes;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers what a step finds for the rows of a chunk, one match at a time, into chunks. */
public final class MatchBuffer {
  private final Chunk in;
  private final Worker worker;
  private final ChunkSink next;
  private final int nodeSlot;
  private final int valueSlot;
  private final int lengthSlot;
  private int[] origins = new int[4];
  private long[] lengths = new long[4];
  private long[] nodes = new long[4];
  private @Nullable Object[] values;
  private long bytes;
  private int size;
  private boolean open = true;

  /** Either slot may be -1, if the step does not bind such a thing. */
  public MatchBuffer(Chunk in, Worker worker, ChunkSink next, int nodeSlot, int valueSlot) {
    this(in, worker, next, nodeSlot, valueSlot, NONE);
  }

  /** A buffer for paths, which may bind their lengths too. */
  public MatchBuffer(
      Chunk in, Worker worker, ChunkSink next, int nodeSlot, int valueSlot, int lengthSlot) {
    this.lengthSlot = lengthSlot;
    this.in = in;
    this.worker = worker;
    this.next = next;
    this.nodeSlot = nodeSlot;
    this.valueSlot = valueSlot;
    this.values = new Object[valueSlot == NONE ? 0 : origins.length];
  }

  /** Adds a match for a row of the input. Returns false once the sink wants no more. */
  public boolean add(int origin, long node, @Nullable Object value) {
    return add(origin, node, value, 0);
  }

  /** Adds a match of some number of relationships. */
  public boolean add(int origin, long node, @Nullable Object value, int length) {
    if (size == origins.length) {
      lengths = Arrays.copyOf(lengths, 2 * size);
      origins = Arrays.copyOf(origins, 2 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
      values = Arrays.copyOf(values, 2 * values.length);
    }
    origins[size] = origin;
    nodes[size] = node;
    lengths[size] = length;
    if (valueSlot != NONE) {
      values[size] = value;
      bytes += ValueSizes.of(value);
    }
    size++;
    // Long paths go on in smaller chunks.
    return (size < Chunk.ROWS && bytes < 1 << 20) || flush();
  }

  /** Whether the sink still wants more. */
  public boolean isOpen() {
    return open;
  }

  /** Gives out the matches so far. Returns false once the sink wants no more. */
  public boolean flush() {
    if (size == 0) {
      return open;
    }
    worker.spend(size);
    Chunk out = in.size == 1 ? in.repeat(0, size) : in.select(Arrays.copyOf(origins, size), size);
    if (nodeSlot != NONE) {
      out = out.with(nodeSlot, nodeVector());
    }
    if (valueSlot != NONE) {
      out = out.with(valueSlot, Vectors.of(Arrays.copyOf(values, size), size));
    }
    if (lengthSlot != NONE) {
      out = out.with(lengthSlot, LongVector.integers(Arrays.copyOf(lengths, size)));
    }
    size = 0;
    bytes = 0;
    open = next.accept(out);
    return open;
  }

  private Vector nodeVector() {
    int[] rows = new int[size];
    long differences = 0;
    for (int i = 0; i < size; i++) {
      rows[i] = (int) nodes[i];
      differences |= nodes[i] ^ nodes[0];
    }
    if (differences >>> Integer.SIZE == 0) {
      return new NodeVector(worker.graph(), StoredNode.tableOf(nodes[0]), rows, size);
    }
    Object[] mixed = new Object[size];
    Arrays.setAll(mixed, i -> worker.graph().node(nodes[i]));
    return new ObjectVector(mixed, size);
  }
}
