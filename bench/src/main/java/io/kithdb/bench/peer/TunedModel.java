package io.kithdb.bench.peer;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.NamedTable;
import io.kithdb.graph.Persons;
import io.kithdb.graph.PlaceType;
import java.util.List;
import java.util.function.IntFunction;

/** The graph that the texts in neo4j.cypher read, whose types tell posts from comments. */
record TunedModel(Graph graph, Neo4jImport files) {
  void copy() {
    copyNodes();
    copyEdges();
  }

  private void copyNodes() {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Forums forums = graph.forums();
    named(
        graph.places(),
        row -> graph.places().type(row) == PlaceType.COUNTRY ? "Place;Country" : "Place");
    named(graph.organisations(), row -> "Organisation");
    named(graph.tagClasses(), row -> "TagClass");
    named(graph.tags(), row -> "Tag");
    files.nodes(
        forums,
        row -> "Forum",
        "title,created:long",
        row -> List.of(forums.title(row), forums.creationDate(row)));
    files.nodes(
        persons,
        row -> "Person",
        "firstName,lastName,gender,birthday:long,created:long,ip,browser,emails:string[],languages:string[]",
        row ->
            List.of(
                persons.firstName(row),
                persons.lastName(row),
                persons.gender(row),
                Peer.plain(persons.birthday(row)),
                persons.creationDate(row),
                persons.locationIp(row),
                persons.browserUsed(row),
                persons.emails(row),
                persons.languages(row)));
    files.nodes(
        messages,
        row -> messages.isComment(row) ? "Message;Comment" : "Message;Post",
        "created:long,text,length:int,ip,browser",
        row ->
            List.of(
                messages.creationDate(row),
                messages.text(row),
                messages.length(row),
                messages.locationIp(row),
                messages.browserUsed(row)));
  }

  private void copyEdges() {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    files.key(graph.places(), "PART_OF", graph.places(), graph.places()::parent);
    files.key(graph.organisations(), "LOCATED_IN", graph.places(), graph.organisations()::place);
    files.key(graph.tagClasses(), "SUBCLASS_OF", graph.tagClasses(), graph.tagClasses()::parent);
    files.key(graph.tags(), "OF_CLASS", graph.tagClasses(), graph.tags()::tagClass);
    files.key(persons, "LIVES_IN", graph.places(), persons::city);
    files.key(graph.forums(), "MODERATED_BY", persons, graph.forums()::moderator);
    files.key(
        messages,
        "POSTED_BY",
        persons,
        row -> messages.isComment(row) ? NONE : messages.creator(row));
    files.key(
        messages,
        "COMMENTED_BY",
        persons,
        row -> messages.isComment(row) ? messages.creator(row) : NONE);
    files.key(messages, "WRITTEN_IN", graph.places(), messages::country);
    files.key(messages, "REPLY_OF", messages, messages::parent);
    files.key(
        messages,
        "POSTED_IN",
        graph.forums(),
        row -> messages.isComment(row) ? NONE : messages.forum(row));
    files.edges(messages, "TAGGED", graph.tags(), messages::tags);
    files.edges(graph.forums(), "ABOUT", graph.tags(), graph.forums()::tags);
    files.edges(persons, "INTERESTED_IN", graph.tags(), persons::interests);
    files.dated(persons, "KNOWS", persons, persons::friends, "created:long", millis -> millis);
    files.dated(
        persons,
        "MEMBER_OF",
        graph.forums(),
        persons::memberships,
        "created:long",
        millis -> millis);
    files.dated(messages, "LIKED_BY", persons, messages::likers, "created:long", millis -> millis);
    files.affiliations("STUDIED_AT", persons::universities, "year:int");
    files.affiliations("WORKS_AT", persons::companies, "year:int");
  }

  private void named(NamedTable table, IntFunction<String> labels) {
    files.nodes(table, labels, "name", row -> List.of(table.name(row)));
  }
}
