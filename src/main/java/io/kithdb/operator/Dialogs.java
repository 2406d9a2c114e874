package io.kithdb.operator;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.steps.Contacts;
import io.kithdb.snb.steps.DialogPoints;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;

/**
 * The best-scoring pair of persons for each city of a country, the second of them living in another
 * given country. A pair earns 4 if the first replied to the second, 1 for the reverse, 10 if the
 * first likes a message of the second, and 1 for the reverse. Ties go to the lowest ids.
 */
public final class Dialogs {
  private final Graph graph;
  private final Persons persons;
  private final Rows residents1;
  private final Rows residents2;
  private final Int2ObjectMap<TopK> bestByCity = new Int2ObjectOpenHashMap<>();

  /**
   * Starts with no pairs, for two countries of which either may be {@link Table#NONE}.
   *
   * @throws IndexOutOfBoundsException for any other row that is not a place's
   */
  public Dialogs(Graph graph, int country1, int country2) {
    Domain places = Domain.of(graph.places());
    this.graph = graph;
    this.persons = graph.persons();
    this.residents1 = graph.places().countryResidents(places.checkUnlessNone(country1));
    this.residents2 = graph.places().countryResidents(places.checkUnlessNone(country2));
  }

  /** Considers every pair of friends. */
  public void addFriends() {
    try (Work work = Work.begin(graph)) {
      addBest(points(0).score(Contacts.ofFriends(work, residents1, residents2)));
    }
  }

  /** Considers every pair with a contact of any kind, giving friends a bonus. */
  public void addContacts(int friendBonus) {
    try (Work work = Work.begin(graph)) {
      addBest(points(friendBonus).score(Contacts.ofAnyone(work, residents1, residents2)));
    }
  }

  /**
   * Considers one pair.
   *
   * @throws IndexOutOfBoundsException if a row is not a person's
   */
  public void add(int score, int person1, int person2) {
    Domain domain = Domain.of(persons);
    offer(score, domain.check(person1), domain.check(person2));
  }

  /**
   * The best of the cities' pairs, with the first person as the row and the second as the detail.
   */
  public TopK top(int limit) {
    TopK top = ranking(limit);
    bestByCity.values().forEach(top::addAll);
    return top;
  }

  private static DialogPoints points(int friendBonus) {
    return new DialogPoints(4, 1, 10, 1, friendBonus);
  }

  private void addBest(Batch pairs) {
    Batch best = Contacts.bestPerCity(pairs);
    for (int i = 0; i < best.size(); i++) {
      offer(best.value(i), best.key(i), best.row(i));
    }
  }

  private synchronized void offer(long score, int person1, int person2) {
    bestByCity
        .computeIfAbsent(persons.city(person1), city -> ranking(1))
        .offer(score, person1, person2);
  }

  private TopK ranking(int limit) {
    return new TopK(limit, persons.byId(), persons.byId());
  }
}
