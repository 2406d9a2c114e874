package io.kithdb.bench.peer;

/**
 * What one engine made of one algorithm.
 *
 * @param preparation the seconds of a projection that must come first
 * @param values for each node by its id, with NaN for one that was not reached; empty if the engine
 *     was stopped at its limit
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a record.
public record AlgorithmResult(double preparation, double seconds, double[] values) {
  public double total() {
    return preparation + seconds;
  }

  public boolean isFinished() {
    return values.length > 0;
  }
}
