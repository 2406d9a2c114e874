package io.kithdb.load;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.disk.Disk;
import io.kithdb.graph.Affiliations;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Places;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.graph.TagClasses;
import io.kithdb.graph.Tags;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddOrganisation;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPlace;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** Writes a graph as a snapshot in the composite-merged-fk layout. */
public final class Exporter {
  private final Graph graph;
  private final SnbWriter out;

  private Exporter(Graph graph, SnbWriter out) {
    this.graph = graph;
    this.out = out;
  }

  public static void export(Graph graph, Disk disk, Path folder) throws IOException {
    try (SnbWriter out = new SnbWriter(disk, folder, null)) {
      Exporter exporter = new Exporter(graph, out);
      exporter.writeStaticTables();
      forEach(graph.persons(), exporter::person);
      forEach(graph.forums(), exporter::forum);
      forEach(graph.messages(), exporter::message);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void writeStaticTables() {
    Places places = graph.places();
    Organisations organisations = graph.organisations();
    TagClasses classes = graph.tagClasses();
    Tags tags = graph.tags();
    forEach(
        places,
        row ->
            out.insert(
                new AddPlace(
                    places.id(row),
                    places.name(row),
                    places.url(row),
                    places.type(row),
                    optionalId(places, places.parent(row)))));
    forEach(
        organisations,
        row ->
            out.insert(
                new AddOrganisation(
                    organisations.id(row),
                    organisations.type(row),
                    organisations.name(row),
                    organisations.url(row),
                    places.id(organisations.place(row)))));
    forEach(
        classes,
        row ->
            out.insert(
                new AddTagClass(
                    classes.id(row),
                    classes.name(row),
                    classes.url(row),
                    optionalId(classes, classes.parent(row)))));
    forEach(
        tags,
        row ->
            out.insert(
                new AddTag(
                    tags.id(row), tags.name(row), tags.url(row), classes.id(tags.tagClass(row)))));
  }

  private void person(int row) throws IOException {
    Persons persons = graph.persons();
    long id = persons.id(row);
    out.insert(
        new AddPerson(
            id,
            persons.firstName(row),
            persons.lastName(row),
            persons.gender(row),
            persons.birthday(row),
            persons.creationInstant(row),
            persons.locationIp(row),
            persons.browserUsed(row),
            graph.places().id(persons.city(row)),
            persons.languages(row),
            persons.emails(row),
            tagIds(persons.interests(row)),
            affiliations(persons.universities(row)),
            affiliations(persons.companies(row))));
    DatedRows friends = persons.friends(row);
    for (int i = 0; i < friends.size(); i++) {
      if (id < persons.id(friends.get(i))) {
        out.insert(
            new AddFriendship(
                id, persons.id(friends.get(i)), Instant.ofEpochMilli(friends.date(i))));
      }
    }
    DatedRows forums = persons.memberships(row);
    for (int i = 0; i < forums.size(); i++) {
      out.insert(
          new AddMembership(
              graph.forums().id(forums.get(i)), id, Instant.ofEpochMilli(forums.date(i))));
    }
  }

  private void forum(int row) throws IOException {
    Forums forums = graph.forums();
    long moderatorId =
        optionalId(graph.persons(), forums.moderator(row)).orElse(SnbWriter.NO_MODERATOR);
    out.insert(
        new AddForum(
            forums.id(row),
            forums.title(row),
            forums.creationInstant(row),
            moderatorId,
            tagIds(forums.tags(row))));
  }

  private void message(int row) throws IOException {
    Messages messages = graph.messages();
    long id = messages.id(row);
    long authorId = graph.persons().id(messages.creator(row));
    long countryId = graph.places().id(messages.country(row));
    int parent = messages.parent(row);
    if (parent == NONE) {
      out.insert(
          new AddPost(
              id,
              messages.imageFile(row),
              messages.creationInstant(row),
              messages.locationIp(row),
              messages.browserUsed(row),
              messages.language(row),
              messages.content(row),
              messages.length(row),
              authorId,
              graph.forums().id(messages.forum(row)),
              countryId,
              tagIds(messages.tags(row))));
    } else {
      out.insert(
          new AddComment(
              id,
              messages.creationInstant(row),
              messages.locationIp(row),
              messages.browserUsed(row),
              messages.content(row),
              messages.length(row),
              authorId,
              countryId,
              messages.id(parent),
              tagIds(messages.tags(row))),
          !messages.isComment(parent));
    }
    DatedRows likers = messages.likers(row);
    for (int i = 0; i < likers.size(); i++) {
      long likerId = graph.persons().id(likers.get(i));
      Instant date = Instant.ofEpochMilli(likers.date(i));
      out.insert(
          parent == NONE
              ? new AddPostLike(likerId, id, date)
              : new AddCommentLike(likerId, id, date));
    }
  }

  private List<Long> tagIds(Rows tags) {
    return Arrays.stream(tags.toArray()).mapToObj(graph.tags()::id).toList();
  }

  private List<AddPerson.Affiliation> affiliations(Affiliations list) {
    return IntStream.range(0, list.size())
        .mapToObj(
            i -> new AddPerson.Affiliation(graph.organisations().id(list.get(i)), list.year(i)))
        .toList();
  }

  private static OptionalLong optionalId(Table table, int row) {
    return row == NONE ? OptionalLong.empty() : OptionalLong.of(table.id(row));
  }

  private static void forEach(Table table, RowWriter writer) {
    table.forEach(
        row -> {
          try {
            writer.write(row);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private interface RowWriter {
    void write(int row) throws IOException;
  }
}
