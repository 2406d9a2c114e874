package io.kithdb.column;

import java.util.Arrays;

/** A sequence as runs of equal values, so that work on a value is done once for each run. */
public final class Runs {
  private final long[] values;
  private final int[] runOf;

  public Runs(long[] sequence) {
    long[] distinct = new long[sequence.length];
    int[] runs = new int[sequence.length];
    int run = 0;
    long previous = sequence.length == 0 ? 0 : sequence[0];
    for (int i = 0; i < sequence.length; i++) {
      long change = sequence[i] ^ previous;
      run += (int) ((change | -change) >>> 63);
      previous = sequence[i];
      distinct[run] = previous;
      runs[i] = run;
    }
    this.values = Arrays.copyOf(distinct, Math.min(sequence.length, run + 1));
    this.runOf = runs;
  }

  /** The value of each run. */
  public long[] values() {
    return values;
  }

  /** Turns a result for each run into one for each place in the sequence. */
  public int[] expand(int[] results) {
    return Permutations.gather(results, runOf);
  }
}
