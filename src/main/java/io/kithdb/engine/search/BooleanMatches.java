package io.kithdb.engine.search;

import io.kithdb.store.text.Postings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The documents that match all required parts, or if there are none any optional part, and no
 * excluded part. The score is the sum over the parts that match.
 *
 * <p>Optional parts that cannot reach the floor even together give no candidates, and are only
 * probed (Turtle and Flood's MaxScore, "Query Evaluation: Strategies and Optimizations", 1995).
 */
final class BooleanMatches extends SegmentMatches {
  private static final Comparator<SegmentMatches> BY_BOUND =
      (one, other) -> Float.compare(one.bound(), other.bound());

  /** The rarest first. */
  private final SegmentMatches[] required;

  /** Those with the lowest bounds first, once there is a floor. */
  private final SegmentMatches[] optional;

  private final SegmentMatches[] excluded;

  /** For each optional part, the sum of its bound and of the bounds before it. */
  private final float[] reach;

  private int firstLeading;
  private float floor;
  private float bound;

  BooleanMatches(
      List<SegmentMatches> required, List<SegmentMatches> optional, List<SegmentMatches> excluded) {
    this.required = required.toArray(SegmentMatches[]::new);
    this.optional = optional.toArray(SegmentMatches[]::new);
    this.excluded = excluded.toArray(SegmentMatches[]::new);
    this.reach = new float[this.optional.length];
    Arrays.sort(this.required, Comparator.comparingLong(SegmentMatches::cost));
  }

  @Override
  int advance(int target) {
    if (required.length == 0) {
      int least = Postings.END;
      for (int i = firstLeading; i < optional.length; i++) {
        least = Math.min(least, optional[i].advance(target));
      }
      return least;
    }
    int document = required[0].advance(target);
    for (int i = 1; i < required.length && document != Postings.END; ) {
      int found = required[i].advance(document);
      if (found == document) {
        i++;
      } else {
        document = required[0].advance(found);
        i = 1;
      }
    }
    return document;
  }

  @Override
  float score(int document) {
    // A sum of a few floats is exact as a double, and so does not depend on their order.
    double sum = 0;
    boolean matches = required.length > 0;
    for (SegmentMatches part : required) {
      float score = part.score(document);
      if (score < 0) {
        return REJECTED;
      }
      sum += score;
    }
    for (int i = optional.length - 1; i >= 0; i--) {
      if (sum + reach[i] < floor) {
        return REJECTED;
      }
      float score = optional[i].probe(document);
      if (score >= 0) {
        sum += score;
        matches = true;
      }
    }
    for (int i = 0; matches && i < excluded.length; i++) {
      matches = excluded[i].probe(document) < 0;
    }
    return matches ? (float) sum : REJECTED;
  }

  @Override
  long cost() {
    return required.length > 0
        ? required[0].cost()
        : Stream.of(optional).mapToLong(SegmentMatches::cost).sum();
  }

  @Override
  int window(int first) {
    int last = Postings.END;
    bound = 0;
    for (SegmentMatches part : required) {
      last = Math.min(last, part.window(first));
      bound += part.bound();
    }
    for (SegmentMatches part : optional) {
      last = Math.min(last, part.window(first));
      bound += part.bound();
    }
    return last;
  }

  @Override
  float bound() {
    return bound;
  }

  @Override
  void skipBelow(float least) {
    floor = least;
    firstLeading = 0;
    Arrays.sort(optional, BY_BOUND);
    float sum = 0;
    for (int i = 0; i < optional.length; i++) {
      sum += optional[i].bound();
      reach[i] = sum;
      firstLeading += sum < floor ? 1 : 0;
    }
  }
}
