package io.kithdb.bench.data;

import io.kithdb.Kith;
import io.kithdb.Transaction;
import io.kithdb.query.site.PagedQuery;
import io.kithdb.query.site.Pages;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.Update;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds a long list of each paged kind, since SNB has few that reach page 1,000. Each fan of a star
 * befriends them, joins their forum, and likes their first post. For each fan, the star posts once
 * more, and one of the friends of a reader answers that first post.
 */
public final class LongLists {
  private static final int READERS_FRIENDS = 100;
  private static final String TEXT = "A sentence about as long as a short post on a social site.";

  private final Transaction tx;
  private final long city;
  private final long country;
  private final List<Update> updates = new ArrayList<>();
  private Instant now = Instant.parse("2030-01-01T00:00:00Z");

  private LongLists(Transaction tx) {
    this.tx = tx;
    this.city = tx.query(graph -> graph.places().id(graph.persons().city(0)));
    this.country = tx.query(graph -> graph.places().id(graph.persons().country(0)));
  }

  /** The lists by name, each with at least a number of rows. The graph must be freshly loaded. */
  public static Map<String, PagedQuery<?>> addTo(Kith db, int rows) {
    return db.transact(tx -> new LongLists(tx).add(rows));
  }

  private Map<String, PagedQuery<?>> add(int rows) {
    long star = person();
    long reader = person();
    long forum = tx.newForumId();
    updates.add(new AddForum(forum, "Fans", tick(), star, List.of()));
    long famous = post(star, forum);
    List<Long> writers = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      long fan = person();
      if (row < READERS_FRIENDS) {
        writers.add(fan);
        updates.add(new AddFriendship(reader, fan, tick()));
      }
      updates.add(new AddFriendship(star, fan, tick()));
      updates.add(new AddMembership(forum, fan, tick()));
      updates.add(new AddPostLike(fan, famous, tick()));
      reply(writers.get(row % READERS_FRIENDS), famous);
      post(star, forum);
    }
    tx.applyAll(updates);

    Map<String, PagedQuery<?>> lists = new LinkedHashMap<>();
    lists.put("feed", Pages.feed(reader));
    lists.put("messages", Pages.messagesOf(star));
    lists.put("friends", Pages.friendsOf(star));
    lists.put("posts", Pages.postsIn(forum));
    lists.put("members", Pages.membersOf(forum));
    lists.put("replies", Pages.repliesTo(famous));
    lists.put("likers", Pages.likersOf(famous));
    return lists;
  }

  private long person() {
    long id = tx.newPersonId();
    updates.add(
        new AddPerson(
            id,
            "Ada",
            "Silva",
            "",
            LocalDate.EPOCH,
            tick(),
            "",
            "",
            city,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of()));
    return id;
  }

  private long post(long author, long forum) {
    long id = tx.newMessageId();
    updates.add(
        new AddPost(
            id, "", tick(), "", "", "en", TEXT, TEXT.length(), author, forum, country, List.of()));
    return id;
  }

  private void reply(long author, long parent) {
    updates.add(
        new AddComment(
            tx.newMessageId(),
            tick(),
            "",
            "",
            TEXT,
            TEXT.length(),
            author,
            country,
            parent,
            List.of()));
  }

  private Instant tick() {
    now = now.plusMillis(1);
    return now;
  }
}
