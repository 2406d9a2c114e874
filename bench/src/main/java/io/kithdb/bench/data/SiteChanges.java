package io.kithdb.bench.data;

import io.kithdb.Kith;
import io.kithdb.Transaction;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.update.AddPost;
import io.kithdb.update.EditMessage;
import io.kithdb.update.EditPerson;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/** The small commits that a site makes, on random messages and their authors. */
public final class SiteChanges {
  private static final int TARGETS = 4096;

  /** Later than any generated message, as a new post is. */
  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

  private final Kith db;
  private final List<Target> targets;
  private long lastId;
  private long turn;

  /** A message with content, and its author. */
  public record Target(
      long messageId,
      String content,
      long forumId,
      long countryId,
      long authorId,
      String firstName,
      String lastName) {}

  /** The graph must be freshly loaded, so that all its rows are live. */
  public SiteChanges(Kith db, long seed) {
    this.db = db;
    this.lastId = db.transact(Transaction::newMessageId);
    this.targets =
        db.query(
            graph ->
                new Random(seed)
                    .ints(0, graph.messages().rowLimit())
                    .filter(graph.messages()::hasContent)
                    .limit(TARGETS)
                    .mapToObj(message -> target(graph, message))
                    .toList());
  }

  public List<Target> targets() {
    return targets;
  }

  /** The plain insert, which the others are compared with. */
  public Object insert(Target target) {
    return db.apply(post(++lastId, target));
  }

  public Map<String, Function<Target, Object>> others() {
    Map<String, Function<Target, Object>> changes = new LinkedHashMap<>();
    changes.put(
        "edit-last-name",
        at -> db.apply(EditPerson.of(at.authorId()).lastName(donor().lastName())));
    changes.put(
        "edit-first-name",
        at -> db.apply(EditPerson.of(at.authorId()).firstName(donor().firstName())));
    changes.put(
        "edit-content", at -> db.apply(EditMessage.of(at.messageId()).content(donor().content())));
    changes.put("transact-one-insert", this::insertInTransaction);
    return changes;
  }

  private Object insertInTransaction(Target target) {
    return db.transact(
        tx -> {
          lastId = tx.newMessageId();
          return tx.apply(post(lastId, target));
        });
  }

  private AddPost post(long id, Target at) {
    String content = donor().content();
    return new AddPost(
        id,
        "",
        NOW.plusMillis(turn),
        "192.0.2.1",
        "Firefox",
        "en",
        content,
        content.length(),
        at.authorId(),
        at.forumId(),
        at.countryId(),
        List.of());
  }

  /** Its cycle is one shorter than a pass, so each pass gives a target another row's values. */
  private Target donor() {
    return targets.get((int) (++turn % (TARGETS - 1)));
  }

  private static Target target(Graph graph, int message) {
    Messages messages = graph.messages();
    Persons persons = graph.persons();
    int author = messages.creator(message);
    return new Target(
        messages.id(message),
        messages.content(message),
        graph.forums().id(messages.forum(message)),
        graph.places().id(messages.country(message)),
        persons.id(author),
        persons.firstName(author),
        persons.lastName(author));
  }
}
