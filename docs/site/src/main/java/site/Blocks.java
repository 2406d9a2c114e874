package site;

import io.kithdb.Kith;
import io.kithdb.Transaction;
import io.kithdb.cypher.Cypher;
import java.util.Map;

/**
 * While one of two persons blocks the other, neither can befriend, follow or react to the other.
 */
record Blocks(Kith db) {
  private static final String BLOCK =
      """
      MATCH (me:Person {id: $me}), (other:Person {id: $other})
      MERGE (me)-[block:BLOCKS]->(other) ON CREATE SET block.since = datetime()
      WITH me, other
      MATCH (me)-[tie:KNOWS|FOLLOWS|NOTIFIED]-(other) DELETE tie""";
  private static final String UNBLOCK =
      "MATCH (:Person {id: $me})-[block:BLOCKS]->(:Person {id: $other}) DELETE block";
  private static final String ANY =
      "MATCH (:Person {id: $me})-[:BLOCKS]-(:Person {id: $other}) RETURN 1 LIMIT 1";
  private static final Cypher BLOCKED =
      Cypher.prepare(
          """
          MATCH (:Person {id: $me})-[block:BLOCKS]->(p:Person)
          RETURN p.id AS id, p.firstName AS firstName, p.lastName AS lastName, toString(block.since) AS since
          ORDER BY block.since DESC, id LIMIT $limit""");

  /** It is part of the caller's transaction, so no block can come between it and the write. */
  static void requireNone(Transaction tx, long me, long other) {
    if (!tx.execute(ANY, Map.of("me", me, "other", other)).rows().isEmpty()) {
      throw new HttpError(
          403, "blocked", "one of the persons " + me + " and " + other + " blocks the other");
    }
  }

  /** Their friendship, follows and notifications of each other end with the same commit. */
  Response block(Request request) {
    db.transact(tx -> tx.execute(BLOCK, Accounts.pair(tx, request)));
    return Response.DONE;
  }

  Response unblock(Request request) {
    db.transact(tx -> tx.execute(UNBLOCK, Accounts.pair(tx, request)));
    return Response.DONE;
  }

  Response list(Request request) {
    return Accounts.newest(db, request, BLOCKED, Friends.Friend.class);
  }
}
