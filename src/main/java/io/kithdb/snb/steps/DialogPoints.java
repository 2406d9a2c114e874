package io.kithdb.snb.steps;

import io.kithdb.snb.batch.Batch;

/** What a pair of persons earns for each kind of contact, however often it happened. */
public record DialogPoints(
    int firstReplied, int secondReplied, int firstLikes, int secondLikes, int areFriends) {
  /** Replaces the values of some {@link Contacts} by their scores, and returns the batch. */
  public Batch score(Batch pairs) {
    for (int i = 0; i < pairs.size(); i++) {
      pairs.setValue(i, score(pairs.value(i)));
    }
    return pairs;
  }

  private long score(long kinds) {
    return ((kinds & Contacts.FIRST_REPLIED) != 0 ? firstReplied : 0L)
        + ((kinds & Contacts.SECOND_REPLIED) != 0 ? secondReplied : 0)
        + ((kinds & Contacts.FIRST_LIKES) != 0 ? firstLikes : 0)
        + ((kinds & Contacts.SECOND_LIKES) != 0 ? secondLikes : 0)
        + ((kinds & Contacts.ARE_FRIENDS) != 0 ? areFriends : 0);
  }
}
