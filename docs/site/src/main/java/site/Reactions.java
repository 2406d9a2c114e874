package site;

import io.kithdb.Kith;
import io.kithdb.Snapshot;
import io.kithdb.cypher.Cypher;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A person has at most one reaction to a post, and may change its kind. */
record Reactions(Kith db) {
  private static final List<String> KINDS = List.of("love", "laugh", "wow", "sad");

  private static final String REACT =
      """
      MATCH (me:Person {id: $me}), (post:Post {id: $post})
      MERGE (me)-[reaction:REACTED]->(post) ON CREATE SET reaction.untold = true
      SET reaction.kind = $kind""";
  private static final String WITHDRAW =
      "MATCH (:Person {id: $me})-[reaction:REACTED]->(:Post {id: $post}) DELETE reaction";
  private static final Cypher TOTALS =
      Cypher.prepare(
          "MATCH (:Post {id: $post})<-[r:REACTED]-() RETURN r.kind AS kind, count(*) AS count");

  record Total(String kind, long count) {}

  Response react(Request request) {
    long post = request.id(0);
    long me = request.id(1);
    String kind = request.body("kind").text("kind");
    if (!KINDS.contains(kind)) {
      throw HttpError.badInput("kind must be one of " + KINDS);
    }
    return db.transact(
        tx -> {
          Posts.requireReachable(tx, post, me);
          tx.execute(REACT, Map.of("me", me, "post", post, "kind", kind));
          return Response.DONE;
        });
  }

  Response withdraw(Request request) {
    db.execute(WITHDRAW, Map.of("post", request.id(0), "me", request.id(1)));
    return Response.DONE;
  }

  Response totals(Request request) {
    Map<String, Long> totals = new LinkedHashMap<>();
    KINDS.forEach(kind -> totals.put(kind, 0L));
    try (Snapshot now = db.snapshot()) {
      now.query(graph -> Posts.read(graph, request.id(0)));
      now.query(TOTALS.with(Map.of("post", request.id(0))).as(Total.class))
          .forEach(total -> totals.put(total.kind(), total.count()));
    }
    return Response.ok(totals);
  }
}
