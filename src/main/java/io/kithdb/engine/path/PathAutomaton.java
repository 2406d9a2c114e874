package io.kithdb.engine.path;

import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.Length;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A regular path as a search walks it: segments in a row, each of which repeats some steps. A state
 * is a segment with a <em>position</em>, the number of steps that have been taken in it.
 *
 * <p>Rounds past the least are told apart only where a few are allowed and other segments follow or
 * precede. So the automaton may accept a trail with too many, and {@link TrailSelector} counts
 * them.
 *
 * @param junctions for each segment but the last, a walk with just the tests of the node after it
 */
public record PathAutomaton(List<Loop> segments, List<Walk> junctions) {
  private static final int MAX_OPTIONAL_ROUNDS_TOLD_APART = 8;

  /** The step that leaves a state, or null if the segment has had all its rounds. */
  @Nullable Transition stepFrom(int segment, int position) {
    Loop own = segments.get(segment);
    return position / own.steps().size() < own.times().max()
        ? own.steps().get(position % own.steps().size())
        : null;
  }

  /** The position after that step. */
  int next(int segment, int position) {
    Loop own = segments.get(segment);
    Length times = own.times();
    boolean countsAll =
        segments.size() > 1 && times.max() - times.min() <= MAX_OPTIONAL_ROUNDS_TOLD_APART;
    int steps = own.steps().size();
    return !countsAll && (position + 1) / steps > times.min() ? position + 1 - steps : position + 1;
  }

  boolean mayLeave(int segment, int position) {
    Loop own = segments.get(segment);
    return position % own.steps().size() == 0 && position / own.steps().size() >= own.times().min();
  }

  /**
   * Whether it matters how a walk has come to a state, because a later test of the round looks
   * back.
   */
  boolean remembers(int segment, int position) {
    List<Transition> steps = segments.get(segment).steps();
    int taken = position % steps.size();
    return IntStream.range(taken, steps.size())
        .anyMatch(later -> later - steps.get(later).looksBack() < taken);
  }

  /** The most relationships in a segment. */
  long maxLength(int segment) {
    return (long) segments.get(segment).times().max() * segments.get(segment).steps().size();
  }

  /** A segment: some steps, which are taken a number of times. */
  public record Loop(List<Transition> steps, Length times) {}

  /**
   * One step of a round.
   *
   * @param near the slot in which later tests find the node that it starts at
   * @param relationship the slot in which they find its relationship
   * @param looksBack over how many of the steps before it its own tests read
   */
  public record Transition(Walk walk, int near, int relationship, int looksBack) {}
}
