package io.kithdb.graph;

import java.time.LocalDate;
import java.util.List;

/** The persons and their edges. */
public interface Persons extends DatedTable {
  String firstName(int person);

  String lastName(int person);

  String gender(int person);

  LocalDate birthday(int person);

  String locationIp(int person);

  String browserUsed(int person);

  /** The person's email addresses, sorted. */
  List<String> emails(int person);

  /** The languages that the person speaks, sorted. */
  List<String> languages(int person);

  /** The place that the person lives in. */
  int city(int person);

  /** The place that the person's city is part of. */
  int country(int person);

  /** The persons with a first name. */
  Rows withFirstName(String firstName);

  /** The person's friends. Friendship is mutual. */
  DatedRows friends(int person);

  /** The tags that interest the person. */
  Rows interests(int person);

  /** The organisations that the person studied at. */
  Affiliations universities(int person);

  /** The organisations that the person works at. */
  Affiliations companies(int person);

  /** The forums that the person is a member of. */
  DatedRows memberships(int person);

  /** The forums that the person moderates. */
  Rows moderatedForums(int person);

  /** The posts that the person wrote, in creation order. */
  Rows posts(int person);

  /** The comments that the person wrote. */
  Replies comments(int person);

  /** The direct replies to the person's messages. */
  Replies repliesReceived(int person);

  /** The messages that the person likes. */
  Rows likedMessages(int person);

  /** The persons who like this person's messages, once for each like. */
  Rows admirers(int person);
}
