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
 *
 * @param toPost the points for a reply to a post
 * @param toComment the points for a reply to a comment
 */
public record ReplyPoints(int toPost, int toComment) {
  private static final int MORSEL_FORUMS = 512;

  /** The score of two persons. Reads the replies of the one who has fewer. */
  public long between(Work work, Window forums, int person1, int person2) {
    Persons persons = work.graph().persons();
    int person = replyCount(persons, person1) <= replyCount(persons, person2) ? person1 : person2;
    int other = person == person1 ? person2 : person1;
    Work.Scope scope = work.scope();
    Batch replies = Batches.empty(work).addWithPartner(persons.comments(person), other);
    if (other != person) {
      replies.addWithPartner(persons.repliesReceived(person), other);
    }
    replies.keyByRow().follow(FORUM).keepIn(forums).toKeys();
    long all = replies.size();
    long toPosts = replies.follow(PARENT).keepPosts().size();
    scope.close();
    return toPosts * toPost + (all - toPosts) * toComment;
  }

  /** Gives every friendship its score, 0 included, in place of a price. */
  public Pricing ofFriendships(Work work, Window forums) {
    Persons persons = work.graph().persons();
    Bits counted =
        Morsels.scan(work, forums)
            .into(Batches.empty(work), all -> all)
            .inMorsels(MORSEL_FORUMS)
            .toSet(work.graph().messages(), some -> some.expand(FORUM_MESSAGES));
    return (person, friends) -> {
      Batch replies = Batches.empty(friends.work());
      replies
          .addByPartner(persons.comments(person), counted)
          .addByPartner(persons.repliesReceived(person), counted);
      Tally points = replies.swap().addEachTo(friends.work().tally(persons), toComment);
      replies.swap().follow(PARENT).keepPosts().toKeys().addEachTo(points, toPost - toComment);
      friends.valueOf(points);
    };
  }

  private static long replyCount(Persons persons, int person) {
    return (long) persons.comments(person).size() + persons.repliesReceived(person).size();
  }
}
