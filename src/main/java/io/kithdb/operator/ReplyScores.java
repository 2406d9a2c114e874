package io.kithdb.operator;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Replies;
import io.kithdb.graph.Window;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Scores pairs of persons by their direct replies to each other, within the forums of a window.
 * Scores are in half points: 2 for a reply to a post, and 1 for a reply to a comment.
 */
public final class ReplyScores {
  private final Graph graph;
  private final Messages messages;
  private final Window forums;

  /** Counts the replies in the forums that were created in an interval. */
  public ReplyScores(Graph graph, Interval forumCreation) {
    this.graph = graph;
    this.messages = graph.messages();
    this.forums = forumCreation.in(graph.forums());
  }

  /**
   * Weighs paths of persons by the points along them: heaviest first, then by their ids in turn.
   */
  public List<WeightedPath> weigh(List<int[]> paths) {
    Long2IntMap scores = new Long2IntOpenHashMap();
    List<WeightedPath> weighted = new ArrayList<>(paths.size());
    for (int[] path : paths) {
      graph.workers().checkCancelled();
      long halfPoints = 0;
      Long[] ids = new Long[path.length];
      Arrays.setAll(ids, i -> graph.persons().id(path[i]));
      for (int i = 1; i < path.length; i++) {
        halfPoints +=
            scores.computeIfAbsent(
                Pairs.of(path[i - 1], path[i]),
                (long pair) -> between(Pairs.first(pair), Pairs.second(pair)));
      }
      weighted.add(new WeightedPath(List.of(ids), halfPoints / 2.0));
    }
    weighted.sort(
        Comparator.comparingDouble(WeightedPath::weight)
            .reversed()
            .thenComparing(path -> path.personIds().toArray(Long[]::new), Arrays::compare));
    return Collections.unmodifiableList(weighted);
  }

  /** The score of two persons. Reads the replies of the one who has fewer. */
  public int between(int person1, int person2) {
    Persons persons = graph.persons();
    int person = replyCount(person1) <= replyCount(person2) ? person1 : person2;
    int other = person == person1 ? person2 : person1;
    return scoreWith(persons.comments(person), other)
        + scoreWith(persons.repliesReceived(person), other);
  }

  /** Prices every friendship at 1 / (points + 1), in units of {@link EdgeCosts#ONE}. */
  public EdgeCosts asCosts() {
    Persons persons = graph.persons();
    RowSet counted = repliesInForums();
    Counts scores = new Counts(persons);
    return (person, friends, costs) -> {
      // Only the friends' scores are read, so only theirs need a reset.
      scores.reset(friends);
      addScores(persons.comments(person), counted, scores);
      addScores(persons.repliesReceived(person), counted, scores);
      for (int i = 0; i < friends.size(); i++) {
        int score = scores.get(friends.get(i));
        costs[i] = score == 0 ? EdgeCosts.ONE : 2 * EdgeCosts.ONE / (score + 2);
      }
    };
  }

  private RowSet repliesInForums() {
    return Scan.rows(
        graph,
        forums,
        () -> new RowSet(messages),
        (set, from, to) -> {
          for (int forum = from; forum < to; forum++) {
            set.addAll(graph.forums().messages(forum));
          }
        },
        RowSet::addAll);
  }

  private void addScores(Replies replies, RowSet counted, Counts scores) {
    for (int i = 0; i < replies.size(); i++) {
      if (counted.contains(replies.get(i))) {
        scores.add(replies.partner(i), halfPoints(replies.get(i)));
      }
    }
  }

  private int scoreWith(Replies replies, int partner) {
    int score = 0;
    for (int i = 0; i < replies.size(); i++) {
      if (replies.partner(i) == partner && forums.contains(messages.forum(replies.get(i)))) {
        score += halfPoints(replies.get(i));
      }
    }
    return score;
  }

  private int halfPoints(int reply) {
    return messages.parent(reply) == messages.root(reply) ? 2 : 1;
  }

  private int replyCount(int person) {
    return graph.persons().comments(person).size() + graph.persons().repliesReceived(person).size();
  }
}
