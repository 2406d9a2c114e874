package io.kithdb.snb.workload.texts;

import io.kithdb.Kith;
import io.kithdb.cypher.Conventions;
import io.kithdb.cypher.Cypher;
import io.kithdb.graph.Query;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.LocalEngine;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.Update;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A database whose inserts are LDBC's Interactive texts, with the parameters that LDBC's driver
 * binds.
 */
final class LdbcInserts implements Engine {
  private static final List<Class<?>> NUMBERED =
      List.of(
          AddPerson.class,
          AddPostLike.class,
          AddCommentLike.class,
          AddForum.class,
          AddMembership.class,
          AddPost.class,
          AddComment.class,
          AddFriendship.class);

  private final Kith db;
  private final Engine reads;
  private final List<Cypher> texts;
  private final Consumer<Update> afterEach;

  LdbcInserts(Kith db, LdbcTexts folder, Consumer<Update> afterEach) {
    this.db = db;
    this.reads = new LocalEngine(db);
    this.afterEach = afterEach;
    this.texts =
        IntStream.rangeClosed(1, NUMBERED.size())
            .mapToObj(
                number ->
                    Cypher.prepare(
                        TextFile.read(folder.fileOf("interactive-update-" + number)),
                        Conventions.INTERACTIVE))
            .toList();
  }

  @Override
  public void apply(Update update) {
    db.execute(texts.get(NUMBERED.indexOf(update.getClass())).with(parametersOf(update)));
    afterEach.accept(update);
  }

  private Map<String, Object> parametersOf(Update update) {
    String noun =
        update.getClass().getSimpleName().substring("Add".length()).toLowerCase(Locale.ROOT);
    Map<String, String> renamed =
        Map.of(
            "id",
            noun + "Id",
            "firstName",
            "personFirstName",
            "lastName",
            "personLastName",
            "locationIp",
            "locationIP",
            "title",
            "forumTitle",
            "moderatorId",
            "moderatorPersonId",
            "authorId",
            "authorPersonId",
            "creationDate",
            update instanceof AddMembership ? "joinDate" : "creationDate");
    Map<String, Object> parameters = new HashMap<>();
    Iterator<Object> values = RecordShape.valuesOf(update).iterator();
    RecordShape.of(update.getClass())
        .names()
        .forEach(name -> parameters.put(renamed.getOrDefault(name, name), bound(values.next())));
    if (update instanceof AddComment comment) {
      boolean answersPost =
          db.query(graph -> !graph.messages().isComment(graph.messages().find(comment.parentId())));
      parameters.put("replyToPostId", answersPost ? comment.parentId() : -1);
      parameters.put("replyToCommentId", answersPost ? -1 : comment.parentId());
    }
    return parameters;
  }

  private static Object bound(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(LdbcInserts::bound).toList();
    } else if (value instanceof AddPerson.Affiliation affiliation) {
      return RecordShape.valuesOf(affiliation);
    } else if (value instanceof LocalDate day) {
      return day.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli();
    }
    return value instanceof Instant time ? time.toEpochMilli() : value;
  }

  @Override
  public <R> R query(Query<R> query, Duration timeout) {
    return reads.query(query, timeout);
  }

  @Override
  public Optional<LocalDate> nextBatch() {
    return Optional.empty();
  }

  @Override
  public void applyNextBatch() {
    throw new NoSuchElementException();
  }

  @Override
  public long persons() {
    return reads.persons();
  }

  @Override
  public void close() {
    reads.close();
  }
}
