package io.kithdb.operator;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;

/**
 * The best-scoring pair of persons for each city of a country, the second of them living in another
 * given country. A pair earns 4 if the first replied to the second, 1 for the reverse, 10 if the
 * first likes a message of the second, and 1 for the reverse. Ties go to the lowest ids.
 */
public final class Dialogs {
  private static final int MORSEL_PERSONS = 16;

  private final Graph graph;
  private final Persons persons;
  private final int country1;
  private final int country2;
  private final Int2ObjectMap<TopK> bestByCity = new Int2ObjectOpenHashMap<>();

  /** Starts with no pairs, for two countries of which either may be {@link Table#NONE}. */
  public Dialogs(Graph graph, int country1, int country2) {
    this.graph = graph;
    this.persons = graph.persons();
    this.country1 = country1;
    this.country2 = country2;
  }

  /** Considers every pair of friends. */
  public void addFriends() {
    addPairs(true, 0);
  }

  /** Considers every pair with a contact of any kind, giving friends a bonus. */
  public void addContacts(int friendBonus) {
    addPairs(false, friendBonus);
  }

  /** Considers one pair. */
  public synchronized void add(int score, int person1, int person2) {
    bestByCity
        .computeIfAbsent(persons.city(person1), city -> ranking(1))
        .offer(score, person1, person2);
  }

  /**
   * The best of the cities' pairs, with the first person as the row and the second as the detail.
   */
  public TopK top(int limit) {
    TopK top = ranking(limit);
    bestByCity.values().forEach(top::addAll);
    return top;
  }

  /** Contacts are known from either end, so this walks the smaller country. */
  private void addPairs(boolean friendsOnly, int friendBonus) {
    Rows residents1 = graph.places().countryResidents(country1);
    Rows residents2 = graph.places().countryResidents(country2);
    boolean fromFirst = residents1.size() <= residents2.size();
    Rows walked = fromFirst ? residents1 : residents2;
    RowSet partners = RowSet.of(persons, fromFirst ? residents2 : residents1);
    Scan.each(
        graph,
        walked.toArray(),
        MORSEL_PERSONS,
        () -> new Contacts(graph),
        (contacts, person) -> {
          if (friendsOnly && !partners.containsAny(persons.friends(person))) {
            return;
          }
          contacts.load(person);
          for (int i = 0; i < contacts.size(); i++) {
            int other = contacts.get(i);
            if (partners.contains(other)
                && other != person
                && (!friendsOnly || contacts.isFriend(other))) {
              int score =
                  score(contacts, other, fromFirst) + (contacts.isFriend(other) ? friendBonus : 0);
              add(score, fromFirst ? person : other, fromFirst ? other : person);
            }
          }
        },
        (left, right) -> {});
  }

  private static int score(Contacts contacts, int other, boolean fromFirst) {
    return (contacts.repliedTo(other) ? (fromFirst ? 4 : 1) : 0)
        + (contacts.gotReplyFrom(other) ? (fromFirst ? 1 : 4) : 0)
        + (contacts.liked(other) ? (fromFirst ? 10 : 1) : 0)
        + (contacts.gotLikeFrom(other) ? (fromFirst ? 1 : 10) : 0);
  }

  private TopK ranking(int limit) {
    return new TopK(limit, persons.byId(), persons.byId());
  }
}
