package io.kithdb.cypher.logical;

/** For each row that an operator takes, the rows that it is expected to give and its time. */
public record Estimate(double fanOut, double nanos) {
  /** No estimate grows past this, so that products of them stay finite. */
  private static final double HUGE = 1e100;

  /** A product that stays finite. */
  public static double times(double first, double second) {
    return Math.min(HUGE, first * second);
  }
}
