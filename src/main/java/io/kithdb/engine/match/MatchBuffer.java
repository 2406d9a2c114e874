package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.schema.NodeTable;
import io.kithdb.value.ValueSizes;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers what a step finds for the rows of a chunk into chunks. */
public final class MatchBuffer {
  private static final int FIRST_ROWS = 4;

  /** Long paths go on in smaller chunks. */
  private static final int MAX_VALUE_BYTES = 1 << 20;

  private final Chunk in;
  private final Worker worker;
  private final ChunkSink next;
  private final int nodeSlot;
  private final int valueSlot;
  private final int lengthSlot;

  /** The columns of the next chunk, which takes them over. Those that nobody reads stay empty. */
  private int[] origins = IntArrays.EMPTY_ARRAY;

  private int[] rows = IntArrays.EMPTY_ARRAY;
  private long[] lengths = LongArrays.EMPTY_ARRAY;
  private @Nullable Object[] values = ObjectArrays.EMPTY_ARRAY;

  /** In place of the values, if those are relationships or lists of them: all, end to end. */
  private @Nullable LongArrayList listed;

  private boolean holdsLists;

  /** How many matches each stands for, less 1. Null if each stands for itself. */
  private long @Nullable [] extras;

  /** The ordinal of the first node's table, and of each node's if they differ. */
  private int table;

  private char @Nullable [] tables;
  private long bytes;
  private int size;
  private int expected = FIRST_ROWS;
  private boolean open = true;

  /** Either slot may be -1, if the step does not bind such a thing. */
  public MatchBuffer(Chunk in, Worker worker, ChunkSink next, int nodeSlot, int valueSlot) {
    this(in, worker, next, nodeSlot, valueSlot, NONE);
  }

  /** A buffer for paths, which may bind their lengths too. */
  public MatchBuffer(
      Chunk in, Worker worker, ChunkSink next, int nodeSlot, int valueSlot, int lengthSlot) {
    this.in = in;
    this.worker = worker;
    this.next = next;
    this.nodeSlot = nodeSlot;
    this.valueSlot = valueSlot;
    this.lengthSlot = lengthSlot;
  }

  /** Adds a match for a row of the input. Returns false once the sink wants no more. */
  public boolean add(int origin, long node, @Nullable Object value) {
    return add(origin, node, value, 0);
  }

  /** Adds a match of some number of relationships. */
  public boolean add(int origin, long node, @Nullable Object value, int length) {
    reserve(1);
    origins[size] = origin;
    if (nodeSlot != NONE) {
      rows[size] = (int) node;
      noteTable((int) (node >>> Integer.SIZE), 1);
    }
    if (lengths.length > 0) {
      lengths[size] = length;
    }
    if (valueSlot != NONE && listed == null) {
      values[size] = value;
      bytes += ValueSizes.of(value);
    }
    return (++size < Chunk.ROWS && bytes < MAX_VALUE_BYTES) || flush();
  }

  /** Adds a match whose value is a relationship. No other may have another value. */
  public boolean addRelationship(int origin, long node, long relationship) {
    if (valueSlot != NONE) {
      listed = listed == null ? new LongArrayList(expected) : listed;
      listed.add(relationship);
    }
    return add(origin, node, null, 0);
  }

  /**
   * Adds a match whose value is the first relationships of an array. No other may have another
   * value.
   */
  public boolean addListed(int origin, long node, long[] relationships, int length) {
    if (listed == null) {
      listed =
          new LongArrayList(Math.max(length, Math.min(expected, Chunk.ROWS) * Math.min(length, 4)));
    }
    holdsLists = true;
    listed.addElements(listed.size(), relationships, 0, length);
    bytes += ValueSizes.CONTAINER + (long) ValueSizes.ITEM * length;
    return add(origin, node, null, length);
  }

  /** Adds a match that stands for a number of them, in a buffer without values. */
  public boolean addCounted(int origin, long node, int length, long count) {
    reserve(1);
    extras = extras == null ? new long[origins.length] : extras;
    extras[size] = count - 1;
    return add(origin, node, null, length);
  }

