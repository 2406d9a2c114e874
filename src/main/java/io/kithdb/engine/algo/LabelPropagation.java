package io.kithdb.engine.algo;

import io.kithdb.column.KeyValueSorter;
import io.kithdb.value.Entity;
import io.kithdb.value.Kind;
import io.kithdb.value.Texts;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Communities by label propagation, as Graphalytics defines it. In each round all nodes at once
 * take the commonest label among their neighbours in both directions, and the least on a tie.
 *
 * <p>Once few labels change, a node counts again only if enough of its neighbours have changed to
 * overturn its last count. It takes 20 bytes a node, and 8 more on each thread for as many threads
 * as fit in 15 bytes a node and 8 an edge.
 */
final class LabelPropagation extends Algorithm {
  /**
   * Telling the neighbours of changed nodes pays if they have less than one part in this many of
   * the edges.
   */
  private static final int FEW_SHARE = 6;

  private static final VarHandle LEAD = MethodHandles.arrayElementVarHandle(int[].class);

  LabelPropagation() {
    super(
        perNode(
            "labelPropagation",
            "Finds communities by letting each node take the commonest label around it.",
            "community",
            Kind.INTEGER),
        "iterations",
        "seed");
  }

  @Override
  void run(AlgorithmRun run) {
    int iterations = run.options().integer("iterations", 10, 0);
    long[] seeds = run.longs(run.graph().nodeCount());
    Election election = new Election(run, rank(run, seeds));
    for (int round = 0; round < iterations; round++) {
      run.stage((double) round / iterations, (round + 1.0) / iterations);
      if (!election.vote()) {
        break;
      }
    }
    run.emitIntegers(node -> true, node -> seeds[election.labels[node]]);
  }

  /**
   * Fills an array with the first labels in ascending order, and returns for each node a place of
   * its own label there. Equal labels get one place.
   */
  private static int[] rank(AlgorithmRun run, long[] seeds) {
    NodeSpace nodes = run.graph().nodes();
    String property = run.options().string("seed");
    run.forEachRange(
        seeds.length,
        (from, to) -> {
          for (int node = from; node < to; node++) {
            seeds[node] = seedOf(run.options(), nodes.value(node), node, property);
          }
        });
    int[] order = Partitions.singletons(run, seeds.length);
    if (IntStream.range(1, seeds.length).allMatch(node -> seeds[node - 1] < seeds[node])) {
      return order;
    }
    run.reserve((Long.BYTES + Integer.BYTES) * (long) seeds.length);
    new KeyValueSorter().sort(seeds, order, 0, seeds.length);
    run.release((Long.BYTES + Integer.BYTES) * (long) seeds.length);
    int[] labels = run.ints(seeds.length);
    for (int place = 0; place < seeds.length; place++) {
      labels[order[place]] =
          place > 0 && seeds[place] == seeds[place - 1] ? labels[order[place - 1]] : place;
    }
    run.free(order);
    return labels;
  }

  private static long seedOf(
      AlgorithmOptions options, Object node, int number, @Nullable String property) {
    if (property == null) {
      return node instanceof Entity entity
          ? entity.number()
          : node instanceof Long id ? id : number;
    }
    Object seed = node instanceof Entity entity ? entity.property(property) : null;
    if (seed instanceof Long label) {
      return label;
    }
    throw options.error(
        "the seed "
            + Texts.quote(property)
            + " of "
            + AlgorithmOptions.describe(node)
            + " must be an integer, but is "
            + AlgorithmOptions.describe(seed));
  }

  private static final class Election {
    private final AlgorithmRun run;
    private final EdgeLists neighbours;
    private final Lanes<Ballot> ballots;

    /**
     * For each node, at most the votes by which its label is ahead of every other. It counts again
     * unless that is positive.
     */
    private final int[] leads;

    private int[] labels;
    private int[] next;

    Election(AlgorithmRun run, int[] labels) {
      int count = labels.length;
      this.run = run;
      this.neighbours = run.graph().undirected();
      this.labels = labels;
      this.next = run.ints(count);
      this.leads = run.ints(count);
      this.ballots =
          Lanes.within(
              run,
              15L * count + 4 * neighbours.edgeCount(),
              8L * count,
              () -> new Ballot(run, neighbours.reader(), count));
    }

    /** Runs one round, and returns whether it changed a label. */
    boolean vote() {
      int[] before = labels;
      int[] after = next;
      double changedEntries =
          run.sum(
              before.length,
              ballots,
              (ballot, from, to) -> {
                long entries = 0;
                for (int node = from; node < to; node++) {
                  after[node] = leads[node] > 0 ? before[node] : ballot.winner(node, before, leads);
                  entries += after[node] == before[node] ? 0 : neighbours.size(node);
                }
                return (double) entries;
              });
      labels = after;
      next = before;
      if (changedEntries * FEW_SHARE >= (double) neighbours.entries()) {
        Arrays.fill(leads, 0);
      } else {
        run.forEachRange(
            before.length,
            ballots,
            (ballot, from, to) -> {
              for (int node = from; node < to; node++) {
                if (after[node] != before[node]) {
                  narrowLeads(ballot.edges, node);
                }
              }
            });
      }
      return changedEntries > 0;
    }

    /** A changed vote may leave the winner and go to its rival. */
    private void narrowLeads(EdgeReader edges, int node) {
      for (int count = edges.first(node); count > 0; count = edges.next()) {
        for (int i = 0; i < count; i++) {
          if (leads[edges.nodes[i]] > 0) {
            LEAD.getAndAdd(leads, edges.nodes[i], -2);
          }
        }
      }
    }
  }

  /** One thread's count of the votes around a node. */
  private static final class Ballot {
    private final EdgeReader edges;

    /** The votes for each label, which are 0 between nodes, and the labels that have any. */
    private final int[] votes;

    private final int[] candidates;

    Ballot(AlgorithmRun run, EdgeReader edges, int count) {
      this.edges = edges;
      this.votes = run.ints(count);
      this.candidates = run.ints(count + 1L);
    }

    /** Returns the label that a node takes, and notes its lead. */
    int winner(int node, int[] labels, int[] leads) {
      int[] block = edges.nodes;
      int size = 0;
      for (int count = edges.first(node); count > 0; count = edges.next()) {
        // The misses overlap in a loop of their own.
        for (int i = 0; i < count; i++) {
          block[i] = labels[block[i]];
        }
        for (int i = 0; i < count; i++) {
          int label = block[i];
          candidates[size] = label;
          size += (votes[label]++ - 1) >>> 31;
        }
      }
      // A score has the votes above the complement of the label, so the least label wins a tie.
      long best = ~labels[node] & 0xFFFF_FFFFL;
      long second = 0;
      for (int i = 0; i < size; i++) {
        int label = candidates[i];
        long score = (long) votes[label] << Integer.SIZE | (~label & 0xFFFF_FFFFL);
        second = Math.max(second, Math.min(best, score));
        best = Math.max(best, score);
        votes[label] = 0;
      }
      leads[node] = (int) (best >>> Integer.SIZE) - (int) (second >>> Integer.SIZE);
      return ~(int) best;
    }
  }
}
