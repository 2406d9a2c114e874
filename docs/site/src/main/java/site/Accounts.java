package site;

import io.kithdb.Kith;
import io.kithdb.Snapshot;
import io.kithdb.Transaction;
import io.kithdb.cypher.Cypher;
import io.kithdb.graph.ForumKind;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Table;
import io.kithdb.query.site.Lookups;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddForumOfKind;
import io.kithdb.update.AddPerson;
import io.kithdb.update.EditPerson;
import io.kithdb.update.RemovePerson;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Signing up, and reading, editing and deleting an account. */
record Accounts(Kith db) {
  private static final int NEWEST_ROWS = 100;
  private static final Cypher ACCOUNT =
      Cypher.prepare(
          """
          MATCH (p:Person {id: $id})
          RETURN p.id AS id, p.email[0] AS email, p.firstName AS firstName, p.lastName AS lastName,
                 toString(p.birthday) AS birthday, coalesce(p.bio, '') AS bio""");

  record Account(
      long id, String email, String firstName, String lastName, String birthday, String bio) {}

  /** The row of a person, or else a 404. */
  static int find(Graph graph, long id) {
    int person = graph.persons().find(id);
    if (person == Table.NONE) {
      throw HttpError.missing("person", id);
    }
    return person;
  }

  /** The two persons in a request's path as $me and $other, if they exist and differ. */
  static Map<String, Long> pair(Transaction tx, Request request) {
    tx.query(graph -> List.of(find(graph, request.id(0)), find(graph, request.id(1))));
    if (request.id(0) == request.id(1)) {
      throw new HttpError(422, "invalid", "this takes two different persons");
    }
    return Map.of("me", request.id(0), "other", request.id(1));
  }

  /** The first rows of a list about the person in a request's path, who must exist. */
  static Response newest(Kith db, Request request, Cypher list, Class<? extends Record> row) {
    try (Snapshot now = db.snapshot()) {
      now.query(graph -> find(graph, request.id(0)));
      return Response.ok(
          Map.of(
              "rows",
              now.query(list.with(Map.of("me", request.id(0), "limit", NEWEST_ROWS)).as(row))));
    }
  }

  /** The check of the address, the person and their wall are one transaction. */
  Response signUp(Request request) {
    Body body = request.body("email", "firstName", "lastName", "birthday");
    String email = email(body);
    String firstName = body.text("firstName");
    String lastName = body.text("lastName");
    LocalDate birthday = body.date("birthday");
    return db.transact(
        tx -> {
          long id = tx.newPersonId();
          requireFree(tx, email, id);
          Instant now = Instant.now();
          tx.apply(
              new AddPerson(
                  id,
                  firstName,
                  lastName,
                  /* gender= */ "",
                  birthday,
                  now,
                  /* locationIp= */ "",
                  /* browserUsed= */ "",
                  Home.CITY,
                  /* languages= */ List.of(),
                  List.of(email),
                  /* tagIds= */ List.of(),
                  /* studyAt= */ List.of(),
                  /* workAt= */ List.of()));
          AddForum wall = new AddForum(tx.newForumId(), "Posts", now, id, List.of());
          tx.apply(new AddForumOfKind(wall, ForumKind.WALL));
          return Response.created(tx.query(graph -> read(graph, id)));
        });
  }

  Response show(Request request) {
    return Response.ok(db.query(graph -> read(graph, request.id(0))));
  }

  Response edit(Request request) {
    long id = request.id(0);
    Body body = request.body("email", "firstName", "lastName", "bio");
    return db.transact(
        tx -> {
          EditPerson edit = EditPerson.of(id);
          if (body.has("firstName")) {
            edit = edit.firstName(body.text("firstName"));
          }
          if (body.has("lastName")) {
            edit = edit.lastName(body.text("lastName"));
          }
          if (body.has("email")) {
            requireFree(tx, email(body), id);
            edit = edit.emails(List.of(email(body)));
          }
          tx.apply(edit);
          if (body.has("bio")) {
            tx.execute(
                "MATCH (p:Person {id: $id}) SET p.bio = $bio",
                Map.of("id", id, "bio", body.anyText("bio")));
          }
          return Response.ok(tx.query(graph -> read(graph, id)));
        });
  }

  /** Their wall, their posts and all their relationships go with them, the site's own included. */
  Response delete(Request request) {
    if (!db.apply(new RemovePerson(request.id(0))).changed()) {
      throw HttpError.missing("person", request.id(0));
    }
    return Response.DONE;
  }

  private static void requireFree(Transaction tx, String email, long owner) {
    if (tx.query(Lookups.personsWithEmail(email)).stream().anyMatch(id -> id != owner)) {
      throw new HttpError(409, "duplicate", "another account has the address " + email);
    }
  }

  /** In lower case, because the database compares addresses exactly. */
  private static String email(Body body) {
    String email = body.text("email").toLowerCase(Locale.ROOT);
    if (!email.matches("(?U)[^@;\\s]+@[^@;\\s]+")) {
      throw HttpError.badInput("email must be an address such as ada@example.org");
    }
    return email;
  }

  private static Account read(Graph graph, long id) {
    find(graph, id);
    return ACCOUNT.with(Map.of("id", id)).as(Account.class).run(graph).get(0);
  }
}
