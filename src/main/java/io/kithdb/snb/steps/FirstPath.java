package io.kithdb.snb.steps;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Persons;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.GroupedBatch;
import java.util.ArrayList;
import java.util.List;

/** Picks one of many equal paths by ids, so that the choice does not depend on the search. */
public final class FirstPath {
  private FirstPath() {}

  /**
   * The ids along the walk from a person that takes the step to the lowest id until none is left.
   * Each step leads from its key to its row, and they form no cycle. O(steps).
   */
  public static List<Long> ids(Batch steps, int start) {
    Persons persons = steps.work().graph().persons();
    GroupedBatch onward = steps.groupByKey(persons);
    List<Long> ids = new ArrayList<>();
    for (int person = start; person != NONE; ) {
      ids.add(persons.id(person));
      int next = NONE;
      for (int at = onward.start(person); at < onward.end(person); at++) {
        if (next == NONE || persons.id(onward.member(at)) < persons.id(next)) {
          next = onward.member(at);
        }
      }
      steps.work().spend(4 + onward.end(person) - onward.start(person));
      person = next;
    }
    return ids;
  }
}
