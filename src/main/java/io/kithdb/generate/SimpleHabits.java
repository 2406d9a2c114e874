package io.kithdb.generate;

import io.kithdb.format.csv.Dates;

/** A light network, in which nobody's activity depends on their friends. Its files never change. */
final class SimpleHabits implements Habits {
  @Override
  public double activity(Dice dice) {
    return dice.chance(0.15) ? 0 : Member.USUAL_ACTIVITY;
  }

  @Override
  public int sociability(Dice dice, int persons) {
    return 1;
  }

  @Override
  public int neighboursInTen() {
    return 3;
  }

  @Override
  public int friendshipsAsked(Dice dice, Member person, int persons) {
    return 1 + dice.skewed(Math.min(23, persons / 10.0) - 1);
  }

  @Override
  public long friendshipDate(Dice dice, long from, long to) {
    return dice.between(from, Math.min(to, from + 400 * Dates.DAY));
  }

  @Override
  public long startDate(Dice dice, long from, long to) {
    return dice.between(from, to);
  }

  @Override
  public long notBefore(long created, long access) {
    return created;
  }

  @Override
  public int wallPosts(Dice dice, Member owner) {
    return 1 + dice.skewed(14 * owner.activity);
  }

  @Override
  public int albums(Dice dice, Member owner) {
    return dice.skewed(8 * owner.activity);
  }

  @Override
  public boolean joinsAlbum(Dice dice, Member.Contact friend) {
    return dice.chance(0.5);
  }

  @Override
  public double groupFounders() {
    return 0.5;
  }

  @Override
  public int groupInvitations(Dice dice) {
    return 4 + dice.skewed(220);
  }

  @Override
  public int groupPosts(Dice dice, int invitations) {
    return dice.skewed(invitations / 7.0);
  }

  @Override
  public int replies(Dice dice) {
    return dice.skewed(9.3);
  }

  @Override
  public int likes(Dice dice, int members) {
    return dice.chance(0.1) ? 1 + dice.skewed(8) : 0;
  }

  @Override
  public double breakups() {
    return 0.02;
  }
}
