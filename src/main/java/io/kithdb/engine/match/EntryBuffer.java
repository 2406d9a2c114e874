package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Adjacency;
import io.kithdb.column.BulkLists;
import io.kithdb.column.ListView;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.RelationshipProperty;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operators;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.StructVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Lays the lists that an {@link ExpandLists} reads end to end, and cuts them into chunks. */
final class EntryBuffer {
  /** The first chunk of a single row's entries is small, since the next step may want only one. */
  private static final int FIRST_ROWS = 64;

  private final ExpandLists step;
  private final Chunk in;
  private final int[] near;
  private final Worker worker;
  private final ChunkSink next;
  private final boolean withPayloads;
  private final int @Nullable [] anchors;
  private final @Nullable ListMembers members;
  private int[] origins = IntArrays.EMPTY_ARRAY;
  private int[] partners = IntArrays.EMPTY_ARRAY;
  private int[] rows = IntArrays.EMPTY_ARRAY;
  private long[] payloads = LongArrays.EMPTY_ARRAY;
  private int[] ends = IntArrays.EMPTY_ARRAY;
  private int size;
  private int most;

  /** The near nodes are those of the input's rows. */
  EntryBuffer(ExpandLists step, Chunk in, int[] near, Worker worker, ChunkSink next) {
    this.step = step;
    this.in = in;
    this.near = near;
    this.worker = worker;
    this.next = next;
    this.withPayloads =
        step.route().isCounted()
            || (step.ends().bindsRelationship()
                && (step.route().hasPayloads() || step.route().carriesRows()));
    ListSelection.Intersection other = step.selection().intersection();
    this.anchors =
        other == null
            ? null
            : NodeVector.rowsOf(in.column(other.anchor()), other.route().nearTable());
    this.members = other == null ? null : ListMembers.of(other.route(), worker);
    this.most = in.size == 1 ? FIRST_ROWS : Chunk.ROWS;
  }

  /** Whether {@link #addFitting} may be used. */
  boolean takesWholeLists() {
    return anchors == null && step.partnerSlot() == NONE && in.size > 1;
  }

  /**
   * Adds the lists of the nodes from one on that there is room for, and returns the first node that
   * is left.
   *
   * @param owners the input's row for each node
   */
  int addFitting(Adjacency lists, RowDirectory order, int[] nodes, int[] owners, int from, int to) {
    ends = IntArrays.ensureCapacity(ends, to, 0);
    int left =
        BulkLists.copy(
            lists,
            order,
            nodes,
            from,
            to,
            new BulkLists.Destination(
                rows, withPayloads ? payloads : null, size, rows.length, ends));
    BulkLists.mark(owners, ends, from, left, size, origins);
    size = left == from ? size : ends[left - 1];
    return left;
  }

  /** Adds a list of a row of the input. Returns false once the sink wants no more. */
  boolean add(int origin, ListView list) {
    for (int from = 0, count; from < list.size(); from += count) {
      // An intersection keeps few entries, so it flushes before there is room for only a few.
      if (most - size < Math.max(ListView.FEW, Math.min(list.size() - from, most / 8))
          && !flush()) {
        return false;
      }
      count = Math.min(list.size() - from, most - size);
      if (size + count + ListView.FEW > rows.length && rows.length < most) {
        grow(size + (ListView.FEW + count) * (in.size - origin));
      }
      int end =
          anchors == null
              ? copy(list, from, from + count)
              : intersect(anchors[origin], list, from, from + count);
      Arrays.fill(origins, size, end, origin);
      size = end;
    }
    return true;
  }

  boolean flush() {
    if (size == 0) {
      return true;
    }
    worker.spend(size);
    Route route = step.route();
    Chunk out = in.size == 1 ? in.repeat(0, size) : in.select(origins, size);
    int[] far = FollowKey.follow(route.keysToFollow(), rows, size, worker);
    out = out.with(step.ends().far(), new NodeVector(worker.graph(), route.farTable(), far, size));
    if (step.partnerSlot() != NONE) {
      NodeTable table =
          route.partnerKeys().get(route.partnerKeys().size() - 1).reference().target().table();
      out = out.with(step.partnerSlot(), new NodeVector(worker.graph(), table, partners, size));
    }
    if (step.ends().bindsRelationship()) {
      out =
          out.with(
              step.ends().relationship(), step.asProperties() ? properties() : relationships());
    }
    out = route.checksDirection() ? pointingRight(out) : out;
    long[] counts = route.isCounted() ? payloads : null;
    origins = IntArrays.EMPTY_ARRAY;
    partners = IntArrays.EMPTY_ARRAY;
    rows = IntArrays.EMPTY_ARRAY;
    payloads = LongArrays.EMPTY_ARRAY;
    size = 0;
    most = Math.min(Chunk.ROWS, 4 * most);
    return counts != null
        ? Operators.keepCounted(out, counts, true, TextPosition.NOWHERE, next)
        : out.size == 0 || next.accept(out);
  }

  /** Appends some entries, and returns their end. */
  private int copy(ListView list, int from, int to) {
    list.copyTo(from, to, rows, size);
    if (withPayloads) {
      list.copyPayloadsTo(from, to, payloads, size);
    } else if (step.partnerSlot() != NONE) {
      list.copyPayloadsTo(from, to, partners, size);
    }
    return size + to - from;
  }

  /** Appends those of some entries that a node's list holds too, and returns their end. */
  private int intersect(int anchor, ListView list, int from, int to) {
    Route other = requireNonNull(step.selection().intersection()).route();
    worker.spend(to - from);
    boolean isSet = requireNonNull(members).load(other, anchor, to - from, worker);
    if (isSet && !withPayloads) {
      return members.select(list, from, to, rows, size);
    }

    int kept = size;
    for (int i = size, end = copy(list, from, to); i < end; i++) {
      int row = rows[i];
      rows[kept] = row;
      if (withPayloads) {
        payloads[kept] = payloads[i];
      }
      kept += isSet ? members.indicator(row) : members.search(other, row, worker);
    }
    return kept;
  }

  private Vector properties() {
    RelationshipProperty property =
        requireNonNull(worker.graph().model().property(step.route().link()));
    Vector[] values = new Vector[property.names().size()];
    Arrays.fill(values, new LongVector(LongVector.Meaning.of(property.type()), payloads, size));
    return new StructVector(property.names(), values, null, size);
  }

  private Vector relationships() {
    if (step.route().carriesRows()) {
      long first = step.route().link().identity(0);
      for (int i = 0; i < size; i++) {
        payloads[i] |= first;
      }
      return new RelationshipVector(worker.graph(), payloads, null, size);
    }

    int[] nears = Selections.ints(near, origins, size, NONE);
    long[] identities = FollowKey.between(step.route(), nears, rows, size, worker).identities;
    return new RelationshipVector(worker.graph(), identities, withPayloads ? payloads : null, size);
  }

  /** The entries of a mutual link whose relationship points the way of the route. */
  private Chunk pointingRight(Chunk entries) {
    int[] kept = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      kept[count] = i;
      count += step.route().allows(worker.version(), near[origins[i]], rows[i]) ? 1 : 0;
    }
    return entries.keep(kept, count);
  }

  private void grow(int expected) {
    int length = Math.min(most, Math.max(expected, 2 * rows.length));
    origins = Arrays.copyOf(origins, length);
    rows = Arrays.copyOf(rows, length);
    partners = step.partnerSlot() == NONE ? partners : Arrays.copyOf(partners, length);
    payloads = withPayloads ? Arrays.copyOf(payloads, length) : payloads;
  }
}
