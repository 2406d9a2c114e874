package io.kithdb.generate;

import io.kithdb.format.csv.Dates;

/**
 * A network fitted to the counts and percentiles of LDBC's SF1 for BI. A few persons have hundreds
 * of friends, and they write and join in proportion. A fifth of all friendships are made during the
 * batches, and new friends answer old threads, so the batches are heavy.
 */
final class RealisticHabits implements Habits {
  @Override
  public double activity(Dice dice) {
    return Member.USUAL_ACTIVITY;
  }

  /** About the number of friends, which follows a Weibull distribution. */
  @Override
  public int sociability(Dice dice, int persons) {
    return (int) Math.min(persons / 5.0, 1 + 32 * StrictMath.pow(dice.delay(1e9) / 1e9, 1.5));
  }

  @Override
  public int neighboursInTen() {
    return 1;
  }

  @Override
  public int friendshipsAsked(Dice dice, Member person, int persons) {
    return (person.sociability + dice.below(2)) / 2;
  }

  @Override
  public long friendshipDate(Dice dice, long from, long to) {
    return to > Timeline.FIRST_BATCH && dice.chance(0.13)
        ? dice.between(Math.max(from, Timeline.FIRST_BATCH), to)
        : dice.between(from, Math.min(to, from + 60 * Dates.DAY));
  }

  /** The batches would otherwise get too many. */
  @Override
  public long startDate(Dice dice, long from, long to) {
    long date = dice.between(from, to);
    return date >= Timeline.FIRST_BATCH && from < Timeline.FIRST_BATCH && dice.chance(0.75)
        ? dice.between(from, Timeline.FIRST_BATCH)
        : date;
  }

  @Override
  public long notBefore(long created, long access) {
    return Math.max(created, access);
  }

  @Override
  public int wallPosts(Dice dice, Member owner) {
    return dice.below(1 + owner.friends.size() * 21 / 20);
  }

  @Override
  public int albums(Dice dice, Member owner) {
    return (int) dice.delay(9.8);
  }

  @Override
  public boolean joinsAlbum(Dice dice, Member.Contact friend) {
    return dice.chance(friend.since() < Timeline.FIRST_BATCH ? 0.9 : 0.15);
  }

  @Override
  public double groupFounders() {
    return 0.125;
  }

  @Override
  public int groupInvitations(Dice dice) {
    return 1 + dice.below(84);
  }

  @Override
  public int groupPosts(Dice dice, int invitations) {
    return dice.skewed(0.55 * invitations);
  }

  @Override
  public int replies(Dice dice) {
    return 1 + dice.below(19);
  }

  @Override
  public int likes(Dice dice, int members) {
    return members > 0 && dice.chance(0.024) ? 1 + dice.below(members * 2 / 3 + 1) : 0;
  }

  @Override
  public double breakups() {
    return 0.025;
  }
}
