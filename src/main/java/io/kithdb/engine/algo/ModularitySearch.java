package io.kithdb.engine.algo;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The state of {@link Leiden}. The nodes form <em>units</em>, which move between communities as a
 * whole. Within each community the units then merge into larger ones, which move again.
 *
 * <p>No graph of the units is built: a unit's edges are those of its nodes. So every level reads
 * all edges, and the memory is about 70 bytes a node and nothing an edge. Moves depend on each
 * other and are made on one thread, while communities are refined on all.
 */
final class ModularitySearch {
  /**
   * A move must gain this share of a unit's strength, so that rounding cannot make it go to and
   * fro.
   */
  private static final double LEAST_GAIN = 1e-9;

  /**
   * A unit is looked at again once this share of its strength has moved away, so a hub is not read
   * again for each of its leaves.
   */
  private static final double UNREST_SHARE = 1.0 / 16;

  private final AlgorithmRun run;
  private final Lanes<Survey> surveys;

  /** The weight of all edges at both their ends, and the resolution over that. */
  private final double totalStrength;

  private final double penalty;

  /** By node. */
  private final int[] communities;

  private final int[] units;
  private final Grouping members;
  private int unitCount;

  /**
   * By unit: the weight of its edges, and whether it waits to be moved or, while refining, has been
   * merged.
   */
  private final double[] strengths;

  private final boolean[] flags;

  /** The share of each unit's strength that has moved since it was last looked at. */
  private final float[] unrest;

  /** The strength of each community, or while refining of each merged unit. */
  private final double[] totals;

  /**
   * The weight from the unit in hand to each of those. Threads that refine different communities
   * use different parts.
   */
  private final double[] ties;

  /** The units that wait to be moved, or while refining the unit that each has joined. */
  private final int[] scratch;

  private final Grouping unitsByCommunity;

  ModularitySearch(AlgorithmRun run, double resolution) {
    int count = run.graph().nodeCount();
    EdgeLists edges = run.graph().undirected();
    this.run = run;
    this.surveys = new Lanes<>(run.parallelism(), () -> new Survey(edges.weightedReader()));
    this.communities = Partitions.singletons(run, count);
    this.units = run.ints(count);
    this.members = new Grouping(run, count);
    this.unitsByCommunity = new Grouping(run, count);
    this.strengths = run.doubles(count);
    this.flags = run.booleans(count);
    this.totals = run.doubles(count);
    this.ties = run.doubles(count + 1L);
    this.unrest = new float[count];
    this.scratch = run.ints(count);
    // For the unrest, and for the lists of candidates, which hold no node twice and grow by half.
    run.reserve(10L * count);
    this.totalStrength = run.options().finite(splitUnits());
    this.penalty = resolution / totalStrength;
  }

  /** The community of each node, numbered from 0. */
  int[] communities() {
    Partitions.renumber(run, communities);
    return communities;
  }

  /**
   * Goes through all levels, between two shares of the progress, and returns what the moves added
   * to the modularity.
   */
  double iterate(double from, double to) {
    if (totalStrength == 0) {
      return 0;
    }
    splitUnits();
    double gain = 0;
    int before;
    double left = to - from;
    do {
      before = unitCount;
      gain += moveUnits();
      left *= 0.75;
      run.progress(to - left, 1);
      refine();
    } while (unitCount < before);
    // Units that would not merge lose nothing by being apart.
    System.arraycopy(units, 0, communities, 0, units.length);
    return 2 * gain / totalStrength;
  }

  /** Makes each node a unit, and returns the sum of their strengths. */
  private double splitUnits() {
    unitCount = units.length;
    Arrays.setAll(units, node -> node);
    members.sort(units.length, unitCount, node -> node);
    return run.sum(
        unitCount,
        surveys,
        (survey, from, to) -> {
          double sum = 0;
          for (int node = from; node < to; node++) {
            strengths[node] = survey.edges.strength(node);
            sum += strengths[node];
          }
          return sum;
        });
  }

  /**
   * Moves each unit to its best community, and again when enough of its neighbours have left for
   * others.
   */
  private double moveUnits() {
    int unused = Partitions.renumber(run, communities);
    Survey survey = surveys.get(0);
    double gained = 0;
    Arrays.fill(totals, 0);
    for (int unit = 0; unit < unitCount; unit++) {
      totals[communityOf(unit)] += strengths[unit];
      scratch[unit] = unit;
      flags[unit] = true;
    }
    for (long head = 0, tail = unitCount; head < tail; head++) {
      int unit = scratch[(int) (head % unitCount)];
      int home = communityOf(unit);
      flags[unit] = false;
      unrest[unit] = 0;
      totals[home] -= strengths[unit];
      survey.tieToCommunities(unit);
      double staying = gain(unit, home);
      double least = staying + LEAST_GAIN * strengths[unit];
      int best = survey.best(unit, home, least);
      if (survey.bestGain < 0 && unused < totals.length) {
        best = unused++;
        survey.bestGain = 0;
      }
      totals[best] += strengths[unit];
      assign(unit, best);
      if (best != home) {
        gained += survey.bestGain - staying;
        tail = stir(unit, best, survey.edges, tail);
      }
    }
    return gained;
  }

