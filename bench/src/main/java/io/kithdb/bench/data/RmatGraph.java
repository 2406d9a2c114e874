package io.kithdb.bench.data;

import io.kithdb.bench.harness.Folders;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/**
 * A skewed graph from Graph500's recursive matrix (Chakrabarti, Zhan and Faloutsos, 2004), as files
 * for neo4j-admin and for KithDB.
 *
 * <p>Two nodes have at most one edge and none has a loop, so that all engines mean the same by a
 * degree. The nodes are those that have an edge, with ids from 0 in a random order.
 */
public record RmatGraph(Path folder) {
  /** The matrix has at least one row for this many edges. */
  private static final int EDGE_FACTOR = 16;

  /** The graph of a size within a folder, where it is written if need be. */
  public static RmatGraph in(Path parent, int edges) {
    return new RmatGraph(
        Folders.derived(
            parent, Path.of("/rmat-" + edges), folder -> new RmatGraph(folder).write(edges)));
  }

  public Path nodes() {
    return folder.resolve("nodes.csv");
  }

  public Path edges() {
    return folder.resolve("edges.csv");
  }

  private void write(int count) throws IOException {
    int scale = Integer.SIZE - Integer.numberOfLeadingZeros(count / EDGE_FACTOR);
    Random random = new Random(1);
    LongOpenHashSet pairs = new LongOpenHashSet(count);
    long[] edges = new long[count];
    BitSet used = new BitSet();
    while (pairs.size() < count) {
      long edge = draw(random, scale);
      int start = (int) (edge >>> Integer.SIZE);
      int end = (int) edge;
      if (start != end && pairs.add(start < end ? edge : Long.rotateLeft(edge, Integer.SIZE))) {
        edges[pairs.size() - 1] = edge;
        used.set(start);
        used.set(end);
      }
    }
    int[] rows = IntArrays.shuffle(used.stream().toArray(), random);
    int[] ids = new int[1 << scale];
    try (Writer out = Files.newBufferedWriter(nodes())) {
      out.write("id:ID\n");
      for (int id = 0; id < rows.length; id++) {
        ids[rows[id]] = id;
        out.write(id + "\n");
      }
    }
    try (Writer out = Files.newBufferedWriter(edges())) {
      out.write(":START_ID,:END_ID,weight:double\n");
      for (long edge : edges) {
        out.write(
            ids[(int) (edge >>> Integer.SIZE)]
                + ","
                + ids[(int) edge]
                + ","
                + (1 + random.nextInt(1000)) / 1e3
                + "\n");
      }
    }
    Files.write(
        folder.resolve("import.args"),
        List.of("--id-type=integer", "--nodes=Node=nodes.csv", "--relationships=LINK=edges.csv"));
  }

  /**
   * A row above a column, each bit of which comes from a quadrant with the odds 57, 19, 19 and 5.
   */
  private static long draw(Random random, int scale) {
    long edge = 0;
    for (int bit = 0; bit < scale; bit++) {
      int quadrant = random.nextInt(100);
      edge =
          edge << 1
              | (quadrant >= 76 ? 1L << Integer.SIZE : 0)
              | ((quadrant >= 57 && quadrant < 76) || quadrant >= 95 ? 1 : 0);
    }
    return edge;
  }
}
