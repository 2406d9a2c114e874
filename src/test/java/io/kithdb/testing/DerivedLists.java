package io.kithdb.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.store.view.EdgeList;
import io.kithdb.store.view.TableView;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Holds the lists that the read view does not show against their definitions in those that it does.
 */
final class DerivedLists {
  private DerivedLists() {}

  static void check(Graph graph) {
    if (!(graph.persons() instanceof TableView stored)) {
      return;
    }
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    persons.forEach(
        person -> {
          Map<Integer, Long> postedIn = counts(rows(persons.posts(person)).map(messages::forum));
          assertEquals(postedIn, payloads(stored.list(SnbRelations.POSTED_IN, person)));
          Map<Integer, Long> joined = payloads(stored.list(SnbRelations.MEMBERSHIPS, person));
          joined.keySet().retainAll(postedIn.keySet());
          assertEquals(joined, payloads(stored.list(SnbRelations.POSTING_MEMBERSHIPS, person)));
          assertEquals(
              counts(
                  rows(persons.comments(person))
                      .map(messages::parent)
                      .filter(parent -> messages.parent(parent) < 0)),
              payloads(stored.list(SnbRelations.ANSWERED_POSTS, person)));
          assertEquals(
              counts(rows(persons.posts(person)).flatMap(post -> rows(messages.tags(post)))),
              counts(rows(stored.list(SnbRelations.POST_TAGS, person))));
        });
    graph
        .forums()
        .forEach(
            forum ->
                assertEquals(
                    counts(rows(graph.forums().messages(forum)).map(messages::creator)),
                    payloads(stored.list(SnbRelations.WRITERS, forum))));
    graph
        .tags()
        .forEach(
            tag ->
                assertEquals(
                    rows(graph.tags().messages(tag))
                        .filter(message -> messages.parent(message) < 0)
                        .boxed()
                        .toList(),
                    rows(stored.list(SnbRelations.TAGGED_POSTS, tag)).boxed().toList()));
  }

  private static IntStream rows(Rows list) {
    return IntStream.of(list.toArray());
  }

  private static Map<Integer, Long> counts(IntStream rows) {
    return rows.boxed().collect(Collectors.groupingBy(row -> row, Collectors.counting()));
  }

  /** Each row must be there once, and where a bisection finds it. */
  private static Map<Integer, Long> payloads(EdgeList list) {
    Map<Integer, Long> payloads = new HashMap<>();
    for (int i = 0; i < list.size(); i++) {
      assertEquals(i, list.indexOf(list.get(i)));
      payloads.put(list.get(i), list.payload(i));
    }
    return payloads;
  }
}
