package io.kithdb.stress;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.Kith;
import io.kithdb.graph.Graph;
import io.kithdb.graph.PlaceType;
import io.kithdb.graph.Query;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPlace;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
import io.kithdb.update.Update;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.StringJoiner;

/** A tiny graph, updates to it, and a reader that records each state that it sees. */
final class Village {
  static final long ANN = 1;
  static final long BO = 2;

  private static final long COUNTRY = 1;
  private static final long CITY = 2;
  private static final long FORUM = 1;
  private static final long TAG = 1;

  /** Enough to outlast a commit. A reader must not wait for ever, since it may run alone. */
  private static final int MAX_READS = 20_000;

  private Village() {}

  static Kith inMemory(Update... more) {
    return settle(Kith.builder().threads(1).empty(), more);
  }

  /** Adds Ann, Bo, a forum and more updates to an empty database. */
  static Kith settle(Kith db, Update... more) {
    db.applyAll(
        List.of(
            new AddPlace(COUNTRY, "Peru", "", PlaceType.COUNTRY, OptionalLong.empty()),
            new AddPlace(CITY, "Lima", "", PlaceType.CITY, OptionalLong.of(COUNTRY)),
            new AddTagClass(1, "Music", "", OptionalLong.empty()),
            new AddTag(TAG, "Jazz", "", 1),
            person(ANN, "Ann"),
            person(BO, "Bo"),
            new AddForum(FORUM, "Group", Instant.EPOCH, ANN, List.of())));
    db.applyAll(List.of(more));
    return db;
  }

  static Update person(long id, String name) {
    return new AddPerson(
        id,
        name,
        "",
        "",
        LocalDate.EPOCH,
        Instant.EPOCH,
        "",
        "",
        CITY,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  static Update post(long id, String content) {
    return new AddPost(
        id, "", Instant.EPOCH, "", "", "en", content, 1, ANN, FORUM, COUNTRY, List.of(TAG));
  }

  static Update reply(long id, long parent) {
    return new AddComment(id, Instant.EPOCH, "", "", "yes", 3, BO, COUNTRY, parent, List.of());
  }

  static Update like(long post) {
    return new AddPostLike(BO, post, Instant.EPOCH);
  }

  /** Commits updates and then one that does not fit, so that none of them may ever be seen. */
  static void refuse(Kith db, List<Update> fitting) {
    List<Update> updates = new ArrayList<>(fitting);
    updates.add(new AddFriendship(ANN, ANN, Instant.EPOCH));
    try {
      db.applyAll(updates);
    } catch (UpdateRefusedException expected) {
      return;
    }
    throw new AssertionError("a friendship with oneself was accepted");
  }

  /** A message's content, or a dash if its id is not found. */
  static String content(Graph graph, long id) {
    int row = graph.messages().find(id);
    return row == NONE ? "-" : graph.messages().content(row);
  }

  /**
   * As digits: the messages, then those in the forum, on the tag, liked by Bo and written by Bo.
   */
  static String counts(Graph graph) {
    int bo = graph.persons().find(BO);
    return ""
        + graph.messages().count()
        + graph.forums().messages(graph.forums().find(FORUM)).size()
        + graph.tags().messages(graph.tags().find(TAG)).size()
        + graph.persons().likedMessages(bo).size()
        + graph.persons().comments(bo).size();
  }

  /** Repeats a query until it gives a last answer. Returns the answers without their repeats. */
  static String watch(Kith db, Query<String> query, String last) {
    StringJoiner seen = new StringJoiner(" ");
    String previous = "";
    for (int read = 0; read < MAX_READS && !previous.equals(last); read++) {
      String answer = db.query(query);
      if (!answer.equals(previous)) {
        seen.add(answer);
      }
      previous = answer;
    }
    return seen.toString();
  }
}
