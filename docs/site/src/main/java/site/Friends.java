package site;

import io.kithdb.Kith;
import io.kithdb.query.site.Page;
import io.kithdb.query.site.PagedQuery;
import io.kithdb.query.site.Pages;
import io.kithdb.query.site.PersonRow;
import io.kithdb.update.AddFriendship;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Friendships, and the feed of what friends have posted. */
record Friends(Kith db) {
  record Friend(long id, String firstName, String lastName, String since) {
    static Friend of(PersonRow row) {
      return new Friend(row.id(), row.firstName(), row.lastName(), row.since().toString());
    }
  }

  /** A page, and the cursor of the next one if there is one. */
  record Listing(List<?> rows, @Nullable String next) {}

  /** The database itself refuses a missing person, a repeated friendship and one with oneself. */
  Response befriend(Request request) {
    return db.transact(
        tx -> {
          Blocks.requireNone(tx, request.id(0), request.id(1));
          tx.apply(new AddFriendship(request.id(0), request.id(1), Instant.now()));
          return Response.DONE;
        });
  }

  Response list(Request request) {
    return page(request, Pages.friendsOf(request.id(0)), Friend::of);
  }

  Response feed(Request request) {
    return page(request, Pages.feed(request.id(0)), Posts.Post::of);
  }

  /** The list of an absent person is empty, so the same query also checks that they exist. */
  private <T> Response page(Request request, PagedQuery<T> list, Function<T, Record> shown) {
    PagedQuery<T> wanted = request.pageOf(list);
    Page<T> page =
        db.query(
            graph -> {
              Accounts.find(graph, request.id(0));
              return wanted.run(graph);
            });
    return Response.ok(
        new Listing(page.rows().stream().map(shown).toList(), page.next().orElse(null)));
  }
}