  /** Adds a match for each of the rows {@code [from, to)}, in a buffer of nodes without values. */
  public boolean addAll(
      int origin, NodeTable nodeTable, int[] nodes, int from, int to, int length) {
    for (int start = from, count; start < to; start += count) {
      count = Math.min(to - start, Chunk.ROWS - size);
      reserve(count);
      System.arraycopy(nodes, start, rows, size, count);
      noteTable(nodeTable.ordinal(), count);
      if (origin != 0) {
        Arrays.fill(origins, size, size + count, origin);
      }
      if (lengthSlot != NONE) {
        Arrays.fill(lengths, size, size + count, length);
      }
      size += count;
      if (size == Chunk.ROWS && !flush()) {
        return false;
      }
    }
    return true;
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
    Chunk out = in.size == 1 ? in.repeat(0, size) : in.select(origins, size);
    if (extras != null) {
      out = out.with(Chunk.WEIGHT, weights(extras, out.weights()));
    }
    if (nodeSlot != NONE) {
      out = out.with(nodeSlot, nodeVector());
    }
    if (valueSlot != NONE) {
      out = out.with(valueSlot, listed == null ? Vectors.of(values, size) : relationships(listed));
    }
    if (lengthSlot != NONE) {
      out = out.with(lengthSlot, new LongVector(LongVector.Meaning.INTEGER, lengths, size));
    }
    origins = IntArrays.EMPTY_ARRAY;
    rows = IntArrays.EMPTY_ARRAY;
    lengths = LongArrays.EMPTY_ARRAY;
    values = ObjectArrays.EMPTY_ARRAY;
    listed = null;
    extras = null;
    tables = null;
    expected = size;
    size = 0;
    bytes = 0;
    open = next.accept(out);
    return open;
  }

  private void reserve(int more) {
    if (size + more > origins.length) {
      grow(Math.min(Chunk.ROWS, Math.max(expected, Math.max(size + more, 4 * size))));
    }
  }

  private void grow(int capacity) {
    origins = Arrays.copyOf(origins, capacity);
    rows = nodeSlot == NONE ? rows : Arrays.copyOf(rows, capacity);
    lengths = lengthSlot == NONE && !holdsLists ? lengths : Arrays.copyOf(lengths, capacity);
    values = valueSlot == NONE || listed != null ? values : Arrays.copyOf(values, capacity);
    extras = extras == null ? null : Arrays.copyOf(extras, capacity);
    tables = tables == null ? null : Arrays.copyOf(tables, capacity);
  }

  /** Notes the table of the next nodes. */
  private void noteTable(int ordinal, int count) {
    if (size == 0) {
      table = ordinal;
    } else if (tables == null && ordinal != table) {
      tables = new char[origins.length];
      Arrays.fill(tables, 0, size, (char) table);
    }
    if (tables != null) {
      Arrays.fill(tables, size, size + count, (char) ordinal);
    }
  }

  private LongVector weights(long[] counts, long @Nullable [] ofInput) {
    for (int i = 0; i < size; i++) {
      long count = counts[i] + 1;
      long weight = ofInput == null ? 1 : ofInput[i];
      counts[i] = count * weight;
      if (Math.multiplyHigh(count, weight) != 0 || counts[i] < 0) {
        throw TextPosition.NOWHERE.error("the count of rows is too large for an integer");
      }
    }
    return new LongVector(LongVector.Meaning.INTEGER, counts, size);
  }

  private Vector relationships(LongArrayList items) {
    Vector all = new RelationshipVector(worker.graph(), items.elements(), null, items.size());
    if (!holdsLists) {
      return all;
    }
    int[] sizes = new int[size];
    Arrays.setAll(sizes, i -> (int) lengths[i]);
    return ListVector.ofLengths(all, sizes, size);
  }

  private Vector nodeVector() {
    if (tables == null) {
      return new NodeVector(
          worker.graph(), worker.version().dynamic().schema().table(table), rows, size);
    }
    Object[] mixed = new Object[size];
    for (int i = 0; i < size; i++) {
      mixed[i] =
          new StoredNode(
              worker.graph(), worker.version().dynamic().schema().table(tables[i]), rows[i]);
    }
    return new ObjectVector(mixed, size);
  }
}
