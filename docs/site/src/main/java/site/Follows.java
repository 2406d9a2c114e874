package site;

import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import java.util.Map;

/** One-way follows, which are relationships of the site's own between SNB's persons. */
record Follows(Kith db) {
  private static final String FOLLOW =
      """
      MATCH (me:Person {id: $me}), (other:Person {id: $other})
      MERGE (me)-[follow:FOLLOWS]->(other)
      ON CREATE SET follow.since = datetime(), follow.untold = true""";
  private static final String UNFOLLOW =
      "MATCH (:Person {id: $me})-[follow:FOLLOWS]->(:Person {id: $other}) DELETE follow";
  private static final Cypher FOLLOWERS =
      Cypher.prepare(
          """
          MATCH (p:Person)-[follow:FOLLOWS]->(:Person {id: $me})
          RETURN p.id AS id, p.firstName AS firstName, p.lastName AS lastName, toString(follow.since) AS since
          ORDER BY follow.since DESC, id LIMIT $limit""");

  /** Following again changes nothing. */
  Response follow(Request request) {
    return db.transact(
        tx -> {
          Map<String, Long> pair = Accounts.pair(tx, request);
          Blocks.requireNone(tx, request.id(0), request.id(1));
          tx.execute(FOLLOW, pair);
          return Response.DONE;
        });
  }

  Response unfollow(Request request) {
    db.transact(tx -> tx.execute(UNFOLLOW, Accounts.pair(tx, request)));
    return Response.DONE;
  }

  Response followers(Request request) {
    return Accounts.newest(db, request, FOLLOWERS, Friends.Friend.class);
  }
}
