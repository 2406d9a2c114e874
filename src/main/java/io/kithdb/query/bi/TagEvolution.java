package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.steps.TagUse;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 2: the 100 tags of a class whose use changed most between the 100 days from a date and the 100
 * days after those. Ties go by name.
 */
public record TagEvolution(LocalDate date, String tagClass)
    implements Query<List<TagEvolution.Row>> {
  /** A tag and its messages in each window. */
  public record Row(String tagName, int countWindow1, int countWindow2, int diff) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code date} or {@code tagClass} is null
   */
  public TagEvolution {
    requireNonNull(date, "date");
    requireNonNull(tagClass, "tagClass");
  }

  @Override
  public List<Row> run(Graph graph) {
    Tags tags = graph.tags();
    try (Work work = Work.begin(graph)) {
      Batch counted = TagUse.countContenders(work, tagClass, date);
      Tally later = counted.sum(tags);
      return TagUse.mostChanged(counted)
          .listPairs(
              (earlier, tag, diff) -> new Row(tags.name(tag), earlier, later.get(tag), (int) diff));
    }
  }
}
