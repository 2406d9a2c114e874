package io.kithdb.query.bi.draft;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Places;
import io.kithdb.graph.Query;
import io.kithdb.operator.Dialogs;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import io.kithdb.query.bi.InternationalDialog;
import java.util.List;

/**
 * Draft BI 14: {@link InternationalDialog} over any two different persons, with 15 more for
 * friends, and without a limit.
 */
public record DraftInternationalDialog(String country1, String country2)
    implements Query<List<InternationalDialog.Row>> {
  /** Refuses senseless parameters. */
  public DraftInternationalDialog {
    requireNonNull(country1, "country1");
    requireNonNull(country2, "country2");
  }

  @Override
  public List<InternationalDialog.Row> run(Graph graph) {
    Persons persons = graph.persons();
    Places places = graph.places();
    Dialogs dialogs =
        new Dialogs(graph, places.findCountry(country1), places.findCountry(country2));
    dialogs.addContacts(15);

    // Pairs without any contact all score 0, so only those with the lowest ids can win.
    TopK lowest = new TopK(2, persons.byId());
    for (int partner : Select.residents(graph, country2).toArray()) {
      lowest.offer(0, partner);
    }
    int[] partners = lowest.rows();
    for (int person : Select.residents(graph, country1).toArray()) {
      for (int partner : partners) {
        if (partner != person) {
          dialogs.add(0, person, partner);
        }
      }
    }
    return dialogs
        .top(Integer.MAX_VALUE)
        .map(
            pair ->
                new InternationalDialog.Row(
                    persons.id(pair.row()),
                    persons.id(pair.detail()),
                    places.name(persons.city(pair.row())),
                    pair.count()));
  }
}
