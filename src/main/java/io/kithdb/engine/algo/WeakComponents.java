package io.kithdb.engine.algo;

import io.kithdb.value.Kind;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.SplittableRandom;

/**
 * Connected components, whatever the direction, by Afforest (Sutton, Ben-Nun and Barak, 2018).
 * Joining each node with two neighbours mostly finds the largest component, whose other edges then
 * need not be read. It takes 8 bytes a node.
 */
final class WeakComponents extends Algorithm {
  private static final int SAMPLED_NEIGHBOURS = 2;
  private static final int SAMPLED_NODES = 1024;
  private static final VarHandle PARENT = MethodHandles.arrayElementVarHandle(int[].class);

  WeakComponents() {
    super(
        perNode(
            "components",
            "Finds the groups of nodes that are connected in any direction.",
            "component",
            Kind.INTEGER));
  }

  @Override
  void run(AlgorithmRun run) {
    int count = run.graph().nodeCount();
    Lanes<EdgeReader> readers = run.graph().undirected().readers(false);
    // A forest in which a parent is never above its child, so each root is its tree's least node.
    int[] parents = Partitions.singletons(run, count);
    run.stage(0, 0.7);
    run.forEachRange(
        count,
        readers,
        (edges, from, to) -> {
          for (int node = from; node < to; node++) {
            joinBlock(parents, node, edges, edges.first(node, SAMPLED_NEIGHBOURS));
          }
        });
    flatten(parents);
    int largest = commonest(parents);
    run.stage(0.7, 1);
    run.forEachRange(
        count,
        readers,
        (edges, from, to) -> {
          for (int node = from; node < to; node++) {
            for (int size = parents[node] == largest ? 0 : edges.first(node);
                size > 0;
                size = edges.next()) {
              joinBlock(parents, node, edges, size);
            }
          }
        });
    flatten(parents);
    Partitions.renumber(run, parents);
    run.emitIntegers(parents);
  }

  private static void joinBlock(int[] parents, int node, EdgeReader edges, int size) {
    for (int i = 0; i < size; i++) {
      int one = root(parents, node);
      int other = root(parents, edges.nodes[i]);
      while (one != other
          && !PARENT.compareAndSet(
              parents, Math.max(one, other), Math.max(one, other), Math.min(one, other))) {
        one = root(parents, one);
        other = root(parents, other);
      }
    }
  }

  /**
   * Halves the path on the way. Threads may race, since whatever they read or write is an ancestor.
   */
  private static int root(int[] parents, int node) {
    int at = node;
    for (int parent = parents[at]; parent != at; parent = parents[at]) {
      int grandparent = parents[parent];
      if (grandparent == parent) {
        return parent;
      }
      parents[at] = grandparent;
      at = grandparent;
    }
    return at;
  }

  private static void flatten(int[] parents) {
    for (int node = 0; node < parents.length; node++) {
      parents[node] = parents[parents[node]];
    }
  }

  private static int commonest(int[] roots) {
    Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
    SplittableRandom random = new SplittableRandom(0);
    int best = -1;
    for (int i = 0; i < Math.min(SAMPLED_NODES, roots.length); i++) {
      int root = roots[random.nextInt(roots.length)];
      counts.addTo(root, 1);
      best = counts.get(root) > counts.get(best) ? root : best;
    }
    return best;
  }
}
