package io.kithdb.engine.algo;

import io.kithdb.engine.model.Census;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.procedure.Invocation;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.value.Kind;
import io.kithdb.value.TypeSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * An algorithm on a whole graph, as a procedure whose one argument is a map of options. A subclass
 * keeps no state, and has a line in {@link Algorithms}.
 *
 * <p>Its rows and their order must not depend on the number of threads. {@link AlgorithmRun} helps
 * by cutting work into ranges that depend only on the graph.
 */
abstract class Algorithm implements Procedure {
  private final ProcedureSignature signature;
  private final Set<String> options = new HashSet<>(AlgorithmGraph.OPTIONS);

  /**
   * Declares an algorithm.
   *
   * @param signature what {@link #named} or {@link #perNode} gives, with any further outputs
   * @param ownOptions the options that it takes beside those that choose a graph. With {@code
   *     weight} among them, the graph may be weighted
   */
  Algorithm(ProcedureSignature signature, String... ownOptions) {
    this.signature = signature;
    Collections.addAll(options, ownOptions);
  }

  /** The signature of an algorithm, as yet without outputs. */
  static ProcedureSignature named(String name, String description) {
    return ProcedureSignature.of("algo." + name, description)
        .optional("options", Kind.MAP, Map.of());
  }

  /**
   * The signature of one that gives a number for each node. Computed edges may make any value a
   * node.
   */
  static ProcedureSignature perNode(String name, String description, String column, Kind kind) {
    return named(name, description).output("node", TypeSet.ANY).output(column, kind);
  }

  /**
   * Computes the rows, and gives them to the run. It should read its options before its graph,
   * which may take long to build.
   */
  abstract void run(AlgorithmRun run);

  @Override
  public final ProcedureSignature signature() {
    return signature;
  }

  @Override
  public final void call(Invocation call) {
    Map<?, ?> given = (Map<?, ?>) Objects.requireNonNullElse(call.argument(0), Map.of());
    try (AlgorithmRun run =
        new AlgorithmRun(
            signature.name(), call, new AlgorithmOptions(signature.name(), given, options))) {
      run(run);
    }
  }

  /** Plans are made before the options are known, so this takes all nodes. */
  @Override
  public double estimateRows(StoredGraph graph) {
    return Census.count(graph.version(), graph.model().allKinds());
  }
}
