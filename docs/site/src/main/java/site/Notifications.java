package site;

import io.kithdb.Commit;
import io.kithdb.CommitListener;
import io.kithdb.ElementChange;
import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells persons of new followers and reactions, from the feed of commits, so that no request waits
 * for that.
 *
 * <p>The feed is not kept across a restart, and may have gaps. So each new follow or reaction is
 * marked {@code untold}, and the commit that makes its notification takes the mark away. A search
 * for the marks then makes up for whatever the feed did not bring, and nothing is told twice.
 */
record Notifications(Kith db) implements CommitListener {
  private static final String TELL =
      """
      UNWIND $events AS id
      MATCH (actor:Person)-[event:FOLLOWS|REACTED]->(target)
      WHERE elementId(event) = id AND event.untold
      OPTIONAL MATCH (target)-[:HAS_CREATOR]->(author)
      REMOVE event.untold
      WITH actor, event, coalesce(author, target) AS reader,
           CASE WHEN author IS NOT NULL THEN target.id END AS postId
      WHERE reader <> actor AND NOT (reader)-[:BLOCKS]-(actor)
      CREATE (actor)-[:NOTIFIED {kind: coalesce(event.kind, 'follow'), postId: postId, at: datetime()}]->(reader)""";
  private static final Cypher UNTOLD =
      Cypher.prepare(
          "MATCH ()-[event:FOLLOWS|REACTED]->() WHERE event.untold RETURN elementId(event)");
  private static final Cypher NEWEST =
      Cypher.prepare(
          """
          MATCH (actor:Person)-[n:NOTIFIED]->(:Person {id: $me})
          RETURN n.kind AS kind, actor.id AS personId, n.postId AS postId, toString(n.at) AS at
          ORDER BY n.at DESC, personId LIMIT $limit""");

  /** The kind is "follow", or that of a reaction to the post. */
  record Notification(String kind, long personId, @Nullable Long postId, String at) {}

  /** Subscribes first, so that nothing falls between the search and the feed. */
  void start() {
    db.subscribe(this);
    catchUp();
  }

  @Override
  public void committed(Commit commit) {
    tell(
        commit.relationships().stream()
            .filter(
                change -> change.isAdded() && change.element().properties().containsKey("untold"))
            .map(ElementChange::elementId)
            .toList());
  }

  @Override
  public void missed(long first, long last) {
    catchUp();
  }

  Response list(Request request) {
    return Accounts.newest(db, request, NEWEST, Notification.class);
  }

  private void catchUp() {
    tell(db.query(UNTOLD.as(String.class)));
  }

  private void tell(List<String> events) {
    if (!events.isEmpty()) {
      db.execute(TELL, Map.of("events", events));
    }
  }
}
