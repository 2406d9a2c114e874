package io.kithdb.query.interactive;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.steps.CheapestLink;
import io.kithdb.snb.steps.FirstPath;
import io.kithdb.snb.steps.Pricings;
import java.util.List;
import java.util.Optional;

/**
 * IC 14 of Interactive v2: one cheapest path between two persons, if there is any. A path uses
 * friendships with n &gt; 0 direct replies, at a cost of max(round(40 - sqrt(n)), 1) each. Of equal
 * paths, it is the one that goes on to the lowest id at each step.
 */
public record CheapestTrustedPath(long person1Id, long person2Id)
    implements Query<Optional<CheapestTrustedPath.Row>> {
  /** The persons on a path, from the first to the second, and its cost. */
  public record Row(List<Long> personIds, long weight) {
    /** Copies the list. */
    public Row {
      personIds = List.copyOf(personIds);
    }
  }

  @Override
  public Optional<Row> run(Graph graph) {
    Persons persons = graph.persons();
    int start = persons.find(person1Id);
    try (Work work = Work.begin(graph)) {
      CheapestLink link =
          new CheapestLink(
              Batches.of(work, start),
              Batches.of(work, persons.find(person2Id)),
              Pricings.byReplies(replies -> Math.max(Math.round(40 - Math.sqrt(replies)), 1)));
      return link.cost().isEmpty()
          ? Optional.empty()
          : Optional.of(new Row(FirstPath.ids(link.steps(), start), link.cost().getAsLong()));
    }
  }
}
