package io.kithdb.query.bi.draft;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.query.bi.CentralPersons;
import java.time.LocalDate;
import java.util.List;

/** Draft BI 8: {@link CentralPersons} over all messages after a date. */
public record DraftCentralPersons(String tag, LocalDate date)
    implements Query<List<CentralPersons.Row>> {
  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tag} or {@code date} is null
   */
  public DraftCentralPersons {
    requireNonNull(tag, "tag");
    requireNonNull(date, "date");
  }

  @Override
  public List<CentralPersons.Row> run(Graph graph) {
    return new CentralPersons(tag, date, LocalDate.MAX).run(graph);
  }
}
