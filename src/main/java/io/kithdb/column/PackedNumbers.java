package io.kithdb.column;

/** A few thousand numbers in the bytes that their range needs, kept only to be read back whole. */
public final class PackedNumbers {
  private final NumberPage page;
  private final int count;

  /** Packs the first values of an array, at least one. */
  public PackedNumbers(long[] values, int count) {
    this.page = NumberPage.of(values, 0, count, count);
    this.count = count;
  }

  /** Copies the numbers to an array, from an index on. */
  public void unpack(long[] into, int at) {
    page.read(0, count, into, at);
  }

  /** {@link #unpack(long[], int)} for numbers that are ints. */
  public void unpack(int[] into, int at) {
    page.read(0, count, into, at);
  }
}
