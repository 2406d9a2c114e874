package io.kithdb.bench.peer;

import io.kithdb.bench.data.RmatGraph;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Processes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** NetworKit, in a Python process that has loaded the graph before any clock starts. */
public record NetworKitPeer(Path python, RmatGraph graph, int nodes, long source, int threads) {
  /** Runs algorithms by KithDB's names for them. */
  public Map<String, AlgorithmResult> run(List<String> algorithms, int rounds) throws IOException {
    try (Folders.Scratch scratch = Folders.scratch()) {
      List<Object> words =
          new ArrayList<>(
              List.of(
                  python,
                  Folders.root().resolve("bench/networkit-peer.py"),
                  graph.edges(),
                  nodes,
                  source,
                  threads,
                  rounds,
                  scratch.path()));
      words.addAll(algorithms);
      Iterator<String> seconds = Processes.run(words.toArray()).lines().iterator();
      Map<String, AlgorithmResult> results = new HashMap<>();
      for (String algorithm : algorithms) {
        double[] values = new double[nodes];
        ByteBuffer.wrap(Files.readAllBytes(scratch.resolve(algorithm)))
            .asDoubleBuffer()
            .get(values);
        results.put(algorithm, new AlgorithmResult(0, Double.parseDouble(seconds.next()), values));
      }
      return results;
    }
  }
}
