package io.kithdb.query.bi.draft;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.operator.Select;
import io.kithdb.query.bi.InternationalDialog;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.Contacts;
import io.kithdb.snb.steps.DialogPoints;
import java.util.List;

/**
 * Draft BI 14: {@link InternationalDialog} over any two different persons, with 15 more for
 * friends, and without a limit.
 */
public record DraftInternationalDialog(String country1, String country2)
    implements Query<List<InternationalDialog.Row>> {
  private static final DialogPoints POINTS =
      new DialogPoints(
          /* firstReplied= */ 4,
          /* secondReplied= */ 1,
          /* firstLikes= */ 10,
          /* secondLikes= */ 1,
          /* areFriends= */ 15);

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code country1} or {@code country2} is null
   */
  public DraftInternationalDialog {
    requireNonNull(country1, "country1");
    requireNonNull(country2, "country2");
  }

  @Override
  public List<InternationalDialog.Row> run(Graph graph) {
    Persons persons = graph.persons();
    Rows first = Select.residents(graph, country1);
    Rows second = Select.residents(graph, country2);
    try (Work work = Work.begin(graph)) {
      // Pairs without any contact all score 0, so only the lowest ids can win. Of those it takes
      // two, since nobody pairs with themselves.
      Batch lowestIds =
          Batches.of(work, second).rank(Order.by(Tie.id(persons)).limit(2)).tuples(work);
      Batch strangers =
          Batches.of(work, first)
              .pairWith(lowestIds)
              .keepTuples((person1, person2, unused) -> person1 != person2)
              .valueOf(0);
      return Contacts.bestPerCity(
              POINTS.score(Contacts.ofAnyone(work, first, second)).addAll(strangers))
          .rank(Order.highestScore().then(Tie.id(persons).ofKey()).then(Tie.id(persons)))
          .listPairs(
              (person1, person2, score) ->
                  new InternationalDialog.Row(
                      persons.id(person1),
                      persons.id(person2),
                      graph.places().name(persons.city(person1)),
                      (int) score));
    }
  }
}
