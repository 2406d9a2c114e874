package io.kithdb.bench.jmh;

import io.kithdb.column.DeletedRows;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.roaringbitmap.RoaringBitmap;

/**
 * A table's deleted rows as plain bits and as a RoaringBitmap: {@code bench/run jmh BitsBenchmark}.
 * A look-up by id tests a row, and a scan asks for the next deleted one.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Benchmark)
public class BitsBenchmark {
  private static final int ROWS = 3_000_000;

  @Param({"plain", "roaring"})
  public String set = "plain";

  @Param({"3000", "300000"})
  public int deleted;

  private final int[] probes = new Random(2).ints(10_000, 0, ROWS).toArray();
  private DeletedRows plain = DeletedRows.EMPTY;
  private RoaringBitmap roaring = new RoaringBitmap();
  private boolean isPlain;

  @Setup
  public void fill() {
    roaring = RoaringBitmap.bitmapOfUnordered(new Random(1).ints(deleted, 0, ROWS).toArray());
    plain = DeletedRows.EMPTY.with(roaring.toArray());
    isPlain = set.equals("plain");
  }

  @Benchmark
  public int test() {
    int found = 0;
    for (int row : probes) {
      found += (isPlain ? plain.contains(row) : roaring.contains(row)) ? 1 : 0;
    }
    return found;
  }

  @Benchmark
  public int scan() {
    int runs = 0;
    for (long row = 0; row >= 0 && row < ROWS; runs++) {
      long next = isPlain ? plain.next((int) row, ROWS) : roaring.nextValue((int) row);
      row = next < 0 ? ROWS : next + 1;
    }
    return runs;
  }
}
