package io.kithdb.query.interactive;

import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.operator.TopK;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.time.Instant;
import java.util.List;

/**
 * IC 7: the 20 persons who most recently liked a message of a person, each with their latest like
 * (of equals, that of the lowest message id). Ties go by liker id.
 */
public record RecentLikers(long personId) implements Query<List<RecentLikers.Row>> {
  /** A liker and their latest like. A liker is new if not a friend. */
  public record Row(
      long personId,
      String firstName,
      String lastName,
      Instant likeDate,
      long messageId,
      String text,
      long minutesLatency,
      boolean isNew) {}

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    int person = persons.find(personId);
    LatestLikes likes = new LatestLikes(messages, persons.admirers(person).size());
    likes.addAll(persons.posts(person));
    likes.addAll(persons.comments(person));

    TopK top = new TopK(20, persons.byId());
    likes.offerTo(top);
    return top.map(
        like -> {
          int liker = like.row();
          int message = like.detail();
          long minutes = Math.floorDiv(like.score() - messages.creationDate(message), 60_000);
          return new Row(
              persons.id(liker),
              persons.firstName(liker),
              persons.lastName(liker),
              Instant.ofEpochMilli(like.score()),
              messages.id(message),
              messages.text(message),
              minutes,
              !persons.friends(person).contains(liker));
        });
  }

  /** Each liker's latest like among some messages, in space that follows the likes. */
  private static final class LatestLikes {
    private final Messages messages;
    private final Int2IntMap slotOfLiker;
    private final int[] likers;
    private final long[] dates;
    private final int[] liked;

    LatestLikes(Messages messages, int likeCount) {
      this.messages = messages;
      slotOfLiker = new Int2IntOpenHashMap(likeCount);
      slotOfLiker.defaultReturnValue(-1);
      likers = new int[likeCount];
      dates = new long[likeCount];
      liked = new int[likeCount];
    }

    void addAll(Rows written) {
      for (int i = 0; i < written.size(); i++) {
        DatedRows likes = messages.likers(written.get(i));
        for (int j = 0; j < likes.size(); j++) {
          add(likes.get(j), likes.date(j), written.get(i));
        }
      }
    }

    void offerTo(TopK top) {
      for (int slot = 0; slot < slotOfLiker.size(); slot++) {
        top.offer(dates[slot], likers[slot], liked[slot]);
      }
    }

    private void add(int liker, long date, int message) {
      int free = slotOfLiker.size();
      int slot = slotOfLiker.putIfAbsent(liker, free);
      if (slot < 0) {
        put(free, liker, date, message);
      } else if (date > dates[slot]
          || (date == dates[slot] && messages.id(message) < messages.id(liked[slot]))) {
        put(slot, liker, date, message);
      }
    }

    private void put(int slot, int liker, long date, int message) {
      likers[slot] = liker;
      dates[slot] = date;
      liked[slot] = message;
    }
  }
}
