package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.StructVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.value.ValueException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list comprehension that treats the items of all its lists as one run of rows, so that its
 * parts, also a pattern among them, are computed for many at once.
 *
 * @param value null to give only the size of each list, which is then not built
 */
record ListComprehension(
    int slot, VectorExpr list, VectorPredicate where, @Nullable VectorExpr value, TextPosition at)
    implements VectorExpr {
  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    Vector lists = list.evaluate(chunk, worker);
    requireLists(lists, at);
    ListBuilder results = new ListBuilder(chunk.size, worker);
    long[] sizes = new long[value == null ? chunk.size : 0];
    Unwinding.forEach(
        lists,
        worker,
        (rows, items) -> {
          Vector owners = LongVector.integers(Selections.widened(rows, items.size));
          Chunk candidates =
              chunk.select(rows, items.size).with(slot, items).with(Chunk.SCRATCH, owners);
          return ChunkSplitter.filter(
              where,
              candidates,
              worker,
              kept -> value == null ? count(kept, sizes) : add(value, kept, results, worker));
        });
    int[] present = new int[chunk.size];
    for (int row = 0; row < present.length; row++) {
      present[row] = lists.isNull(row) ? NONE : row;
    }
    return (value == null ? LongVector.integers(sizes) : results.build())
        .gather(present, present.length);
  }

  /** Fails at a place in the text unless each value is a list or null. */
  static void requireLists(Vector lists, TextPosition at) {
    boolean areLists =
        lists instanceof ListVector
            || (lists instanceof StructVector tuples && tuples.keys == null);
    for (int row = 0; !areLists && row < lists.size; row++) {
      Object given = lists.get(row);
      if (given != null && !(given instanceof List)) {
        throw at.error(ValueException.expected("a list", given).problem());
      }
    }
  }

  private static boolean count(Chunk kept, long[] sizes) {
    long[] owners = owners(kept);
    for (int i = 0; i < kept.size; i++) {
      sizes[(int) owners[i]]++;
    }
    return true;
  }

  private boolean add(VectorExpr item, Chunk kept, ListBuilder results, Worker worker) {
    try {
      return ChunkSplitter.evaluate(
          List.of(item), kept, worker, (piece, items) -> results.addAll(owners(piece), items[0]));
    } catch (ValueException e) {
      throw at.error(e.problem());
    }
  }

  private static long[] owners(Chunk items) {
    return ((LongVector) items.column(Chunk.SCRATCH)).values;
  }
}
