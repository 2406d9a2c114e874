package io.kithdb.engine.op;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Deals some rows out to origins, of which some get none and some very many. */
final class Origins {
  /** The slot of an origin's own number. */
  static final int ID = 20;

  private static final int MARK = 21;

  final int count;
  private final int[] starts;

  Origins(int rows, Random random) {
    count = 1 + random.nextInt(random.nextBoolean() ? 5 : Chunk.ROWS);
    starts =
        IntStream.concat(IntStream.of(0, rows), random.ints(count - 1, 0, rows + 1))
            .sorted()
            .toArray();
  }

  static long weight(int origin) {
    return 1 + origin % 2;
  }

  List<Integer> rows(int origin) {
    return IntStream.range(starts[origin], starts[origin + 1]).boxed().toList();
  }

  Chunk chunk() {
    return Chunk.UNIT
        .repeat(0, count)
        .with(ID, LongVector.integers(LongStream.range(0, count).toArray()))
        .with(
            Chunk.WEIGHT,
            LongVector.integers(IntStream.range(0, count).mapToLong(Origins::weight).toArray()));
  }

  /** Gives each origin of {@link #chunk} its rows of some columns. */
  SubPipeline pipeline(ColumnSource source, List<List<Object>> columns, List<Object> weights) {
    long[] owners =
        IntStream.range(0, count)
            .boxed()
            .flatMapToLong(origin -> rows(origin).stream().mapToLong(row -> origin))
            .toArray();
    List<Chunk> marked = new ArrayList<>();
    int from = 0;
    for (Chunk chunk : source.chunks(columns, weights)) {
      marked.add(
          chunk.with(
              MARK, LongVector.integers(Arrays.copyOfRange(owners, from, from + chunk.size))));
      from += chunk.size;
    }
    return new SubPipeline(
        List.of((in, worker, next) -> marked.stream().allMatch(next::accept)),
        MARK,
        TextPosition.NOWHERE);
  }
}
