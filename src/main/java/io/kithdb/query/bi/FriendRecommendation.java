package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Groups;
import io.kithdb.operator.Scan;
import io.kithdb.operator.TopK;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;

/**
 * BI 18: the 20 ordered pairs with the most mutual friends, among persons who are interested in a
 * tag and are not friends. Ties go by the two ids.
 */
public record FriendRecommendation(String tag) implements Query<List<FriendRecommendation.Row>> {
  /** An ordered pair and the friends that it shares. */
  public record Row(long person1Id, long person2Id, int mutualFriendCount) {}

  /** Refuses senseless parameters. */
  public FriendRecommendation {
    requireNonNull(tag, "tag");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Tags tags = graph.tags();
    int[] interested = tags.interestedPersons(tags.findByName(tag)).toArray();
    // A pair shares no more friends than either has. With the best connected first, in the scan and
    // in each group, the ranking soon turns most of the others away unread.
    IntArrays.unstableSort(
        interested, (left, right) -> persons.friends(right).size() - persons.friends(left).size());
    Groups byFriend = new Groups(persons);
    for (int rank = interested.length - 1; rank >= 0; rank--) {
      int person = interested[rank];
      Rows friends = persons.friends(person);
      for (int i = 0; i < friends.size(); i++) {
        byFriend.add(friends.get(i), person);
      }
    }
    MutualFriends pairs =
        Scan.each(
            graph,
            interested,
            32,
            () ->
                new MutualFriends(persons, byFriend, new TopK(20, persons.byId(), persons.byId())),
            MutualFriends::offerStrangers,
            (own, other) -> own.top.addAll(other.top));
    return pairs.top.map(
        pair -> new Row(persons.id(pair.row()), persons.id(pair.detail()), pair.count()));
  }
}