  /** Tells its neighbours elsewhere that a unit has moved, and returns the new end of the queue. */
  private long stir(int unit, int community, EdgeReader edges, long tail) {
    long end = tail;
    for (int at = members.start(unit); at < members.start(unit + 1); at++) {
      for (int count = edges.first(members.item(at)); count > 0; count = edges.next()) {
        for (int i = 0; i < count; i++) {
          int other = units[edges.nodes[i]];
          if (!flags[other] && communities[edges.nodes[i]] != community) {
            unrest[other] += (float) (edges.weights[i] / strengths[other]);
            if (unrest[other] >= UNREST_SHARE) {
              flags[other] = true;
              scratch[(int) (end++ % unitCount)] = other;
            }
          }
        }
      }
    }
    return end;
  }

  private void assign(int unit, int community) {
    for (int at = members.start(unit); at < members.start(unit + 1); at++) {
      communities[members.item(at)] = community;
    }
  }

  /**
   * Lets each unit that is still alone join the best one beside it in its community, and makes the
   * results the new units.
   */
  private void refine() {
    int count = Partitions.renumber(run, communities);
    unitsByCommunity.sort(unitCount, count, this::communityOf);
    for (int unit = 0; unit < unitCount; unit++) {
      scratch[unit] = unit;
      totals[unit] = strengths[unit];
    }
    run.forEach(
        count,
        1 + count / (4 * AlgorithmRun.RANGE),
        surveys,
        (survey, from, to) -> {
          for (int at = unitsByCommunity.start(from); at < unitsByCommunity.start(to); at++) {
            int unit = unitsByCommunity.item(at);
            if (!flags[unit]) {
              survey.tieWithinCommunity(unit);
              int best = survey.best(unit, unit, 0);
              if (best != unit) {
                scratch[unit] = best;
                flags[best] = true;
                totals[best] += strengths[unit];
              }
            }
          }
        });
    Arrays.setAll(units, node -> scratch[units[node]]);
    int merged = 0;
    for (int unit = 0; unit < unitCount; unit++) {
      if (scratch[unit] == unit) {
        strengths[merged] = totals[unit];
        scratch[unit] = merged++;
      }
    }
    Arrays.setAll(units, node -> scratch[units[node]]);
    unitCount = merged;
    members.sort(units.length, unitCount, node -> units[node]);
  }

  private int communityOf(int unit) {
    return communities[members.item(members.start(unit))];
  }

  /** What a unit that is alone would gain by joining a group, up to a constant factor. */
  private double gain(int unit, int group) {
    return ties[group] - penalty * strengths[unit] * totals[group];
  }

  /** One thread's look at the groups around a unit. */
  private final class Survey {
    final EdgeReader edges;
    double bestGain;
    private final IntArrayList candidates = new IntArrayList();

    Survey(EdgeReader edges) {
      this.edges = edges;
    }

    /**
     * Leaves the unit in a community past the last, whose tie takes the edges within it and is
     * never read.
     */
    void tieToCommunities(int unit) {
      assign(unit, communities.length);
      ties[communities.length] = 1;
      for (int at = members.start(unit); at < members.start(unit + 1); at++) {
        for (int count = edges.first(members.item(at)); count > 0; count = edges.next()) {
          int[] block = edges.nodes;
          // The misses overlap in a loop of their own.
          for (int i = 0; i < count; i++) {
            block[i] = communities[block[i]];
          }
          for (int i = 0; i < count; i++) {
            tie(block[i], edges.weights[i]);
          }
        }
      }
    }

    void tieWithinCommunity(int unit) {
      int community = communityOf(unit);
      for (int at = members.start(unit); at < members.start(unit + 1); at++) {
        for (int count = edges.first(members.item(at)); count > 0; count = edges.next()) {
          for (int i = 0; i < count; i++) {
            int other = edges.nodes[i];
            if (communities[other] == community && units[other] != unit) {
              tie(scratch[units[other]], edges.weights[i]);
            }
          }
        }
      }
    }

    /** The group with the highest gain above a floor, or else a fallback. It clears the ties. */
    int best(int unit, int fallback, double floor) {
      int best = fallback;
      bestGain = floor;
      for (int i = 0; i < candidates.size(); i++) {
        int group = candidates.getInt(i);
        double gain = gain(unit, group);
        ties[group] = 0;
        if (gain > bestGain) {
          best = group;
          bestGain = gain;
        }
      }
      candidates.clear();
      return best;
    }

    private void tie(int group, double weight) {
      if (ties[group] == 0 && weight > 0) {
        candidates.add(group);
      }
      ties[group] += weight;
    }
  }

  /** Numbers in the order of their groups, in arrays that are used again for each level. */
  private static final class Grouping {
    private final int[] starts;
    private final int[] items;

    Grouping(AlgorithmRun run, int capacity) {
      this.starts = run.ints(capacity + 2L);
      this.items = run.ints(capacity);
    }

    int start(int group) {
      return starts[group];
    }

    int item(int position) {
      return items[position];
    }

    void sort(int count, int groups, IntUnaryOperator groupOf) {
      Arrays.fill(starts, 0, groups + 2, 0);
      for (int item = 0; item < count; item++) {
        starts[groupOf.applyAsInt(item) + 2]++;
      }
      for (int group = 0; group < groups; group++) {
        starts[group + 2] += starts[group + 1];
      }
      for (int item = 0; item < count; item++) {
        items[starts[groupOf.applyAsInt(item) + 1]++] = item;
      }
    }
  }
}
