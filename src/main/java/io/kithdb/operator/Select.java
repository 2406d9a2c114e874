package io.kithdb.operator;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Rows;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.EdgeKind;
import io.kithdb.snb.steps.Topics;

/** Selections of rows that several queries start from. */
public final class Select {

  private Select() {}

  /** The persons who live in the country with a name. */
  public static Rows residents(Graph graph, String country) {
    return graph.places().countryResidents(graph.places().findCountry(country));
  }

  /** The persons who live in the city with an external id. */
  public static int[] cityResidents(Graph graph, long cityId) {
    return graph.places().cityResidents(graph.places().find(cityId)).toArray();
  }

  /** The persons who work at any company with a name. */
  public static RowSet employees(Graph graph, String company) {
    RowSet employees = new RowSet(graph.persons());
    for (int namesake : graph.organisations().withName(company).toArray()) {
      employees.addAll(graph.organisations().employees(namesake));
    }
    return employees;
  }

  /** The person with an external id, or nobody. */
  public static int[] person(Graph graph, long personId) {
    int person = graph.persons().find(personId);
    return person == NONE ? new int[0] : new int[] {person};
  }

  /** The friends of the person with an external id. */
  public static int[] friends(Graph graph, long personId) {
    return graph.persons().friends(graph.persons().find(personId)).toArray();
  }

  /** The messages that carry the tag with a name, in creation order. */
  public static Rows messagesWithTag(Graph graph, String tag) {
    return graph.tags().messages(graph.tags().findByName(tag));
  }

  /** The tags whose direct class has a name. */
  public static Rows tagsOfClass(Graph graph, String tagClass) {
    return graph.tagClasses().tags(graph.tagClasses().findByName(tagClass));
  }

  /** The messages that carry some tag whose direct class has a name. */
  public static RowSet messagesOfClass(Graph graph, String tagClass) {
    Work work = Work.detached(graph);
    return new RowSet(
        graph.messages(),
        Topics.messagesWithAny(Batches.of(work, tagsOfClass(graph, tagClass)), EdgeKind.TAGGED));
  }

  /** Groups some messages by their creator. */
  public static Groups groupByCreator(Graph graph, Rows messages) {
    Domain.of(graph.messages()).check(messages);
    Groups groups = new Groups(graph.persons());
    for (int i = 0; i < messages.size(); i++) {
      groups.add(graph.messages().creator(messages.get(i)), messages.get(i));
    }
    return groups;
  }
}
