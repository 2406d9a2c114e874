package example;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Places;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Scan;
import java.time.LocalDate;
import java.util.List;

/** A parallel scan with a group-by: the countries in which visitors wrote most. */
record Destinations(LocalDate start, int days) implements Query<List<Destinations.Row>> {
  record Row(String country, int messages) {}

  @Override
  public List<Row> run(Graph graph) {
    Messages messages = graph.messages();
    Places places = graph.places();
    Window window = Interval.days(start, days).in(messages);
    Counts abroad =
        Scan.count(
            graph,
            window,
            places,
            (counts, from, to) -> {
              for (int message = from; message < to; message++) {
                int home = graph.persons().country(messages.creator(message));
                if (messages.country(message) != home) {
                  counts.add(messages.country(message), 1);
                }
              }
            });
    return abroad.top(3, places.byName()).map(top -> new Row(places.name(top.row()), top.count()));
  }
}
