package io.kithdb.query.interactive;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.TagClasses;
import io.kithdb.operator.Groups;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * IC 12: the 20 friends with the most direct replies to posts that carry a tag of a class, or of
 * any class below it. Ties go by id.
 */
public record ExpertSearch(long personId, String tagClassName)
    implements Query<List<ExpertSearch.Row>> {
  /** A friend, the sorted tags that made their replies count, and those replies. */
  public record Row(
      long personId, String firstName, String lastName, List<String> tagNames, int replyCount) {
    /** Copies the lists. */
    public Row {
      tagNames = List.copyOf(tagNames);
    }
  }

  /** Refuses senseless parameters. */
  public ExpertSearch {
    requireNonNull(tagClassName, "tagClassName");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    RowSet topics = tagsBelow(graph);
    Groups answered = new Groups(persons);
    TopK top = new TopK(20, persons.byId());
    for (int friend : Select.friends(graph, personId)) {
      Rows comments = persons.comments(friend);
      int replies = 0;
      for (int i = 0; i < comments.size(); i++) {
        int parent = messages.parent(comments.get(i));
        if (!messages.isComment(parent) && topics.containsAny(messages.tags(parent))) {
          answered.add(friend, parent);
          replies++;
        }
      }
      if (replies > 0) {
        top.offer(replies, friend);
      }
    }
    return top.map(
        friend ->
            new Row(
                persons.id(friend.row()),
                persons.firstName(friend.row()),
                persons.lastName(friend.row()),
                tagNames(graph, answered, friend.row(), topics),
                friend.count()));
  }

  private RowSet tagsBelow(Graph graph) {
    TagClasses classes = graph.tagClasses();
    RowSet tags = new RowSet(graph.tags());
    IntArrayList pending = IntArrayList.of(classes.findByName(tagClassName));
    while (!pending.isEmpty()) {
      int tagClass = pending.popInt();
      tags.addAll(classes.tags(tagClass));
      pending.addElements(pending.size(), classes.subclasses(tagClass).toArray());
    }
    return tags;
  }

  private static List<String> tagNames(Graph graph, Groups answered, int friend, RowSet topics) {
    RowSet seen = new RowSet(graph.tags());
    for (int entry = answered.first(friend); entry != NONE; entry = answered.next(entry)) {
      seen.addAll(graph.messages().tags(answered.value(entry)));
    }
    TopK sorted = new TopK(Integer.MAX_VALUE, graph.tags().byName());
    for (int tag : seen.toArray()) {
      if (topics.contains(tag)) {
        sorted.offer(0, tag);
      }
    }
    return sorted.map(tag -> graph.tags().name(tag.row()));
  }
}
