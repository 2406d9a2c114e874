package io.kithdb.generate;

/**
 * How the persons of a network behave. The draws of an implementation, in their order, decide its
 * files.
 */
interface Habits {
  /** How much a person writes; 0 for one who only reads. */
  double activity(Dice dice);

  /** How many times as likely as the least sociable a person is to be met. */
  int sociability(Dice dice, int persons);

  /**
   * Of ten whom a person meets, so many are from their city, and as many more from their country.
   */
  int neighboursInTen();

  /** The friendships that a person asks for. Others ask for about as many more. */
  int friendshipsAsked(Dice dice, Member person, int persons);

  /** When two persons become friends who are both there in {@code [from, to)}. */
  long friendshipDate(Dice dice, long from, long to);

  /** When someone starts a forum or a thread that may start in {@code [from, to)}. */
  long startDate(Dice dice, long from, long to);

  /** The earliest that someone takes part in something, given when they got access to it. */
  long notBefore(long created, long access);

  int wallPosts(Dice dice, Member owner);

  int albums(Dice dice, Member owner);

  /** Whether a friend of its owner is a member of an album. */
  boolean joinsAlbum(Dice dice, Member.Contact friend);

  /** The share of persons who start a group. */
  double groupFounders();

  int groupInvitations(Dice dice);

  int groupPosts(Dice dice, int invitations);

  int replies(Dice dice);

  /** The likes of a message in a forum with some members, each of whom gives at most one. */
  int likes(Dice dice, int members);

  /** The chance that a friendship ends during the batches. */
  double breakups();
}
