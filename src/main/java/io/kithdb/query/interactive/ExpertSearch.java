package io.kithdb.query.interactive;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.TagClasses;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Groups;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
      graph.workers().checkCancelled();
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
    Map<Integer, RowSet> tagsByFriend = new HashMap<>();
    for (int friend : top.rows()) {
      tagsByFriend.put(friend, tagsOfAnswered(graph, answered, friend));
    }
    // The experts share most of their tags, so the names are sorted once for all of them.
    int[] sorted = sortedByName(graph.tags(), tagsByFriend.values(), topics);
    return top.map(
        friend ->
            new Row(
                persons.id(friend.row()),
                persons.firstName(friend.row()),
                persons.lastName(friend.row()),
                Arrays.stream(sorted)
                    .filter(requireNonNull(tagsByFriend.get(friend.row()))::contains)
                    .mapToObj(graph.tags()::name)
                    .toList(),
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

  private static RowSet tagsOfAnswered(Graph graph, Groups answered, int friend) {
    RowSet seen = new RowSet(graph.tags());
    for (int entry = answered.first(friend); entry != NONE; entry = answered.next(entry)) {
      seen.addAll(graph.messages().tags(answered.value(entry)));
    }
    return seen;
  }

  private static int[] sortedByName(Tags tags, Collection<RowSet> sets, RowSet topics) {
    RowSet all = new RowSet(tags);
    sets.forEach(all::addAll);
    int[] sorted = Arrays.stream(all.toArray()).filter(topics::contains).toArray();
    IntArrays.quickSort(sorted, tags.byName()::compare);
    return sorted;
  }
}
