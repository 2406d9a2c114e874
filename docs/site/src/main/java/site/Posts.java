package site;

import io.kithdb.Kith;
import io.kithdb.Transaction;
import io.kithdb.graph.Graph;
import io.kithdb.query.site.Lookups;
import io.kithdb.query.site.MessageRow;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.EditMessage;
import java.time.Instant;
import java.util.List;

/** Writing, reading, editing and liking a post. */
record Posts(Kith db) {
  record Post(long id, String written, long authorId, String author, String content, int likes) {
    static Post of(MessageRow row) {
      return new Post(
          row.id(),
          row.creationDate().toString(),
          row.authorId(),
          row.authorFirstName() + " " + row.authorLastName(),
          row.content(),
          row.likeCount());
    }
  }

  Response write(Request request) {
    long author = request.id(0);
    String content = request.body("content").text("content");
    return db.transact(
        tx -> {
          long wall = tx.query(graph -> wallOf(graph, author));
          long id = tx.newMessageId();
          tx.apply(
              new AddPost(
                  id,
                  /* imageFile= */ "",
                  Instant.now(),
                  /* locationIp= */ "",
                  /* browserUsed= */ "",
                  /* language= */ "",
                  content,
                  content.length(),
                  author,
                  wall,
                  Home.COUNTRY,
                  /* tagIds= */ List.of()));
          return Response.created(tx.query(graph -> read(graph, id)));
        });
  }

  Response show(Request request) {
    return Response.ok(db.query(graph -> read(graph, request.id(0))));
  }

  Response edit(Request request) {
    EditMessage edit =
        EditMessage.of(request.id(0)).content(request.body("content").text("content"));
    return db.transact(
        tx -> {
          tx.apply(edit);
          return Response.ok(tx.query(graph -> read(graph, edit.id())));
        });
  }

  Response like(Request request) {
    return db.transact(
        tx -> {
          requireReachable(tx, request.id(0), request.id(1));
          tx.apply(new AddPostLike(request.id(1), request.id(0), Instant.now()));
          return Response.DONE;
        });
  }

  /** Checks that a post and a person exist, and that no block stands between them. */
  static void requireReachable(Transaction tx, long post, long person) {
    long author = tx.query(graph -> read(graph, post)).authorId();
    tx.query(graph -> Accounts.find(graph, person));
    Blocks.requireNone(tx, person, author);
  }

  /** On this site a person moderates one forum, which is their wall. */
  private static long wallOf(Graph graph, long personId) {
    return graph
        .forums()
        .id(graph.persons().moderatedForums(Accounts.find(graph, personId)).get(0));
  }

  static Post read(Graph graph, long id) {
    return Post.of(Lookups.message(id).run(graph).orElseThrow(() -> HttpError.missing("post", id)));
  }
}
