package io.kithdb.snb.workload;

import io.kithdb.snb.workload.catalog.Catalog;
import java.math.BigDecimal;
import java.util.List;

/** How many mean gaps between updates pass from one complex read to the next of its kind. */
final class Frequencies {
  /** Each row is a scale factor, and then a figure for each of IC 1 to 14. */
  private static final int[][] V1 = {
    {1, 26, 37, 69, 36, 57, 129, 87, 45, 157, 30, 16, 44, 19, 49},
    {3, 26, 37, 79, 36, 61, 172, 72, 27, 209, 32, 17, 44, 19, 49},
    {10, 26, 37, 92, 36, 66, 236, 54, 15, 287, 35, 19, 44, 19, 49},
    {30, 26, 37, 106, 36, 72, 316, 48, 9, 384, 37, 20, 44, 19, 49},
    {100, 26, 37, 123, 36, 78, 434, 38, 5, 527, 40, 22, 44, 19, 49},
    {300, 26, 37, 142, 36, 84, 580, 32, 3, 705, 44, 24, 44, 19, 49},
    {1000, 26, 37, 165, 36, 91, 796, 25, 1, 967, 47, 26, 44, 19, 49},
    {3000, 26, 37, 189, 36, 98, 1063, 21, 1, 1292, 51, 28, 44, 19, 49}
  };

  /** The reads that have two variants in Interactive v2. Its other figures are those of v1. */
  private static final List<Integer> SPLIT_READS = List.of(3, 13, 14);

  /** Each row is a scale factor, and then the figure of either variant of each of those reads. */
  private static final int[][] V2 = {
    {1, 140, 38, 96},
    {3, 158, 38, 78},
    {10, 184, 38, 78},
    {30, 212, 38, 78},
    {100, 246, 38, 78},
    {300, 284, 38, 78},
    {1000, 330, 38, 78}
  };

  private Frequencies() {}

  /** The figure of a variant, such as "ic-3" or "ic-3a-v2". */
  static int of(String variant, BigDecimal scaleFactor) {
    int read = Integer.parseInt(variant.replaceFirst("ic-(\\d+).*", "$1"));
    return Catalog.isV2(variant) && SPLIT_READS.contains(read)
        ? row(V2, scaleFactor)[1 + SPLIT_READS.indexOf(read)]
        : row(V1, scaleFactor)[read];
  }

  /** The last row that a scale factor reaches, or else the first. */
  private static int[] row(int[][] table, BigDecimal scaleFactor) {
    int row = table.length - 1;
    while (row > 0 && table[row][0] > scaleFactor.doubleValue()) {
      row--;
    }
    return table[row];
  }
}
