package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.FORUM_MESSAGES;
import static io.kithdb.snb.batch.IntProperty.FORUM;
import static io.kithdb.snb.batch.IntProperty.PARENT;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Window;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Morsels;

/**
 * Scores pairs of persons by their direct replies to each other, within the forums of a window.
 * Scores are in half points: 2 for a reply to a post, and 1 for a reply to a comment.
 */
public final class ReplyPoints {
  private static final int MORSEL_FORUMS = 512;

  private ReplyPoints() {}

  /** The score of two persons. Reads the replies of the one who has fewer. */
  public static long between(Work work, Window forums, int person1, int person2) {
    Persons persons = work.graph().persons();
    int person = replyCount(persons, person1) <= replyCount(persons, person2) ? person1 : person2;
    int other = person == person1 ? person2 : person1;
    Work.Scope scope = work.scope();
    Batch replies = Batches.empty(work).addWithPartner(persons.comments(person), other);
    if (other != person) {
      replies.addWithPartner(persons.repliesReceived(person), other);
    }
    replies.keyByRow().follow(FORUM).keepIn(forums).toKeys();
    long halfPoints = replies.size();
    halfPoints += replies.follow(PARENT).keepPosts().size();
    scope.close();
    return halfPoints;
  }

  /** Prices every friendship at 1 / (points + 1), in units of {@link Pricing#ONE}. */
  public static Pricing pricing(Work work, Window forums) {
    Pricing halfPoints = halfPoints(work, forums);
    return (person, friends) -> {
      halfPoints.price(person, friends);
      for (int i = 0; i < friends.size(); i++) {
        friends.setValue(i, cost(friends.value(i)));
      }
    };
  }

  /** The price of a friendship with a score. */
  public static long cost(long halfPoints) {
    return halfPoints == 0 ? Pricing.ONE : 2 * Pricing.ONE / (halfPoints + 2);
  }

  /** Gives every friendship its score, 0 included, in place of a price. */
  public static Pricing halfPoints(Work work, Window forums) {
    Persons persons = work.graph().persons();
    Bits counted =
        Morsels.scan(work, forums)
            .into(Batches.empty(work), all -> all)
            .inMorsels(MORSEL_FORUMS)
            .toSet(work.graph().messages(), some -> some.expand(FORUM_MESSAGES));
    return (person, friends) -> {
      Batch replies = Batches.empty(friends.work());
      replies.addByPartner(persons.comments(person)).addByPartner(persons.repliesReceived(person));
      Tally halfPoints = replies.keepIn(counted).swap().count(persons);
      replies.swap().follow(PARENT).keepPosts().toKeys().addEachTo(halfPoints, 1);
      friends.valueOf(halfPoints);
    };
  }

  private static long replyCount(Persons persons, int person) {
    return (long) persons.comments(person).size() + persons.repliesReceived(person).size();
  }
}
