package io.kithdb.operator;

import java.util.List;

/** A path of friends, as external ids from one end to the other, and its weight. */
public record WeightedPath(List<Long> personIds, double weight) {
  /** Copies the list. */
  public WeightedPath {
    personIds = List.copyOf(personIds);
  }
}
