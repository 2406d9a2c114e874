package io.kithdb.query.interactive;

import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.TopK;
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
    LatestLikes likes = new LatestLikes(graph);
    likes.addAll(persons.posts(person));
    likes.addAll(persons.comments(person));

    TopK top = new TopK(20, persons.byId());
    for (int liker : likes.likers.toArray()) {
      top.offer(likes.dates[liker], liker, likes.liked[liker]);
    }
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

  /** Each liker's latest like among some messages. */
  private static final class LatestLikes {
    private final Messages messages;
    private final RowSet likers;
    private final long[] dates;
    private final int[] liked;

    LatestLikes(Graph graph) {
      messages = graph.messages();
      likers = new RowSet(graph.persons());
      dates = new long[graph.persons().rowLimit()];
      liked = new int[dates.length];
    }

    void addAll(Rows written) {
      for (int i = 0; i < written.size(); i++) {
        DatedRows likes = messages.likers(written.get(i));
        for (int j = 0; j < likes.size(); j++) {
          add(likes.get(j), likes.date(j), written.get(i));
        }
      }
    }

    private void add(int liker, long date, int message) {
      if (likers.add(liker)
          || date > dates[liker]
          || (date == dates[liker] && messages.id(message) < messages.id(liked[liker]))) {
        dates[liker] = date;
        liked[liker] = message;
      }
    }
  }
}
