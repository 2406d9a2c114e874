package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Tags;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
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

  /** Refuses senseless parameters. */
  public TagEvolution {
    requireNonNull(date, "date");
    requireNonNull(tagClass, "tagClass");
  }

  @Override
  public List<Row> run(Graph graph) {
    Messages messages = graph.messages();
    Tags tags = graph.tags();
    Interval span = Interval.days(date, 200);
    Interval firstHalf = Interval.days(date, 100);
    Window first = firstHalf.in(messages);
    Window both = span.in(messages);
    Rows candidates = Select.tagsOfClass(graph, tagClass);
    TopK top = new TopK(100, tags.byName());
    for (int i = 0; i < candidates.size(); i++) {
      Rows used = both.slice(tags.messages(candidates.get(i)));
      int count1 = first.slice(used).size();
      top.offer(Math.abs(count1 - (used.size() - count1)), candidates.get(i), count1);
    }
    return top.map(
        tag -> {
          int count2 = both.slice(tags.messages(tag.row())).size() - tag.detail();
          return new Row(tags.name(tag.row()), tag.detail(), count2, tag.count());
        });
  }
}
